import { describe, expect, it } from "vitest";
import { writtenRegexes } from "../../src/advice/source/file";
import { messages } from "../../src/l3regex/messages";
import { check } from "../../src/index";

const r = String.raw;
const names = (code, options) =>
  check(`\\ExplSyntaxOn\n${code}\n`, options).map(({ name }) => name.replace("regex/", ""));
const BAD = r`\regex_match:nnTF { [z-a] } { x } { } { }`;

describe("finds a fault", () => {
  it.each([
    r`\regex_const:Nn \c_a_regex { [z-a] }`,
    r`\regex_set:cn { l_#1_regex } { [z-a] }`,
    r`\regex_extract_all:nVNT { [z-a] } \l_a_tl \l_a_seq { }`,
    r`\exp_args:Nnx \regex_count:nnN { [z-a] } { \l_a_tl } \l_a_int`,
    r`\regex_split:xnN { [z-a] } { } \l_a_seq`,
    r`\regex_if_match:nnT { #1 [z-a] } { } { }`,
    r`\peek_regex_remove_once:nF { [z-a] } { }`,
    r`\tl_regex_replace_all:Nnn #1 { [z-a] } { }`,
    r`\seq_set_regex_split:Nnn \l_a_seq { [z-a] } { }`,
    r`\tl_if_regex_match:nnTF { [ } { [z-a] } { } { }`,
    r`\regex_match_case:nn { \c_a_regex { [ } { [z-a] } { } } { }`,
    r`\regex_match_case:nn { { a } { ${BAD} } } { }`,
    r`\cs_new:Npx \a { \exp_not:n { \regex_show:n { \d [z-a] } } }`,
    r`\cs_set_eq:NN \off \ExplSyntaxOff \cs_new:Npn \a { \ExplSyntaxOff } ${BAD}`,
    r`\group_begin: \char_set_catcode_other:N \% \regex_show:n { % [z-a] } \group_end: % ${BAD}`,
    r`\group_begin: \char_set_catcode_space:n { ${"`"}\  } \group_end: ${BAD}`,
    `\\ifx\\a\\b\n\\endinput\n\\fi ${BAD}`,
    `\\ExplSyntaxOff \\catcode\`\\\\=12 |restore\n\\ExplSyntaxOn\n${BAD}`,
  ])("in %s", (code) => expect(names(code)).toEqual(["range-backwards"]));

  it.each([
    [r`\regex_replace_all:nnN { (a) } { \2 } #1`, ["submatch-too-big"]],
    [r`\regex_const:Nn \c_a_regex { a } \regex_replace_once:NnN \c_a_regex { \1 } #1`, ["submatch-too-big"]],
    [r`\regex_replace_case_all:nN { { (a) } { \1 } { b } { \1 } } #1`, ["missing-submatch"]],
    [r`\regex_replace_case_all:nN { { a } { b } { c } } #1`, ["case-odd"]],
    [r`\regex_replace_all:NnN #1 { \emph{\9} } #2`, ["command-as-text"]],
    [r`\regex_match:nnTF \l_a_regex { a } { } { }`, ["command-as-text"]],
    [r`\cs_new:Npn \a #1 { \regex_show:n { (#1 } }`, ["missing-rparen"]],
    [r`\cs_new:Npn \a { \regex_show:n { \cP## } }`, ["doubled-hash"]],
    [`\\cs_new:Npn \\a {\n\\regex_match:nnT { \\d+% } { a } { }\n( }`, ["percent-comment"]],
    [r`\regex_show:n { \d+% }`, ["runaway-argument"]],
    [r`\peek_regex_remove_once:nT { a (bc)? } { }`, ["peek-drops-tokens"]],
    [r`\regex_count:nnN { (\Ka)? } {#1} \l_a_int`, ["endless-keep"]],
    [r`\regex_match:NnTF { a+ } {#1} { } { }`, ["wrong-argument"]],
    [r`\regex_match:NnTF \l_a_tl {#1} { } { }`, ["wrong-argument"]],
    [r`\regex_extract_once:nnN { a } {#1} \l_a_tl`, ["wrong-argument"]],
    [r`\int_set_regex_count:Nnn \l_a_seq { a } {#1}`, ["wrong-argument"]],
    [r`\regex_replace_all:nnN { a } { b } { text }`, ["wrong-argument"]],
    [
      r`\NewExpandableDocumentCommand {\a} {m} { \use:n { \regex_match:nnT {a} {#1} {} } }`,
      ["not-expandable"],
    ],
    [r`\int_eval:n { \regex_count:nnN {a} {#1} \l_a_int }`, ["not-expandable"]],
    [r`\regex_match:nnTF { \d } { \l_a_tl } { } { }`, ["unexpanded-subject"]],
    [r`\regex_split:NnN \c_a_regex { \seq_item:Nn \l_a_seq {1} } \l_b_seq`, ["unexpanded-subject"]],
    [r`\regex_count:nnN { \d } { \jobname } \l_a_int`, ["unexpanded-subject"]],
    [r`\regex_match:nnTF { \\section } { \section{a} } { } { }`, ["command-as-text"]],
    [r`\regex_match:nnTF { \\section } {#1} { } { }`, ["command-as-text"]],
    [r`\regex_replace_all:nnN { (a) } { \\textbf{\1} } \l_a_tl`, ["command-as-text"]],
    [
      r`\tl_set:Nn \l_a_tl { f(x) } \regex_replace_all:nnN { f(x) } { y } \l_a_tl`,
      ["unescaped-special", "unescaped-special"],
    ],
    [r`\regex_match:nnTF { Chapter \d+ } { Chapter~12 } { } { }`, ["ignored-space"]],
    [r`\regex_match:nnTF { Chapter\ \d+ } { Chapter 12 } { } { }`, ["subject-catcodes"]],
    [r`\regex_match_p:nn {a} {b} \regex_replace:nnN`, ["undefined-function", "undefined-function"]],
    [r`\usepackage [a] { xparse , l3regex }`, ["obsolete-package"]],
    [r`\seq_gset_regex_split:Nnn \g_a_seq { a } { }`, ["broken-function"]],
  ])("in %s", (code, found) => expect(names(code)).toEqual(found));
});

it.each([
  r`\cs_new:Npn \a #1#2 { \regex_show:n { a{#1} b{2,#2} [#1] [a-#2] \c#1. \x{#1} (?#1) [[:#1:]] #1^ } }`,
  r`\tl_map_inline:nn { } { \regex_replace_all:nnN {##1} { \3 ####1 } \l_a_tl }`,
  r`\regex_replace_all:nnN { \u{l_#1_tl} \ur{c_a_regex} } { \u{l_b_tl} } #2`,
  r`\regex_set:Nn \l_a_regex { a } \regex_replace_all:NnN \l_a_regex { \1 } #1`,
  r`\regex_match:VnTF \l_a_tl { } { } { } \regex_match:xnT { \l_a_tl ) } { } { }`,
  r`\exp_args:NV \regex_show:n \l_a_tl \exp_args:Nx \regex_show:n { \l_a_tl }`,
  r`\use:e { \regex_show:n { \l_a_tl } } \edef\a#1{\noexpand\regex_show:n{\pattern}}`,
  r`\exp_after:wN \regex_show:n \exp_after:wN { \l_a_tl }`,
  r`\cs_generate_variant:Nn \regex_show:n { ( } \cs_new_eq:NN \a \regex_show:n { ( }`,
  r`\regex_replace_case_all:nN { #1 { a } { b } } #2 \regex_match_case:nn {#1} { }`,
  r`\regex_match:NnTF { \c_a_regex } {#1} { } { } \regex_replace_all:NnN {#1} { } {#2}`,
  r`\regex_set:Nn \l_a_tl { a } \regex_match:NnTF \l_a_tl {#1} { } { }`,
  r`\regex_match:nnTF { \c{l_a_tl} } { \l_a_tl } { } { } \exp_args:NnV \regex_match:nnT {a} \l_a_tl { }`,
  r`\NewDocumentCommand \a {m} { \regex_match:nnT {a} {#1} {} }`,
  r`\regex_match:nVTF { \\section } \l_a_str { } { }`,
  r`\regex_match:neTF { \\section } { \tl_to_str:n {#1} } { } { }`,
  r`\regex_replace_all:nnN { a } { \\textbf } \l_a_tl \iow_now:NV \g_a_iow \l_a_tl`,
  r`\use:n { \tl_set:Nn \l_a_tl { f(x) } } \regex_replace_all:nnN { f(x) } { y } \l_a_tl`,
  r`\IfFileExists {l3regex.sty} { \RequirePackage{l3regex} } { } \usepackage{l3regex-extra}`,
  r`\regex_show:n { [a\c{alpha|beta}] \d(|-\d) }`,
  `% ${BAD}\n\\ExplSyntaxOff ${BAD}`,
  `\\ExplSyntaxOff{\\ExplSyntaxOn} ${BAD}`,
  `\\verb|${BAD}|\n\\begin{verbatim}\n${BAD}\n\\end{verbatim}`,
  `\\endinput\n${"%".repeat(80)}\n${BAD}`,
])("finds none in %s", (code) => expect(names(code)).toEqual([]));

it("points at the faulty piece, counting characters", () => {
  const code =
    "\\ProvidesExplClass{a}{}{}{}\r\n\\regex_replace_all:nnN\r\n  { 😀 % ü\r\n    é (?<n>a) }\r\n  { $1 \\2 } #1";
  expect(
    check(code).map(({ line, column, severity, name }) => `${line}:${column} ${severity} ${name}`),
  ).toEqual([
    "4:7 warning regex/special-group-unknown",
    "4:7 warning named-group",
    "5:5 warning dollar-submatch",
    "5:8 error regex/submatch-too-big",
  ]);
});

it("points at the brace of a faulty quantifier", () => {
  expect(check(r`\regex_show:n { ab{x} }`)).toMatchObject([{ column: 19, source: "{" }]);
});

it("assumes any engine, unless one is named", () => {
  const code = r`\regex_show:n { \x{3b1} [éè] }`;
  expect(check(code).map(({ name, engines }) => [name, engines])).toEqual([
    ["regex/x-overflow", ["pdftex"]],
    ["multibyte", ["pdftex"]],
  ]);
  expect(check(code, { engine: "luatex" })).toEqual([]);
});

it("takes a fragment for expl3 code, but not a document", () => {
  expect(check(BAD)).toHaveLength(1);
  expect(check(`\\documentclass{article}\n${BAD}`)).toEqual([]);
  expect(check(`\\documentclass{article}\n${BAD}`, { regime: "expl3" })).toHaveLength(1);
});

it("reads a .dtx file as DocStrip does", () => {
  const lines = [
    "%<*driver>",
    r`\documentclass{l3doc}\ExplSyntaxOn ${BAD}`,
    "%</driver>",
    `% ${BAD}`,
    "%<@@=module>",
    r`%<package>\regex_const:Nn \c_@@_a_regex { \c{@@_a:} \@@_b:n }`,
    r`\regex_replace_all:NnN \c__module_a_regex { \1 } #1`,
  ];
  expect(check(lines.join("\n"), { fileName: "a.dtx" })).toMatchObject([
    { line: 6, column: lines[5].indexOf(r`\@@_b`) + 1, rewrite: r`\c{__module_b:n}` },
    { line: 7, name: "regex/submatch-too-big" },
  ]);
});

describe("a comment", () => {
  const call = r`\regex_show:n { a++ [z-a] }`;
  it.each([
    [`${call} % l3regex-ignore`, ["range-backwards"]],
    [`${call} % l3regex-ignore possessive, regex/range-backwards -- meant`, []],
    [`% l3regex-ignore: possessive\n${call}\n${call}`, ["range-backwards", "possessive", "range-backwards"]],
    [`${call} % l3regex-ignore multibyte`, ["possessive", "range-backwards"]],
    ["\\regex_show:n % l3regex-ignore -- meant\n{ a++ }", []],
    [`${call}\n% l3regex-ignore-file possessive`, ["range-backwards"]],
  ])("%j leaves %j", (code, left) => expect(names(code)).toEqual(left));
});

it("can ignore each message of LaTeX by its name", () => {
  const ignore = Object.values(messages).map((message) => message("a", "cs", 1).name);
  expect(check(BAD, { ignore: [...ignore, "kernel/bad-variable"] })).toEqual([]);
});

it("lists the regexes of a file with their places", () => {
  const code =
    "\\regex_const:Nn \\c_a_regex {a}\r\n\\regex_replace_case_all:nN\r\n  { {b} {c} \\c_a_regex {d} }\r\n#1";
  expect(writtenRegexes(code)).toMatchObject([
    { line: 1, column: 29, source: "a", variable: "c_a_regex" },
    { line: 3, column: 6, firstLine: 2, lastLine: 4, op: "replace_case_all", source: "b", replacement: "c" },
  ]);
});
