import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { comparableOutput } from "../../src/testing/documents/logs";
import { shell, temporaryFolder } from "../support/cli";
import { hasLatex, sharedLatex } from "./installed";

const COUNT = '{"op":"count","regex":"a","subject":"banana"}\n';

/** A folder with a `pdflatex` that passes all to the real one, but sends that a signal on the first `times` requests. */
function withKilledLatex(times, signal) {
  const real = execFileSync("which", ["pdflatex"]).toString().trim();
  const script = `#!${process.execPath}
const fs = require("fs"), log = __dirname + "/kills";
const tex = require("child_process").spawn(${JSON.stringify(real)}, process.argv.slice(2), { stdio: ["pipe", 1, 2] });
tex.on("exit", (status) => process.exit(status ?? 137));
process.stdin.on("data", (line) => {
  if (fs.readFileSync(log).length >= ${times}) return tex.stdin.write(line);
  fs.appendFileSync(log, "x");
  tex.kill("${signal}");
  setTimeout(() => tex.stdin.on("error", () => {}).write(line), 100);
});`;
  const cwd = temporaryFolder({ "bin/pdflatex": script, "bin/kills": "" });
  chmodSync(join(cwd, "bin/pdflatex"), 0o755);
  const run = shell('PATH="$PWD/bin:$PATH" l3regex record', { cwd, input: COUNT });
  return { ...run, kills: readFileSync(join(cwd, "bin/kills"), "utf8").length };
}

describe.skipIf(!hasLatex)("a TeX that is stopped from outside", () => {
  it.each(["SIGKILL", "SIGINT"])("by %s is asked again", (signal) => {
    expect(withKilledLatex(1, signal)).toMatchObject({
      status: 0,
      kills: 1,
      stdout: expect.stringContaining('"count":3'),
    });
  });

  it("each time is reported, and not stored", () => {
    expect(withKilledLatex(99, "SIGKILL")).toMatchObject({
      status: 1,
      stdout: COUNT,
      stderr: expect.stringContaining("TeX was killed"),
    });
  });
});

describe.skipIf(!hasLatex)("the user's settings", () => {
  it("do not break the lines of an answer", async () => {
    const request = { op: "compile", regex: "abcdef" };
    const env = { max_print_line_pdflatex: "79", file_line_error_style_pdflatex: "t" };
    const { stdout } = shell("l3regex latex", { input: `${JSON.stringify(request)}\n`, env });
    expect(JSON.parse(stdout)).toEqual(await sharedLatex().answer(request));
  });

  it("may name a relative TEXMFHOME", () => {
    const cwd = temporaryFolder({
      "home/tex/a.tex": "\\typeout{found at home}",
      "doc.tex": "\\input{a}\\stop",
    });
    const { stdout } = shell("l3regex run doc.tex --compare", { cwd, env: { TEXMFHOME: "home" } });
    expect(stdout).toContain("-found at home");
  });

  it.each([
    { file_line_error_style: "t" },
    { TEXINPUTS: "other:" },
    { TEXINPUTS: "other:$TEXMF/tex//" },
    { error_line: "50", half_error_line: "30" },
  ])("%j do not change a comparison", (env) => {
    const document = (body) => `\\documentclass{minimal}\\begin{document}${body}\n\\end{document}`;
    const cwd = temporaryFolder({
      "doc.tex": document("\\nothing"),
      "other/doc.tex": document("\\typeout{no}"),
    });
    expect(shell("l3regex run doc.tex --compare", { cwd, env }).stdout).toContain("The same as");
  });
});

it("the banner with which a newer LaTeX ends its log is not the document's", () => {
  const banner = " ***********\nLaTeX2e <2023-06-01>\nL3 programming layer <2023-06-30>\n ***********\n";
  expect(comparableOutput(`***********\n${banner}`)).toEqual(["***********"]);
});
