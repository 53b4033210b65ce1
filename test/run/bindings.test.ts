import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { commandsPage } from "../../scripts/commands-page";
import { runDocument, runRegressionTest } from "../../src/api/run";
import { isLacking } from "../../src/script/lacking";
import { LatexMachine } from "../../src/script/machine";
import { isPublicExpl3Name, kindOfName, latexNames } from "../../src/script/names";
import { isExpandable } from "../../src/tex/meaning";

const RELEASES = ["2023-01-16", "2024-01-04", "2026-06-18"];
/** LaTeX has a constant or a primitive under these names. */
const OTHER_KIND = /^(sys_if_engine_\w+_p:|exp_end_continue_f:w)$/;

const shown = (code, release) =>
  runDocument(`\\ExplSyntaxOn ${code}`, { release })
    .terminal.split("\n")
    .filter((line) => /^[>!] /.test(line));

test("docs/commands.md is up to date: npm run commands writes it", () => {
  expect(readFileSync(new URL("../../docs/commands.md", import.meta.url), "utf8")).toBe(commandsPage());
});

describe.each(RELEASES)("under release %s", (release) => {
  const tex = new LatexMachine({ release });
  const functions = [...latexNames().keys()].filter(
    (name) => name.includes(":") && isPublicExpl3Name(name) && kindOfName(name, release),
  );

  test("no regex function is lacking", () => {
    const regexFunctions = functions.filter((name) => name.includes("regex"));
    expect(regexFunctions.length).toBeGreaterThan(80);
    expect(regexFunctions.filter((name) => isLacking(tex.initialMeaning(name)))).toEqual([]);
  });

  test("a function is expandable here if and only if it is in LaTeX", () => {
    const wrong = functions.filter((name) => {
      const meaning = tex.initialMeaning(name);
      const isMacro = meaning.kind === "macro" || meaning.standsForMacro;
      if (isLacking(meaning) || !isMacro || OTHER_KIND.test(name)) return false;
      return (isExpandable(meaning) && !meaning.protected) !== (kindOfName(name, release) === "macro");
    });
    expect(wrong).toEqual([]);
  });

  test("an x variant expands its argument", () => {
    const code = String.raw`\tl_set:Nx \l_tmpa_tl { \int_eval:n { 1 + 1 } } \tl_put_left:cx { l_tmpa_tl } { \l_tmpa_tl } \tl_show:N \l_tmpa_tl`;
    expect(shown(code, release)).toEqual(["> \\l_tmpa_tl=22."]);
  });
});

describe("later names", () => {
  test.each([
    [String.raw`\regex_match:nVT { a } \c_empty_tl { } \tl_show:n { x }`, "2023-01-16", "2024-01-04", "> x."],
    [String.raw`\regex_if_match:nnT { a } { a } { \tl_show:n { y } }`, "2024-01-04", "2026-06-18", "> y."],
    [
      String.raw`\tl_if_regex_match:nnT { abc } { b+ } { \tl_show:n { y } }`,
      "2024-01-04",
      "2026-06-18",
      "> y.",
    ],
    [
      String.raw`\tl_regex_replace_all:Nnn \l_tmpa_tl { \A } { c } \tl_show:N \l_tmpa_tl`,
      "2024-01-04",
      "2026-06-18",
      "> \\l_tmpa_tl=c.",
    ],
    [
      String.raw`\seq_set_regex_split:Nnn \l_tmpa_seq { , } { a,b } \int_show:n { \seq_count:N \l_tmpa_seq }`,
      "2024-01-04",
      "2026-06-18",
      "> \\seq_count:N \\l_tmpa_seq =2.",
    ],
    [
      String.raw`\int_set_regex_count:Nnn \l_tmpa_int { a } { aaa } \int_show:N \l_tmpa_int`,
      "2024-01-04",
      "2026-06-18",
      "> \\l_tmpa_int=3.",
    ],
  ])("%s", (code, without, having, line) => {
    expect(shown(code, without)[0]).toBe("! Undefined control sequence.");
    expect(shown(code, having)).toEqual([line]);
  });

  test.each([
    String.raw`\int_gset_regex_count:Nnn \g_tmpa_int { a } { a }`,
    String.raw`\tl_regex_greplace_all:Nnn \g_tmpa_tl { a } { b }`,
  ])("%s is broken, as in LaTeX", (code) => {
    expect(shown(code, "2026-06-18")[0]).toBe("! Undefined control sequence.");
  });
});

test("a regression test's log is normalised as l3build does", () => {
  const source = String.raw`\documentclass{minimal}\input{regression-test}\typeout{before}\begin{document}\START
\OMIT\TYPE{hidden}\TIMO
\TEST{first}{\TRUE\TYPE{é on line 12}\showthe\numexpr1\relax}
\END`;
  const rule = "=".repeat(60);
  const lines = runRegressionTest(source).tlg.split("\n").slice(2);
  expect(lines.filter((line) => !/^[< ]/.test(line))).toEqual([
    ...[rule, "TEST 1: first", rule, "TRUE", "^^c3^^a9 on line ...", "> 1."],
    ...[expect.stringMatching(/^l\. \.\.\./), rule, ""],
  ]);
});

describe("the kernel's constants by release", () => {
  const read = (name) =>
    String.raw`\regex_replace_once:nnN { \A } { \u{${name}} } \l_tmpa_tl \tl_show:N \l_tmpa_tl`;

  test.each([
    [read("c_empty_prop"), "2024-01-22", String.raw`\s__prop `],
    [read("c_empty_prop"), "2024-02-13", String.raw`\s__prop \__prop_chk:w `],
    [
      String.raw`\prop_put:Nnn \l_tmpa_prop { a } { b } ${read("l_tmpa_prop")}`,
      "2024-02-13",
      String.raw`\s__prop \__prop_chk:w \__prop_pair:wn a\s__prop {b}`,
    ],
    [read("c_novalue_tl"), "2026-05-26", "-NoValue-"],
    [read("c_novalue_tl"), "2026-06-18", String.raw`\NoValue `],
  ])("%s under %s", (code, release, value) =>
    expect(shown(code, release)).toEqual([`> \\l_tmpa_tl=${value}.`]),
  );

  test.each([
    ["2024-01-04", "yes"],
    ["2026-06-18", "no"],
  ])("whether a missing argument has the letters NoValue under %s", (release, answer) => {
    const source = String.raw`\ExplSyntaxOn \NewDocumentCommand \foo { o }
      { \IfNoValueT {#1} { \regex_match:nnTF { NoValue } {#1} { \typeout { yes } } { \typeout { no } } #1 } } \foo \relax`;
    expect(runDocument(source, { release })).toMatchObject({ terminal: `${answer}\n`, text: "-NoValue-\n" });
  });
});
