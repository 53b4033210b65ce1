import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { callCli, shell } from "../support/cli";

const r = String.raw;

describe("hints", () => {
  const args = ["replace-all", "(a)", "$1", "a", "--json"];

  it("change neither the output nor the status, and stay out of a pipe", async () => {
    const plain = await callCli(args);
    expect(plain.stderr).toBe("");
    expect(await callCli([...args, "--hints"])).toEqual({
      ...plain,
      stderr: expect.stringContaining("[dollar-submatch]"),
    });
  });

  it.skipIf(spawnSync("script", ["--version"]).status !== 0)(
    "are shown on a terminal, unless switched off",
    () => {
      const onTerminal = (flag) => shell(`script -qec "l3regex match a++ aa ${flag}" /dev/null`).stdout;
      expect(onTerminal("")).toContain("[possessive]");
      expect(onTerminal("--no-hints").trim()).toBe("false");
    },
  );
});

it.each([
  [["explain", "[a"], 2, /Missing right bracket/],
  [["explain", r`\regex_show:n {a}`, "--replace", "b"], 2, /its own replacement/],
  [["call", r`\regex_match:nnTF {a} {a}`, "b"], 1, /^$/],
  [["match", r`\regex_show:n {a}`, "a", "--hints"], 1, /l3regex call/],
  [["call", r`\regex_show:n {a}`, "b"], 2, /takes no subject/],
  [["match", "a", "a", "--regime-for", "pattern=expl3"], 2, /Allowed choices are regex/],
  [["match", "a", "a", "--regime-for", "regex=expl3", "--str"], 2, /a string has no regime/],
  [["check", ".", "--release", "soon"], 2, /^l3regex: release: .*\n$/],
  [["check", ".", "--encoding", "morse"], 2, /^l3regex: the encoding morse .*\n$/],
])("%j exits with %i", async (args, status, stderr) => {
  expect(await callCli(args)).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
});

it("explains a pasted call as JSON", async () => {
  const { stdout } = await callCli(["explain", r`\regex_replace_all:nnN {a~(} {\1} #1`, "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({
    explanations: [{ place: { text: "regex" } }, { place: { text: "replacement" } }],
    hints: [{ name: "tilde-space", place: { start: 1, end: 2 } }],
    messages: [{ name: "regex/missing-rparen", place: { text: "regex" } }],
  });
});

describe("explain", () => {
  const explained = async (code, ...flags) => {
    const { status, stdout, stderr } = await callCli(["explain", code, ...flags]);
    return `${stdout}${stderr}status ${status}`;
  };

  it.each([
    [
      "each search, also one that is not reached",
      r`\regex_match:nnF {red} {red}
        { \regex_replace_all:nnN {cup} {mug} \l_tmpa_tl }`,
      /^line 1: \\regex_match:nnF\n[^]*‘red’\n\nline 2: \\regex_replace_all:nnN\n[^]*‘cup’[^]*‘mug’\nstatus 0$/,
    ],
    [
      "a constant where it is used",
      r`\regex_const:Nn \c_@@_n_regex {\d+} \regex_match:NnTF \c_@@_n_regex {#1} {} {}`,
      /^A regex\n1:1 .*a digit, 1 or more times\nstatus 0$/,
    ],
    [
      "a regex that the code builds",
      r`\tl_set:Nn \l_a_tl {a} \tl_put_right:Nn \l_a_tl {+} \regex_match:VnT \l_a_tl {#1} {}`,
      /‘a’, 1 or more/,
    ],
    ["a parameter", r`\regex_match:nnTF { \A #1 \d } {#2} {} {}`, /#1 .*unknown[^]*a digit\nstatus 0$/],
    [
      "a parameter in a definition",
      r`\cs_new:Npn \my:n #1 { \regex_match:nnT { #1 \d } {a} {} }`,
      /#1 .*unknown[^]*status 0$/,
    ],
    [
      "a variable from elsewhere",
      r`\regex_match:nnTF { \ur{c_x_regex} \d } {#1} {} {}`,
      /c_x_regex.*unknown[^]*status 0$/,
    ],
    [
      "the same inside a constant",
      r`\regex_const:Nn \c_a_regex { \ur{c_x_regex} \d } \regex_match:NnT \c_a_regex {#1} {}`,
      /c_x_regex.*unknown[^]*a digit\nstatus 0$/,
    ],
    [
      "the replacement for an unknown regex",
      r`\regex_replace_all:NnN \c_x_regex {b} \l_a_tl`,
      /regex is unknown.*c_x_regex[^]*‘b’\nstatus 0$/,
    ],
    [
      "a regex after something that the emulator lacks",
      r`\fp_eval:n {1} \regex_match:nnT {a} {b} {}`,
      /‘a’\nstatus 0$/,
    ],
    [
      "that it does not know a call",
      r`\myReplace{tea}{milk}\myTl`,
      /^l3regex: this looks like a call of \\myReplace.*\nstatus 2$/,
    ],
    ["a command of LaTeX as a regex", r`\frac{a}{b}`, /^(?!l3regex: this looks)/],
  ])("tells %s", async (_, code, output) => expect(await explained(code)).toMatch(output));
});
