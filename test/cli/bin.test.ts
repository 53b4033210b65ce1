import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { isFunctionCommand } from "../../src/cli/commands/functions";
import { createProgram } from "../../src/cli/program";
import { callCli, runCli, shell, temporaryFolder, wordsOf } from "../support/cli";

const LONG = "a".repeat(300_000);

it.each([
  [["count", "x", "a"], 1, ""],
  [["cuont"], 2, /^l3regex: unknown command 'cuont'\n\(Did you mean count\?\)/],
  [["count", "-x", "a"], 2, /Put -- before a text/],
  [["count", "a", "--file", "none.tex"], 2, "l3regex: cannot read none.tex: no such file or directory\n"],
  [["count", "(\\Ka)?", "c"], 2, /^l3regex: LaTeX breaks down here: .*\\K.*\n$/],
])("%j exits with %i", (args, status, stderr) => {
  expect(runCli(args)).toMatchObject({
    status,
    stderr: stderr instanceof RegExp ? expect.stringMatching(stderr) : stderr,
  });
});

describe("long output", () => {
  const command = "l3regex replace-all x y --limits none";

  it("reaches a slow reader whole", () => {
    expect(shell(`${command} | (sleep 1; cat)`, { input: LONG }).stdout).toBe(`${LONG}\n`);
  });

  it("ends quietly when the reader has seen enough", () => {
    expect(shell(`${command} | head -c 3`, { input: LONG })).toMatchObject({ stdout: "aaa", stderr: "" });
  });

  it.skipIf(!existsSync("/dev/full"))("is an error on a full disk", () => {
    expect(shell(`${command} > /dev/full`, { input: "a" })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^l3regex: .*no space left.*\n$/),
    });
  });
});

it("loads no library but commander for a function", () => {
  const cwd = temporaryFolder({
    "spy.mjs": `export const resolve = (name, context, next) => (/^\\w+[^:]*$/.test(name) && fs.writeSync(2, name + " "), next(name, context));
      import fs from "node:fs";`,
    "register.cjs":
      'require("node:module").register("./spy.mjs", require("node:url").pathToFileURL(__filename));',
  });
  const env = { NODE_OPTIONS: "--import ./register.cjs" };
  const { stdout, stderr } = shell("l3regex count a banana", { cwd, env });
  expect(stdout).toBe("3\n");
  expect(new Set(stderr.trim().split(" "))).toEqual(new Set(["commander"]));
});

function helpOf(command) {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return help;
}

it("has examples in the help of each command, and those of the functions succeed", async () => {
  const { commands } = createProgram();
  for (const command of commands) expect(helpOf(command), command.name()).toMatch(/\nExamples:\n {2}\$ /);
  const examples = commands
    .filter((command) => isFunctionCommand(command.name()))
    .flatMap((command) => helpOf(command).match(/(?<=\$ ).*/g));
  const cwd = temporaryFolder({ "paper.tex": "\\section{A \\emph{cat}}\n" });
  for (const example of examples)
    expect(await callCli(wordsOf(example).slice(1), { cwd }), example).toMatchObject({
      status: 0,
      stderr: "",
    });
});
