import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UsageError, runDocument } from "../../src";
import { isLacking } from "../../src/script/lacking";
import { LatexMachine } from "../../src/script/machine";
import { latexNames } from "../../src/script/names";
import { decodeText } from "../../src/io/decode";

const firstError = (source, options) => /^! .*/m.exec(runDocument(source, options).terminal)?.[0];

describe("what the emulator lacks is named with its line", () => {
  test.each([
    ["\\ExplSyntaxOn\n\\fp_eval:n { 1 }", "\\fp_eval:n"],
    ["\\ExplSyntaxOn\n\\tl_set:Nx \\l_tmpa_tl { \\muskip_eval:n { 1mu } }", "\\muskip_eval:n"],
    ["\\newlength\\x\\setlength\\x{2em}\n\\typeout{\\the\\x}", "the value of a length in em or ex"],
    [
      "\\ExplSyntaxOn\n\\cs_if_exist:cT { ver@article.cls } { \\use:c { ver@article.cls } }",
      "\\ver@article.cls",
    ],
    ["\\ExplSyntaxOn\n\\tl_show:N \\fmtversion", "\\fmtversion"],
    ["\\ExplSyntaxOn\n\\regex_replace_all:nnN { a } { b } \\fmtversion", "\\fmtversion"],
    ["\\makeatletter\n\\ifx\\@currentlabel\\empty\\fi", "\\@currentlabel"],
    ["\\ExplSyntaxOn\n\\cs_if_exist:NT \\__text_expand:n { }", "\\__text_expand:n"],
    ["\n\\edef\\x{\\meaning\\typeout}", "the code of \\typeout"],
    ["\n\\edef\\x{\\emph{a}}", "the expansion of \\emph"],
    ["\n\\typeout{\\section{a}}", "the expansion of \\section"],
    ["\\ExplSyntaxOn\n\\regex_match:nnT { \\u{textbackslash} } { } { }", "the code of \\textbackslash"],
    ["\n\\show\\textwidth", "\\textwidth"],
    [
      "\\ExplSyntaxOn \\seq_put_right:Nn \\l_tmpa_seq { a }\n\\seq_shuffle:N \\l_tmpa_seq",
      "random numbers without \\sys_gset_rand_seed:n",
    ],
    ["\\makeatletter\\begin{itemize}\n\\typeout{\\@itemitem}", "\\@itemitem"],
    ["\n\\halign{#\\cr}", "\\halign"],
    ["\\ExplSyntaxOn\n\\__regex_build:n { a }", "\\__regex_build:n"],
    ["\\documentclass{book}\\begin{document}\n\\chapter{a}", "\\chapter"],
    ["\n\\input{other}", "\\input for other files, such as other"],
    ["\\ExplSyntaxOn\n\\file_input:n { other }", "\\file_input:n"],
    ["\n\\immediate\\openout1=other", "\\openout"],
    ["\n\\immediate\\write18{echo}", "shell escape"],
  ])("%j", (source, feature) => {
    const result = runDocument(`${source}\n\\typeout{after}`);
    expect(result).toMatchObject({ status: "unsupported", unsupported: { feature, line: 2 } });
    expect(result.terminal).toContain(`! The emulator lacks ${feature}.`);
    expect(result.terminal).toContain("l3regex capture");
    expect(result.terminal).not.toMatch(/^after/m);
  });
});

test.each([
  ["\\def\\a{\\a x}\\a", "! TeX capacity exceeded, sorry [input stack size=10000]."],
  ["\\def\\a{\\begingroup\\a}\\a", "! TeX capacity exceeded, sorry [grouping levels=255]."],
  ["\\def\\a{\\number\\a}\\a", "! TeX capacity exceeded, sorry [expansion depth=10000]."],
  ["\\def\\a#1{\\a{#1#1}}\\a x", "! TeX capacity exceeded, sorry [main memory size=5000000]."],
  ["\\def\\a#1.{}\\a b", "! File ended while scanning use of \\a."],
  ["\\iffalse", "! Incomplete \\iffalse; all text was ignored after line 1."],
  ["\\documentclass{article}\\begin{document}", "! Emergency stop."],
])("%s ends with TeX's error", (source, error) => expect(firstError(source, { timeLimit: 100 })).toBe(error));

describe("a guess has a notice", () => {
  test.each([
    ["\\tl_set:No \\l_tmpa_tl { \\tl_count:n { a } }", "the steps in which \\tl_count:n expands"],
    ["\\tl_set:Nf \\l_tmpa_tl { \\tl_clear:N \\x }", "the steps in which \\tl_clear:N expands"],
    ["\\the\\count0", "the value that LaTeX leaves in \\count0"],
    ["\\the\\dimen0", "the value that LaTeX leaves in \\dimen0"],
    ["\\seq_put_right:cn { l_x_seq } { a }", "take \\l_x_seq for a sequence"],
    ["\\l_tmpa_int = 2 \\clist_map_inline:Nn \\l_tmpa_clist { } 3", "a number that no space"],
  ])("%s", (code, text) => {
    expect(runDocument(`\\ExplSyntaxOn ${code}`).notices).toEqual([
      { text: expect.stringContaining(text), line: 1 },
    ]);
  });

  test("and what is exact has none", () => {
    const code =
      "\\count0 = 2 ~ \\the\\count0 \\tl_set:No \\x { \\int_eval:n { 1 } } \\tl_set:Nf \\x { \\tl_count:n { a } }";
    expect(runDocument(`\\ExplSyntaxOn ${code}`)).toMatchObject({ status: "success", notices: [] });
  });
});

test("a loop that TeX would never leave ends at the time limit", () => {
  expect(firstError("\\def\\a{\\a}\\a", { timeLimit: 0.1 })).toBe(
    "! TeX capacity exceeded, sorry [seconds=0.1].",
  );
});

test.each([{ engine: "tex" }, { release: "soon" }, { lineWidth: 0 }, { timeLimit: -1 }, { jobName: 1 }])(
  "the option %j is refused",
  (options) => {
    expect(() => runDocument("", options)).toThrow(UsageError);
  },
);

describe("any input ends with a result", () => {
  const engine = fc.constantFrom("pdftex", "xetex", "luatex");
  const settings = { seed: 4, numRuns: 400 };
  const check = (source, options) => {
    const { status, terminal, unsupported } = runDocument(source, { ...options, timeLimit: 0.2 });
    expect(status === "unsupported").toBe(unsupported !== undefined);
    if (status !== "success") expect(terminal).toMatch(/^! /m);
  };

  test("arbitrary bytes, unless they are refused for their encoding", () => {
    const encoding = fc.constantFrom(undefined, "latin1", "latin1");
    const property = fc.property(
      fc.uint8Array({ size: "medium" }),
      encoding,
      engine,
      (bytes, encoding, engine) => {
        let source;
        try {
          source = decodeText(bytes, "file", encoding);
        } catch (error) {
          return void expect(error).toBeInstanceOf(UsageError);
        }
        check(source, { engine });
      },
    );
    fc.assert(property, settings);
  });

  test("supported commands in any order", () => {
    const tex = new LatexMachine();
    const supported = [...latexNames().keys()].filter(
      (name) => tex.initialMeaning(name) && !isLacking(tex.initialMeaning(name)),
    );
    const piece = fc.oneof(
      fc.constantFrom(...supported.map((name) => `\\${name} `)),
      fc.constantFrom(
        ..."{}#$~é1a,=-`[]\n",
        "{}",
        "{a,b}",
        "{-1}",
        "{#1}",
        "{3}",
        "\\l_tmpa_tl ",
        "\\l_tmpa_seq ",
        "\\x ",
      ),
      fc.constantFrom("{a}", "{1}", "\\l_tmpa_tl "),
    );
    const source = fc
      .array(piece, { size: "medium" })
      .map((pieces) => `\\makeatletter\\ExplSyntaxOn ${pieces.join("")}`);
    fc.assert(
      fc.property(source, engine, (source, engine) => check(source, { engine })),
      settings,
    );
  });
});
