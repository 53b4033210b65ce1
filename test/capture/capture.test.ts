import { spawnSync } from "node:child_process";
import { linkSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { LATEX_COMMANDS } from "../../src/protocol/latex-functions";
import { INSTALLED_ENGINES, hasLatex } from "../latex/installed";
import { CLI_COMMAND, ROOT, callCli, shell, temporaryFolder } from "../support/cli";
import { MATCH, capture, captureText, checksum, documentOf, folderWith, placesOf } from "./projects";

describe.each(INSTALLED_ENGINES)("capture under %s", (engine) => {
  it("hears every search of every kind, and leaves the PDF as it is unobserved", async () => {
    const text = readFileSync(join(ROOT, "test/fixtures/capture/functions.tex"));
    const cwd = temporaryFolder({ "a.tex": text });
    const env = { SOURCE_DATE_EPOCH: "0", FORCE_SOURCE_DATE: "1" };
    const { status, stdout, calls } = await capture(
      cwd,
      ["a.tex", "--engine", engine, "--pdf", "heard.pdf"],
      env,
    );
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

  it("takes a local package from a folder with a space and an accent, and changes nothing there", async () => {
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
    const before = checksum(folder);
    const { status, calls, output } = await capture(folder, ["my thèse/été 1%.tex", "--engine", engine]);
    expect([status, checksum(folder)]).toEqual([0, before]);
    expect(placesOf(calls)).toEqual(["shout.sty:2", "été 1%.tex:2", "part/one.tex:2", "part/one.tex:2"]);
    expect(calls[0].regime).toBe("expl3");
    expect(calls[1]).toMatchObject({
      ...{ id: 2, op: "replace_all", engine, regime: "document" },
      ...{ regex: ["C:."], replacement: ["O:!"], subject: ["L:a", "O:."] },
      expect: { matched: true, tokens: ["L:a", "O:!"], messages: [] },
    });
    expect((await callCli(["verify", output])).stdout).toContain("4 of 4 cases conform");
  });
});

describe.skipIf(!hasLatex)("capture", () => {
  it("records the messages that the driver gets from LaTeX, and lists their calls", async () => {
    const { stdout, calls, output } = await captureText(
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
    expect((await callCli(["verify", output, "--against", `${CLI_COMMAND} latex`])).stdout).toContain(
      "3 of 3 cases conform",
    );
  });

  it("counts and explains what the protocol cannot say", async () => {
    const { stdout, calls } = await captureText(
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

  it("tells equal regexes apart by their variables, and a faulty assignment from a faulty search", async () => {
    const { status, calls } = await captureText(
      documentOf(String.raw`\regex_set:Nn \l_tmpa_regex { \x41 } \regex_set:Nn \l_tmpb_regex { A }
        \regex_count:NnN \l_tmpa_regex { AA } \l_undeclared_int`),
    );
    expect([status, calls[0].regex, calls[0].expect.count]).toEqual([0, ["C:x", "O:4", "O:1"], 2]);
  });

  it("shows where the port differs, and fails", async () => {
    const { status, stdout } = await captureText(
      documentOf(String.raw`\cs_set_eq:NN \__regex_action_success: \scan_stop: ${MATCH}`),
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(/0 of 1 agree[^]*#1 {2}a.tex:2[^]*expected {2}false\n +actual +true/);
  });

  it("adds up the calls of each regex", async () => {
    const { stdout } = await captureText(
      documentOf(`${MATCH}\n${MATCH} ${MATCH} \\regex_match:nnT { b } { } { }`),
    );
    expect(stdout).toMatch(/s +3 calls {2}‘a’ {2}#\d at a.tex:\d and 1 other place\n/);
    expect(stdout).toMatch(/s +1 call {2}‘b’ {2}#4 at a.tex:3\n/);
  });

  it.each([
    [documentOf(`\\nothing ${MATCH}`), [], 0, "a.tex:2: Undefined control sequence \\nothing.\n"],
    [
      documentOf("", `\\ExplSyntaxOn ${MATCH} \\usepackage{no-such}`),
      [],
      2,
      "package no-such.sty is not installed",
    ],
    [`\\documentclass{article}\\ExplSyntaxOn ${MATCH}`, [], 2, "no \\end{document}"],
    [documentOf(`${MATCH} \\pdfximage{a.tex}`), [], 2, "pdfTeX error: pdflatex (file ./a.tex)"],
    [
      documentOf("", `\\ExplSyntaxOn ${MATCH} \\usepackage{l3regex}`),
      [],
      2,
      "l3regex is part of the kernel, and no package: delete the line",
    ],
  ])("keeps the calls of a document that goes wrong: %#", async (text, args, status, complaint) => {
    const run = await captureText(text, ...args);
    expect([run.status, run.calls.length]).toEqual([status, 1]);
    expect(run.stdout + run.stderr).toContain(complaint);
  });

  it("tells where each regex is written, and gives the hints on the user's files once", async () => {
    const cwd = folderWith({
      "my.sty": String.raw`\ProvidesExplPackage{my}{2024-01-01}{1}{}
        \regex_const:Nn \c_my_regex { \d+ }
        \def \shout { \regex_replace_all:nnN { \. } { ! } \l_tmpa_tl }
        \def \ask { \regex_replace_all:nnN { \. } { ? } \l_tmpa_tl }
        \def \digits #1 { \regex_match:NnT \c_my_regex {#1} { } }
        \def \starts #1 { \regex_match:nnT { \A #1 } { b } { } }
        \def \any #1 { \regex_match:nnT {#1} { b } { } }
        \def \letter #1 { \regex_match:nnT { \p{L} } {#1} { } }
        \def \chapter #1 { \regex_match:nnT { Chapter \d+ } {#1} { } }`,
      "a.tex": documentOf(
        String.raw`\ask \shout \digits{1} \starts{b} \any{\d+} \letter{a} \letter{b} \chapter{Chapter~1} \chapter{Chapter~2}
        \regex_match_case:nn { { \. } { }
          { x } { } \c_my_regex { } } { 1 }`,
        String.raw`\usepackage{my}`,
      ),
    });
    const { stdout, calls, output } = await capture(cwd, ["a"]);
    expect(
      calls.map(({ written = [] }) => written.map(({ file, line }) => `${file}:${line}`).join()),
    ).toEqual([
      ...["my.sty:4", "my.sty:3", "my.sty:2", "my.sty:6", "", "my.sty:8", "my.sty:8", "my.sty:9", "my.sty:9"],
      "a.tex:3,a.tex:4,my.sty:2",
    ]);
    expect(stdout).toContain("#6  a.tex:2  match ‘\\p{L}’ on ‘a’, written at my.sty:8");
    expect(stdout.match(/my\.sty:\d+(?=.*\[unicode-property\])/g)).toEqual(["my.sty:8"]);
    expect(stdout.match(/my\.sty:9:.*space/g)).toHaveLength(1);
    const opened = await callCli(["debug", "--open", output, "--call", "my.sty:3", "--json"]);
    expect(JSON.parse(opened.stdout).request.id).toBe(2);
  });

  it("keeps an earlier output when a run fails without calls, and names the engine that is wanted", async () => {
    const cwd = folderWith({
      "a.tex": documentOf("", String.raw`\usepackage{iftex}\RequireXeTeX`),
      old: "1",
      "a.pdf": "%%EOF",
    });
    const before = checksum(cwd);
    const { status, stderr } = await callCli(["capture", "a", "-o", "old", "--pdf", "a.pdf"], { cwd });
    expect([status, checksum(cwd)]).toEqual([2, before]);
    expect(stderr).toMatch(/old is left as it was[^]*no PDF[^]*try --engine xetex\n/);
  });

  it("does not write over a file that the document reads", async () => {
    const cwd = folderWith(
      { "a.tex": documentOf(`\\input{table.txt}${MATCH}`), "table.txt": "1" },
      { link: "table.txt" },
    );
    const before = checksum(cwd);
    const { status, stderr } = await callCli(["capture", "a", "-o", "link"], { cwd });
    expect([status, stderr, checksum(cwd)]).toEqual([
      2,
      expect.stringContaining("which the document reads"),
      before,
    ]);
  });

  it("says so when the document reads a file that is too large to copy", async () => {
    const cwd = folderWith({ "a.tex": documentOf("\\IfFileExists{huge.dat}{}{}"), "huge.dat": "" });
    truncateSync(join(cwd, "huge.dat"), 2 ** 31);
    const { status, stderr } = await capture(cwd, ["a"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /too large to copy whole[^]*lacks huge.dat, past the limit of 10000 files or 1024 MiB/,
    );
  });
});

describe("capture before LaTeX runs", () => {
  it.each([
    [["b.tex"], "cannot read b.tex"],
    [["parts"], "not a regular file"],
    [["a", "--output", "./a.tex"], "--output would overwrite the document"],
    [["a", "--pdf", "hard"], "--pdf would overwrite the document"],
    [["parts/one", "--output", "a.tex"], "--output would overwrite the document"],
    [["a", "--output", "refs.bib"], "--output would overwrite refs.bib"],
    [["a", "--pdf", "soft"], "--pdf would overwrite soft"],
    [["a", "--output", "x", "--pdf", "./x"], "name the same file"],
    [["a", "--output", "parts"], "it is a folder"],
    [["a", "--pdf", "a.tex/new/a.pdf"], "cannot write a.tex/new/a.pdf"],
    [["a", "--engine", "uplatex"], "upLaTeX is not supported"],
    [["a", "--engine", "troff"], "Allowed choices are pdftex, xetex, luatex"],
    [["japanese"], "pLaTeX is not supported"],
    [["parts/lost"], "but there is no such file"],
    [["ping"], "lead in a circle"],
  ])("refuses %j", async (args, complaint) => {
    const cwd = folderWith(
      {
        ...{ "a.tex": "", "refs.bib": "", "japanese.tex": "% !TEX TS-program = platex" },
        ...{ "parts/one.tex": "% !TeX root = ../a.tex", "parts/lost.tex": "% !TeX root = a.tex" },
        ...{ "ping.tex": "% !TeX root = pong.tex", "pong.tex": "% !TeX root = ping.tex" },
      },
      { soft: "parts/one.tex" },
    );
    linkSync(join(cwd, "a.tex"), join(cwd, "hard"));
    const { status, stderr } = await callCli(["capture", ...args], { cwd });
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
