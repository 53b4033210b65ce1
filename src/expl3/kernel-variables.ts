import { readArgument } from "../tex/expand";
import type { Machine } from "../tex/machine";
import { END_CSNAME, RELAX, macro, type Meaning } from "../tex/meaning";
import { MAX_INTEGER } from "../tex/numexpr";
import { Catcode, charToken, codeOf, stringTokens } from "../tex/token";

type Definition = (tex: Machine) => Meaning;

const STRING_CONSTANTS = {
  ampersand: "&",
  atsign: "@",
  backslash: "\\",
  circumflex: "^",
  colon: ":",
  dollar: "$",
  empty: "",
  hash: "#",
  left_brace: "{",
  percent: "%",
  right_brace: "}",
  tilde: "~",
  underscore: "_",
  zero: "0",
};

const text =
  (value: string): Definition =>
  () =>
    macro(stringTokens(value));
const constant =
  (value: number): Definition =>
  () => ({ kind: "chardef", value });
const length =
  (value: string): Definition =>
  () => ({ kind: "length", text: value });
const marker =
  (name: string): Definition =>
  (tex) =>
    macro([tex.cs(name)]);
const character =
  (char: string, catcode: number): Definition =>
  () =>
    macro([charToken(codeOf(char), catcode)]);

/** Both hyphens of `-NoValue-` would have category 12 if a user typed them, so the kernel's first is a letter. */
const NO_VALUE = [..."-NoValue-"].map((char, index) =>
  charToken(codeOf(char), index === 8 ? Catcode.other : Catcode.letter),
);

/** Outside an expanding definition, `\unexpanded` only drops the braces. */
const UNEXPANDED: Meaning = {
  kind: "primitive",
  name: "unexpanded",
  expand: (tex, token) => tex.input.push(readArgument(tex, token)),
};

/** The count register of `\l_tmpa_int` in LaTeX; the other scratch integers follow it. */
const FIRST_SCRATCH_COUNT = 25;

export const SCRATCH_PREFIXES = ["l_tmpa", "l_tmpb", "g_tmpa", "g_tmpb"] as const;

function scratchVariables(prefix: string, index: number): [string, Definition][] {
  const byType: Record<string, Definition> = {
    tl: text(""),
    str: text(""),
    clist: text(""),
    seq: marker("s__seq"),
    prop: marker("s__prop"),
    bool: constant(0),
    int: () => ({ kind: "count", register: FIRST_SCRATCH_COUNT + index }),
    dim: length("0.0pt"),
    skip: length("0.0pt"),
    muskip: length("0.0mu"),
  };
  return Object.entries(byType).map(([type, definition]) => [`${prefix}_${type}`, definition]);
}

const DEFINITIONS = new Map<string, Definition>([
  ["relax", () => RELAX],
  ["scan_stop:", () => RELAX],
  ["s__seq", () => RELAX],
  ["s__prop", () => RELAX],
  ["endcsname", () => END_CSNAME],
  ["cs_end:", () => END_CSNAME],
  ["exp_not:n", () => UNEXPANDED],
  ["c_empty_tl", text("")],
  ["c_empty_clist", text("")],
  ["c_empty_seq", marker("s__seq")],
  ["c_empty_prop", marker("s__prop")],
  ["c_space_tl", text(" ")],
  ["c_novalue_tl", () => macro(NO_VALUE)],
  ["c_catcode_other_space_tl", character(" ", Catcode.other)],
  ["c_catcode_active_space_tl", character(" ", Catcode.active)],
  ["c_false_bool", constant(0)],
  ["c_true_bool", constant(1)],
  ["c_zero_int", constant(0)],
  ["c_one_int", constant(1)],
  ["c_max_int", constant(MAX_INTEGER)],
  ["c_max_char_int", (tex) => ({ kind: "chardef", value: tex.engine.maxCharCode })],
  ["c_max_register_int", (tex) => ({ kind: "chardef", value: tex.engine.maxRegister })],
  ["c_zero_dim", length("0.0pt")],
  ["c_zero_skip", length("0.0pt")],
  ["c_zero_muskip", length("0.0mu")],
  ["c_max_dim", length("16383.99998pt")],
  ["c_max_skip", length("16383.99998pt")],
  ["c_max_muskip", length("16383.99998mu")],
  ...Object.entries(STRING_CONSTANTS).map(([name, value]): [string, Definition] => [
    `c_${name}_str`,
    text(value),
  ]),
  ...SCRATCH_PREFIXES.flatMap(scratchVariables),
]);

/** The kernel's constants and scratch variables, and the few commands that l3regex leaves in its results. */
export function kernelMeaning(tex: Machine, name: string): Meaning | undefined {
  return DEFINITIONS.get(name)?.(tex);
}
