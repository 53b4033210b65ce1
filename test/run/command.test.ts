import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runDocument } from "../../src/api/run";
import { comparableOutput, differences } from "../../src/testing/documents/logs";
import { hasLatex } from "../latex/installed";
import { ROOT, callCli, runCli, temporaryFolder } from "../support/cli";

const document = (body) => `\\documentclass{article}\n\\begin{document}\n${body}\n\\end{document}\n`;

async function run(content, ...args) {
  const cwd = temporaryFolder({ "job.tex": content });
  const result = await callCli(["run", ...args, "job.tex"], { cwd });
  expect(readdirSync(cwd)).toEqual(["job.tex"]);
  return result;
}

test("prints the terminal output, and each paragraph where it ends", async () => {
  expect(await run(document("An \\emph{old} caf\\'e\n\n\\typeout{\\jobname}$x^2$"))).toEqual({
    status: 0,
    stdout: "An old café\njob\nx^2\n",
    stderr: "",
  });
});

test("gives status 1 after an error, and --log adds its help", async () => {
  const { status, stdout } = await run(document("\\nothing"), "--log");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^! Undefined control sequence.\nl.3 \\nothing\n +\nThe control sequence at the end/,
  );
});

test("gives status 2 for what the emulator lacks", async () => {
  expect(await run(document("\\fpeval{1}"))).toMatchObject({
    status: 2,
    stderr:
      "l3regex: job.tex, line 3: the emulator lacks \\fpeval\n`l3regex capture` runs a document in real LaTeX.\n",
  });
});

test("prints notices on standard error", async () => {
  expect(
    await run("\\documentclass{article}\n\\usepackage{tikz}\\begin{document}\\typeout{a}\\end{document}"),
  ).toEqual({
    status: 0,
    stdout: "a\n",
    stderr: expect.stringMatching(/^l3regex: job.tex, line 2: skipped the package tikz.*\n$/),
  });
  expect(await run("\\ExplSyntaxOn\\regex_if_match:nnTF{a}{a}{}{}")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--release 2025-05-19"),
  });
});

test("reads UTF-16, and another encoding when it is named", async () => {
  const text = "\\typeout{é}\r\n";
  expect((await run(Buffer.from(`\ufeff${text}`, "utf16le"))).stdout).toBe("é\n");
  expect((await run(Buffer.from(text, "latin1"), "--encoding", "latin1")).stdout).toBe("é\n");
  expect(await run(Buffer.from(text, "latin1"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--encoding"),
  });
});

test("--tlg prints the part from \\START on, under the given release", async () => {
  const source =
    "\\input{regression-test}\\ExplSyntaxOn\\TYPE{a}\\START\\regex_if_match:nnT{a}{a}\\TRUE\\END";
  expect(await run(source, "--tlg", "--release", "2026-06-18")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^This is .*\n.*\nTRUE\n$/),
  });
});

test("the example of docs/run.md prints what the page shows", () => {
  const page = readFileSync(join(ROOT, "docs/run.md"), "utf8");
  const [, source, output] = /```latex\n([^]*?)```\s*```console\n.*\n([^]*?)```/.exec(page);
  expect(runDocument(source).output.replace(/ +$/gm, "")).toBe(output);
});

describe("--compare", () => {
  test.skipIf(!hasLatex)("says that the logs agree", async () => {
    const { status, stdout } = await run(document("\\typeout{x}\\nothing text"), "--compare", "--log");
    expect([status, stdout]).toEqual([0, expect.stringContaining("The same as pdflatex with l3kernel")]);
  });

  test.skipIf(!hasLatex)("shows the lines that differ", async () => {
    const { status, stdout } = await run(document("\\show\\typeout"), "--compare");
    expect([status, stdout]).toEqual([1, expect.stringMatching(/\n-#1->[^]*\n\+.*\(built in\)\.\n/)]);
  });

  test("says so if LaTeX is not installed", () => {
    expect(runCli(["run", "--compare", "-"], { env: { PATH: "" } })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("pdflatex is not on the PATH"),
    });
  });

  test("hides the inside of macros, and none of the document's lines", () => {
    const output = "x\n y\n! Missing.\n\\a ->b\n      c\nl.3 \\a\n      d\n (./job.aux) )\n";
    expect(comparableOutput(output)).toEqual(["x", " y", "! Missing.", "l.3"]);
    expect(differences(["a", "b"], ["a", "c"])).toBe("@@ line 1 @@\n a\n-b\n+c\n");
  });
});
