import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { respond } from "../../src/protocol/respond";
import { bugReport } from "../../src/testing/fuzz/bug-report";
import { hasLatex } from "../latex/installed";
import { temporaryFolder } from "../support/cli";

function reportFor(request) {
  const found = { request, expect: respond(request), actual: { response: { count: 9 } }, detail: [] };
  return bugReport(found, { referenceName: "LaTeX", candidateName: "the port" });
}

it("starts with the engine and with both answers, one line each", () => {
  const lines = reportFor({ op: "count", engine: "xetex", regex: "a", subject: "a\na" }).split("\n");
  expect(lines[0]).toContain("xelatex");
  expect(lines.slice(2, 5)).toEqual([
    '% LaTeX: {"count":2,"messages":[]}',
    '% the port: {"count":9}',
    "\\documentclass{minimal}",
  ]);
});

it.each([
  { subject: "a}\\stop{" },
  { subject: "a\x7f}\\stop{" },
  { tl: { "x\\stop": "" } },
  { int: { "x}\\stop": 1 } },
  { regexes: { "x \\stop": "" } },
])("keeps %j from running as a command", (fields) => {
  const report = reportFor({ op: "count", regex: "a", subject: "", ...fields });
  expect(report.slice(report.indexOf("\\documentclass"))).not.toContain("\\stop");
});

describe.skipIf(!hasLatex)("the .tex file compiles, and shows the result", () => {
  const compile = (request) =>
    spawnSync("pdflatex", ["-interaction=nonstopmode", "report.tex"], {
      cwd: temporaryFolder({ "report.tex": reportFor(request) }),
      encoding: "latin1",
    });

  it.each([
    [{ op: "count", regex: "\\s", subject: "a b\n c%" }, "count: 2"],
    [{ op: "count", regex: "\\c{par}", subject: "a\n\nb" }, "count: 1"],
    [
      { op: "count", regex: "\\cB.", subject: "<a>{", catcodes: { "<": 1, ">": 2, "{": 12, "}": 12 } },
      "count: 1",
    ],
    [{ op: "count", regex: { str: "\\cSx|\\cP." }, subject: ["S:x", "P:!", "C:a b"] }, "count: 2"],
    [
      {
        op: "match",
        regex: "\\ur{r}\\u{t}\\u{n}",
        subject: "ab12",
        regexes: { r: "a" },
        tl: { t: "b" },
        int: { n: 12 },
      },
      "matched: true",
    ],
    [{ op: "match_case", cases: [{ regex: "b" }, { regex: "a" }], subject: "a" }, "case: 2"],
    [
      { op: "replace_all", regex: "a", replacement: "!", subject: "a", catcodes: { "!": 7 } },
      "! (superscript character !)",
    ],
    [{ op: "split", regime: "expl3", regex: ",", subject: "a,#" }, "# (macro parameter character #)"],
    [
      { op: "peek_remove_once", regex: "\\cB.", subject: "{}\\x" },
      'left: char 125, catcode "2\nleft: char -1, catcode "0, \\x',
    ],
    [{ op: "trace", regex: "a", subject: "a" }, "step: char 97, threads [1,0,0]"],
    [{ op: "count", regex: "\\^", subject: "a^^" }, "count: 2"],
    [{ op: "count", regex: ".", subject: "a^^25b" }, "count: 1"],
    [
      { op: "count", regex: "\\u{end}\\u{a1é}", subject: "x7", tl: { end: "x" }, int: { a1é: 7 } },
      "count: 1",
    ],
    [{ op: "show", regex: "a" }, "char code 97 (a)"],
    [{ op: "compile", regex: "" }, "\\__regex_branch:n {}"],
    [{ op: "nfa", regex: "" }, "state 1: \\__regex_action_start_wildcard:N"],
  ])("%j", (request, shown) => {
    expect(compile(request)).toMatchObject({ status: 0, stdout: expect.stringContaining(shown) });
  });

  it("where the request relies on a macro of LaTeX2e not to exist", () => {
    expect(compile({ op: "match", regex: "\\u{c}", subject: "" }).stdout).toContain(
      "Erroneous variable \\c used!",
    );
  });
});
