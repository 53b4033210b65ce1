import { describe, expect, it } from "vitest";
import { callCli } from "../support/cli";

const r = String.raw;
const R = (regex, replacement) => r`\regex_replace_all:nnN {${regex}} {${replacement}} \l_tmpa_tl`;
const M = (regex, subject = "#1") => r`\regex_match:nnTF {${regex}} {${subject}} {} {}`;
const CHAIN = `${R("red", "blue")}\n${R("cup", "mug")}`;

it.each([
  [[CHAIN, "red cup"], 0, "blue mug\n"],
  [[CHAIN, "red hat"], 1, "blue hat\n"],
  [
    [CHAIN, "red cup", "--each"],
    0,
    "line 1: \\regex_replace_all:nnN\nblue cup\nline 2: \\regex_replace_all:nnN\nblue mug\n",
  ],
  [
    [r`\clist_map_inline:nn {#1} {${M("a", "##1")}}`, "b,a", "--each", "--json"],
    0,
    '{"line":1,"matched":false,"messages":[]}\n{"line":1,"matched":true,"messages":[]}\n',
  ],
  [[r`\tl_set:Nn \l_tmpa_tl {old} ${CHAIN}`, "red cup"], 0, "blue mug\n"],
  [[r`\regex_const:Nn \c_n_regex {\d+}`, "42"], 0, "true\n"],
  [[r`\regex_const:Nn \c_n_regex {\d+} ${M(r`\u{c_n_regex}pt`)}`, "12pt"], 1, "false\n"],
  [[r`\regex_match:nnTF {a} {#2} {\my_yes:n {#1}} {#3}`, "a"], 0, "true\n"],
  [[r`\regex_match:nnTF {a} {#1} { \my_yes:`, "a"], 0, "true\n"],
  [[r`\regex_replace_all:nnN {a} {b} \mytext`, "aa"], 0, "bb\n"],
  [
    [
      r`\regex_count:nnN {a} {#1} \mycount ${R("a", r`\u{mycount}`).replace("\\l_tmpa_tl", "\\l_a_tl")}`,
      "--tl",
      "l_a_tl=xa",
      "aa",
    ],
    0,
    "x2\n",
  ],
  [[r`\cs_new:Npn \my_init: { \regex_set:Nn \l_my_regex {\d+} }`, "42"], 0, "true\n"],
  [[r`\regex_replace_all:nnN {a} {b}`, "aa"], 0, "bb\n"],
  [[r`\regex_split:nnN {,}`, "a,b"], 0, "a\nb\n"],
  [
    [r`\tl_new:N \l_a_tl \regex_match:nVT {a} \l_a_tl { \regex_replace_all:nnN {a} {b} \l_a_tl }`, "aa"],
    0,
    "bb\n",
  ],
  [
    [r`\tl_new:N \l_a_tl \tl_put_right:Nn \l_a_tl {a} \exp_args:NV \regex_match:nnT \l_a_tl {#1} {}`, "a"],
    0,
    "true\n",
  ],
  [[r`\peek_regex_remove_once:nTF {a+} {y} {n}`, "aab c"], 0, "b c\n"],
  [[r`\cs_new:Npn \my_scan: { \peek_regex_remove_once:nT {\d} {\my_scan:} }`, "12ab"], 1, "ab\n"],
  [[`%<@@=my>\n${r`\tl_set:Nn \l__my_tl {a} ${M(r`\u{l_@@_tl}`)}`}`, "a"], 0, "true\n"],
  [[r`\ProvidesExplPackage {my} {2024-01-01} {1} {A \LaTeX{} package} ${M("a")}`, "a"], 0, "true\n"],
  [[r`\newcommand\my[1]{${M("a~b")}} \ExplSyntaxOff \my{a b}`], 1, "false\n"],
  [
    [
      r`\documentclass{article} \ExplSyntaxOn \NewDocumentCommand \my {m} {${M(r`a\ b`)}} \ExplSyntaxOff \begin{document} \my{a b} \end{document}`,
    ],
    0,
    "true\n",
  ],
])("call %j", async (args, status, stdout) => {
  expect(await callCli(["call", ...args])).toEqual({ status, stdout, stderr: "" });
});

it("reads standard input only if the code needs a subject", async () => {
  const outputs = [];
  for (const code of [CHAIN, M("red"), M("red", "blue"), r`\cs_new:Npn \my:n #1 {${M("red")}}`])
    outputs.push((await callCli(["call", code], { input: "red cup\n" })).stdout);
  expect(outputs).toEqual(["blue mug\n", "true\n", "false\n", "true\n"]);
});

it.each([
  [
    "an undefined command",
    r`\my_log:n {#1} ${M("a")}`,
    0,
    /^l3regex: line 1: \\my_log:n is not defined, and is skipped/,
  ],
  ["one that hides a later search", r`${M("a")} \my_if:T {${M("b")}}`, 0, /\\my_if:T is not defined/],
  [
    "an unset switch",
    r`\bool_if:NF \l_my_bool {${M("a")}}`,
    0,
    /does not set \\l_my_bool: it is taken as false/,
  ],
  ["an unset number", r`\int_compare:nNnT \l_my_int = 0 {${M("a")}}`, 0, /does not set \\l_my_int/],
  ["another parameter", r`\tl_if_empty:nF {#2} {${M("a")}}`, 0, /#2 is not given/],
  [
    "a #1 that may be either",
    r`\tl_set:Nn \x {#1} \clist_map_inline:Nn \x {${M("a")}}`,
    0,
    /taken for its item/,
  ],
  ["a newer name", r`\regex_if_match:nnTF {a} {#1} {} {}`, 0, /undefined in l3kernel 2024-01-04.*2025-05-19/],
  ["a variant from elsewhere", r`\regex_match:neTF {a} {#1} {} {}`, 0, /cs_generate_variant/],
  ["an error of the code", r`\tl_new:N \l_tmpa_tl ${M("a")}`, 2, /line 1: ! LaTeX Error: .*already defined/],
  [
    "an error of an earlier search",
    `${M("[a")} ${M("a")}`,
    2,
    /line 1:\n! LaTeX Error: Missing right bracket/,
  ],
])("answers, and tells of %s", async (_, code, status, stderr) => {
  expect(await callCli(["call", code, "a"])).toEqual({
    status,
    stdout: "true\n",
    stderr: expect.stringMatching(stderr),
  });
});

it.each([
  [r`\fp_compare:nT {1=1} {${M("a")}}`, /lacks \\fp_compare:nT.*\n.*l3regex capture/],
  [r`${M("a")} \exp_args:Nnx \regex_match:nnTF {a} {\fp_eval:n {1}} {} {}`, /lacks \\fp_eval:n/],
  [r`\fp_set:Nn \l_tmpa_fp {1} ${M(r`\u{l_tmpa_fp}`)}`, /l3regex capture/],
  [
    r`\tl_set:No \x {\tl_trim_spaces:n {#1}} \regex_match:nVT {a} \x {}`,
    /the steps in which \\tl_trim_spaces:n expands/,
  ],
  [r`\tl_if_empty:nT {#1} {${M("a")}}`, /does not get to its \\regex_match:nnTF in line 1/],
  [M("#1", "#2"), /the regex .* write out #1/],
  [r`\regex_match:VnT \l_my_tl {#1} {}`, /write out \\l_my_tl, or set it/],
  [r`\regex_match_case:nn { \c_my_regex {} } {#1}`, /write out \\c_my_regex, or set it/],
  [r`\regex_matches:nnTF {a} {#1} {} {} ${M("a")}`, /\\regex_matches:nnTF is undefined/],
  [r`\tl_regex_greplace_all:Nnn \g_tmpa_tl {a} {b}`, /stops at an undefined control sequence/],
])("refuses %s", async (code, stderr) => {
  expect(await callCli(["call", code, "a"])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(stderr),
  });
});

describe("a release has only its own names", () => {
  it("under all releases", async () => {
    const { stdout } = await callCli(["call", r`\regex_if_match:nnTF {a} {a} {} {}`, "--release", "all"]);
    expect(stdout).toMatch(
      /^2014-11-25 to 2025-05-18:\n.* is undefined.*\n2025-05-19 to today:\n {2}true\n$/,
    );
  });

  it("where upstream documents one and never makes it", async () => {
    const code = r`\int_set_regex_count:cNn {l_tmpa_int} \l_tmpa_regex {a}`;
    expect(await callCli(["call", code, "--release", "2026-06-18"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(r`\int_set_regex_count:cNn is undefined`),
    });
  });
});

it.each([
  [M(r`\d`, r`\l_tmpa_tl`), "42", /\[unexpanded-subject\]/],
  [r`\regex_const:Nn \c_n_regex {\d+} ${M(r`\u{c_n_regex}pt`)}`, "12pt", /try: \\ur\{c_n_regex\}pt/],
  [`${R("(a)", "$1")}\n${R("b", "c")}`, "ab", /^hint: line 1: replacement: .*\[dollar-submatch\]/],
])("has a hint for %s", async (code, subject, hint) => {
  expect((await callCli(["call", code, subject, "--hints"])).stderr).toMatch(hint);
});

it("lets the debugger choose among the searches", async () => {
  const debugged = (...flags) => callCli(["debug", CHAIN, "red cup", "--json", ...flags]);
  const [last, first] = [await debugged(), await debugged("--call", "1")];
  expect([last, first].map(({ stdout }) => JSON.parse(stdout).request.subject)).toEqual([
    "blue cup",
    "red cup",
  ]);
  expect(last.stderr).toMatch(/^#1 .*red[^]*#2 .*cup[^]*--call NUMBER/);
});
