import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, shell, temporaryFolder } from "../support/cli";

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

function outputOf(commands) {
  const cwd = temporaryFolder();
  symlinkSync(join(ROOT, "examples"), join(cwd, "examples"));
  return shell(["exec 2>&1", ...commands].join("\n"), { cwd }).stdout;
}

describe.each(PAGES)("%s", (page) => {
  for (const { commands, output } of sessionsOf(page)) {
    it.skipIf(!hasPython && commands.join().includes("python3"))(commands.at(-1), () => {
      expect(outputOf(commands)).toBe(output);
    });
  }
});
