import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

// The map is made by watching the port load, which takes a process of its own.
const PRINT = `
import { portMapFiles } from "./scripts/port-map/page.ts";
console.log(JSON.stringify(await portMapFiles()));`;

test("the port map is up to date: if not, run `npm run port-map`", () => {
  const args = ["--import", "tsx", "--input-type", "module", "--eval", PRINT];
  const files = Object.entries(JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })));
  expect(files).not.toEqual([]);
  for (const [path, text] of files) expect(readFileSync(path, "utf8")).toBe(text);
});
