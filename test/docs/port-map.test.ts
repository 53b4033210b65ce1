import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGE_PATH, portMapPage } from "../../scripts/port-map/page";

test("the port map is up to date: if not, run `npm run port-map`", async () => {
  expect(readFileSync(PAGE_PATH, "utf8")).toBe(await portMapPage());
});
