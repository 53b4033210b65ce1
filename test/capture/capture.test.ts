import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { LATEX_COMMANDS } from "../../src/protocol/latex-functions";
import { INSTALLED_ENGINES, hasLatex } from "../latex/installed";
import { ROOT, runCli, shell, temporaryFolder } from "../support/cli";

const MATCH = String.raw`\regex_match:nnTF { a } { a } { } { }`;

function documentOf(body, preamble = "") {
  return `\\documentclass{article}${preamble}\\begin{document}\\ExplSyntaxOn\n${body}\n\\ExplSyntaxOff\\end{document}\n`;
}

/** Captures into a folder of its own, and gives the calls too. */
function capture(cwd, args, env = {}) {
  const output = join(temporaryFolder(), "calls.jsonl");
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== "PATH"));
  const run = runCli(["capture", "--output", output, ...args], { cwd, env: { ...inherited, ...env } });
  const calls = readFileSync(output, "utf8").split("\n").slice(0, -1).map(JSON.parse);
  return { ...run, calls, output };
}

const captureText = (text, ...args) => capture(temporaryFolder({ "a.tex": text }), ["a.tex", ...args]);
const placesOf = (calls) => calls.map(({ where }) => `${where.file}:${where.line}`);

function contentsOf(folder) {
  return readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, name)).mtimeMs]);
}

describe.each(INSTALLED_ENGINES)("capture under %s", (engine) => {
  it("hears every search of every kind, and leaves the PDF as it is unobserved", () => {
    const text = readFileSync(join(ROOT, "test/fixtures/capture/functions.tex"));
    const cwd = temporaryFolder({ "a.tex": text });
    const env = { SOURCE_DATE_EPOCH: "0", FORCE_SOURCE_DATE: "1" };
    const { status, stdout, calls } = capture(cwd, ["a.tex", "--engine", engine, "--pdf", "heard.pdf"], env);
    const plain = spawnSync(LATEX_COMMANDS[engine], ["-interaction=nonstopmode", "a.tex"], {
      cwd,
      env: { ...process.env, ...env },
    });
    const count = plain.stdout.toString().match(/^RESULT/gm).length;
    expect([status, plain.status, calls.length]).toEqual([0, 0, count]);
    expect(stdout).toContain(`${count} of ${count} agree`);
    expect(new Set(calls.map(({ op }) => op)).size).toBe(13);
    expect(calls.flatMap((call) => call.expect.messages)).toEqual([]);
    // A PDF's identifier is made from its path, and comes after the pages.
    const [heard, unobserved] = ["heard.pdf", "a.pdf"].map(
      (name) => /stream\r?\n[^]*?endstream/.exec(readFileSync(join(cwd, name), "latin1"))[0],
    );
    expect(heard).toBe(unobserved);
  });

  it("takes a local package from a folder with a space and an accent, and changes nothing there", () => {
    const folder = temporaryFolder({
      "my thèse/shout.sty": String.raw`\ProvidesExplPackage{shout}{2024-01-01}{1}{}
        \regex_match:nnT { a } { b } { }
        \NewDocumentCommand \shout { m }
          { \tl_set:Nn \l_tmpa_tl {#1} \regex_replace_all:nnN { \. } { ! } \l_tmpa_tl \l_tmpa_tl }`,
      "my thèse/part/one.tex": "\n\\shout{b.}",
      "my thèse/été 1%.tex": String.raw`\documentclass{article}\usepackage{shout}\begin{document}
        \shout{a.}\include{part/one}\input part/one
        \immediate\write18{touch escaped}
        \ifdefined\directlua
          \directlua{local f = io.open("lua.tex", "w") f:write("x") f:close()}\input{lua}
        \fi\end{document}`,
    });
    const before = contentsOf(folder);
    const { status, calls, output } = capture(folder, ["my thèse/été 1%.tex", "--engine", engine]);
    expect([status, contentsOf(folder)]).toEqual([0, before]);
    expect(placesOf(calls)).toEqual(["shout.sty:2", "été 1%.tex:2", "part/one.tex:2", "part/one.tex:2"]);
    expect(calls[0].regime).toBe("expl3");
    expect(calls[1]).toMatchObject({
      ...{ id: 2, op: "replace_all", engine, regime: "document" },
      ...{ regex: ["C:."], replacement: ["O:!"], subject: ["L:a", "O:."] },
      expect: { matched: true, tokens: ["L:a", "O:!"], messages: [] },
    });
    expect(runCli(["verify", output]).stdout).toContain("4 of 4 cases conform");
  });
});

describe.skipIf(!hasLatex)("capture", () => {
  it("records the messages that the driver gets from LaTeX, and lists their calls", () => {
    const { stdout, calls, output } = captureText(
      documentOf(String.raw`\regex_match:nnTF { a( } { a } { } { }
        \regex_match:nnTF { \u{nothing} [z-a] } { a } { } { }
        \regex_set:Nn \l_tmpa_regex { [a }
        \regex_count:NnN \l_tmpa_regex { a } \l_tmpa_int`),
    );
    expect(calls.map((call) => call.expect.messages.map(({ name }) => name))).toEqual([
      ["regex/missing-rparen"],
      ["kernel/bad-variable", "regex/range-backwards"],
      ["regex/missing-rbrack"],
    ]);
    expect(stdout).toMatch(/#1 {2}a.tex:2 {2}match ‘a\(’ on ‘a’\n +error: Missing right parenthesis/);
    expect(stdout).toContain("a.tex:4: Missing right bracket");
    expect(runCli(["verify", output, "--against", "l3regex latex"]).stdout).toContain("3 of 3 cases conform");
  });

  it("counts and explains what the protocol cannot say", () => {
    const { stdout, calls } = captureText(
      documentOf(String.raw`{ \peek_regex:nTF { a.b } { } { } a }b
        \regex_match_case:nn { { a } } { a }
        \regex_match:nnTF { \u{year} } { a } { } { }
        \regex_replace_all:nnN { a } { b } \nothing ${MATCH}`),
    );
    expect(placesOf(calls)).toEqual(["a.tex:5"]);
    expect(stdout).toContain("4 more cannot be expressed");
    for (const reason of [
      "2: it peeks beyond",
      "3: its list of cases",
      "4: it reads \\year",
      "5: what it replaces",
    ])
      expect(stdout).toContain(`1 call at a.tex:${reason}`);
  });

  it("tells equal regexes apart by their variables, and a faulty assignment from a faulty search", () => {
    const { status, calls } = captureText(
      documentOf(String.raw`\regex_set:Nn \l_tmpa_regex { \x41 } \regex_set:Nn \l_tmpb_regex { A }
        \regex_count:NnN \l_tmpa_regex { AA } \l_undeclared_int`),
    );
    expect([status, calls[0].regex, calls[0].expect.count]).toEqual([0, ["C:x", "O:4", "O:1"], 2]);
  });

  it("shows where the port differs, and fails", () => {
    const { status, stdout } = captureText(
      documentOf(String.raw`\cs_set_eq:NN \__regex_action_success: \scan_stop: ${MATCH}`),
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(/0 of 1 agree[^]*#1 {2}a.tex:2[^]*expected {2}false\n +actual +true/);
  });

  it("adds up the calls of each regex", () => {
    const { stdout } = captureText(documentOf(`${MATCH}\n${MATCH} ${MATCH} \\regex_match:nnT { b } { } { }`));
    expect(stdout).toMatch(/s +3 calls {2}‘a’ {2}#\d at a.tex:\d and 1 other place\n/);
    expect(stdout).toMatch(/s +1 call {2}‘b’ {2}#4 at a.tex:3\n/);
  });

  it.each([
    [documentOf(`\\nothing ${MATCH}`), [], 0, "a.tex:2: Undefined control sequence."],
    [
      documentOf("", `\\ExplSyntaxOn ${MATCH} \\usepackage{no-such}`),
      [],
      2,
      "package no-such.sty is not installed",
    ],
    [`\\documentclass{article}\\ExplSyntaxOn ${MATCH}`, [], 2, "no \\end{document}"],
    [documentOf(`${MATCH} \\def\\x{\\x}\\x`), ["--timeout", "4"], 2, "still running after 4 s"],
  ])("keeps the calls of a document that goes wrong: %#", (text, args, status, complaint) => {
    const run = captureText(text, ...args);
    expect([run.status, run.calls.length]).toEqual([status, 1]);
    expect(run.stdout + run.stderr).toContain(complaint);
  });
});

describe("capture before LaTeX runs", () => {
  it.each([
    [["b.tex"], "cannot read b.tex"],
    [["a", "--output", "./a.tex"], "--output would overwrite the document"],
  ])("refuses %j", (args, complaint) => {
    const { status, stderr } = runCli(["capture", ...args], { cwd: temporaryFolder({ "a.tex": "" }) });
    expect([status, stderr]).toEqual([2, expect.stringContaining(complaint)]);
  });

  it("says how to get TeX", () => {
    const cwd = temporaryFolder({ "a.tex": "" });
    symlinkSync(process.execPath, join(cwd, "node"));
    const { status, stderr } = shell(`command=$(command -v l3regex); PATH=. "$command" capture a.tex`, {
      cwd,
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("pdflatex is not on the PATH. Install")]);
  });
});
