import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { portMapFiles } from "../../scripts/port-map/page";

test("the port map is up to date: if not, run `npm run port-map`", async () => {
  for (const [path, text] of Object.entries(await portMapFiles()))
    expect(readFileSync(path, "utf8")).toBe(text);
});
