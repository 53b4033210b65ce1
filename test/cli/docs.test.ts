import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, runLine, temporaryFolder } from "../support/cli";

const PAGES = [
  "../README.md",
  "check.md",
  "cli.md",
  "hints.md",
  "debugger.md",
  "tour.md",
  "protocol.md",
  "releases.md",
  "syntax.md",
  "testing-your-implementation.md",
];
const hasPython = !spawnSync("python3", ["--version"]).error;

/** Each `console` block of a page: its `$` lines, and all that they print. */
function sessionsOf(page) {
  const blocks = readFileSync(join(ROOT, "docs", page), "utf8").matchAll(/^```console\n([^]*?)^```/gm);
  return [...blocks].map(([, block]) => ({
    commands: [...block.matchAll(/^\$ (.*)/gm)].map(([, command]) => command),
    output: block.replace(/^\$ .*\n/gm, ""),
  }));
}

async function outputOf(commands) {
  const cwd = temporaryFolder();
  symlinkSync(join(ROOT, "examples"), join(cwd, "examples"));
  let output = "";
  for (const command of commands) output += (await runLine(command, cwd)).stdout;
  return output;
}

describe.each(PAGES)("%s", (page) => {
  for (const { commands, output } of sessionsOf(page)) {
    it.skipIf(!hasPython && commands.join().includes("python3"))(commands.at(-1), async () => {
      expect(await outputOf(commands)).toBe(output);
    });
  }
});
