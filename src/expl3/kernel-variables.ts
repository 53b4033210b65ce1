import type { EngineName } from "../tex/engine";
import { readArgument } from "../tex/expand";
import type { Machine } from "../tex/machine";
import { END_CSNAME, RELAX, macro, type Meaning } from "../tex/meaning";
import { MAX_INTEGER } from "../tex/numexpr";
import { Catcode, braced, charToken, codeOf, stringTokens, type Tokens } from "../tex/token";
import { LINE_COUNT } from "./iow";
import { seqTokens } from "./seq";
import { FP_SEPARATOR_SINCE, formerNumber, isAbsent } from "./variable-history";

/** A machine without a release has the constants of 2024-01-04. */
type Kernel = Machine & { readonly release?: string };
type Definition = (tex: Kernel) => Meaning | undefined;

const PROP_CHECK_SINCE = "2024-02-13";
/** The LaTeX2e of this date makes `\c_novalue_tl` one token. */
export const NO_VALUE_TOKEN_SINCE = "2026-06-01";

function isSince({ release = "" }: Kernel, date: string): boolean {
  return release >= date;
}

/** What every property list begins with, and an empty one holds. */
export function propStart(tex: Kernel): Tokens {
  return [tex.cs("s__prop"), ...(isSince(tex, PROP_CHECK_SINCE) ? [tex.cs("__prop_chk:w")] : [])];
}

const emptyProp: Definition = (tex) => macro(propStart(tex));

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

/** What `\int_const:Nn` makes of a small number: pdfTeX's `\chardef` would end at 255. */
export function integerConstant(tex: Machine, value: number): Meaning {
  return { kind: "chardef", value, isMath: !tex.engine.unicode };
}

const text =
  (value: string): Definition =>
  () =>
    macro(stringTokens(value));
const constant =
  (value: number): Definition =>
  () => ({ kind: "chardef", value });
const integer =
  (value: number): Definition =>
  (tex) =>
    integerConstant(tex, value);
const count =
  (register: number): Definition =>
  () => ({ kind: "count", register });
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

const implicit =
  (char: string, catcode: number): Definition =>
  () => ({ kind: "character", token: charToken(codeOf(char), catcode) });
const byEngine =
  (texts: Record<EngineName, string>): Definition =>
  (tex) =>
    macro(stringTokens(texts[tex.engine.name]));
const commandSequence =
  (names: string): Definition =>
  (tex) =>
    macro(
      seqTokens(
        tex,
        [...names].map((name) => [tex.cs(name)]),
      ),
    );

/** A floating point number as l3fp stores it: its kind and sign, then its exponent and four blocks of digits. */
const float =
  (kindAndSign: string, ...blocks: string[]): Definition =>
  (tex) =>
    macro([
      ...[tex.cs("s__fp"), tex.cs("__fp_chk:w"), ...stringTokens(kindAndSign)],
      ...(blocks.length > 0
        ? blocks.flatMap((block) => braced(stringTokens(block)))
        : [tex.cs("s__fp_exact")]),
      ...(isSince(tex, FP_SEPARATOR_SINCE) ? [tex.cs("__fp_sep:")] : stringTokens(";")),
    ]);

/** Both hyphens of `-NoValue-` would have category 12 if a user typed them, so the kernel's first is a letter. */
const NO_VALUE = [..."-NoValue-"].map((char, index) =>
  charToken(codeOf(char), index === 8 ? Catcode.other : Catcode.letter),
);

const NO_VALUE_COMMAND: Meaning = {
  ...macro([...stringTokens("-"), ...NO_VALUE.slice(1)]),
  long: true,
  protected: true,
};

/** Outside an expanding definition, `\unexpanded` only drops the braces. */
const UNEXPANDED: Meaning = {
  kind: "primitive",
  name: "unexpanded",
  expand: (tex, token) => tex.input.push(readArgument(tex, token)),
};

/** The count register of `\l_tmpa_int` in LaTeX; the other scratch integers follow it. */
const FIRST_SCRATCH_COUNT = 25;

const FIRST_SCRATCH_BOX = 13;

/** The count register of `\l_iow_line_count_int`. */
export const LINE_COUNT_REGISTER = 34;
/** Counts the integer arrays, each of which is a font of its own size. */
export const ARRAY_COUNT_REGISTER = 40;
const MAX_INT_REGISTER = 24;
const LOG_STREAM_REGISTER = 33;

export const INITIAL_COUNTS: Readonly<Record<number, number>> = {
  [MAX_INT_REGISTER]: MAX_INTEGER,
  [LOG_STREAM_REGISTER]: -1,
  [ARRAY_COUNT_REGISTER]: 22,
  [LINE_COUNT_REGISTER]: LINE_COUNT,
};

const QUARKS = ["q_nil", "q_mark", "q_stop", "q_no_value", "q_recursion_tail", "q_recursion_stop"];

export const SCRATCH_PREFIXES = ["l_tmpa", "l_tmpb", "g_tmpa", "g_tmpb"] as const;

function scratchVariables(prefix: string, index: number): [string, Definition][] {
  const byType: Record<string, Definition> = {
    tl: text(""),
    str: text(""),
    clist: text(""),
    seq: marker("s__seq"),
    prop: emptyProp,
    bool: constant(0),
    int: count(FIRST_SCRATCH_COUNT + index),
    fp: float("00"),
    box: constant(FIRST_SCRATCH_BOX + index),
    dim: length("0.0pt"),
    skip: length("0.0pt"),
    muskip: length("0.0mu"),
  };
  return Object.entries(byType).map(([type, definition]) => [`${prefix}_${type}`, definition]);
}

const DEFINITIONS = new Map<string, Definition>([
  ["relax", () => RELAX],
  ["scan_stop:", () => RELAX],
  ["s_stop", () => RELAX],
  ["s__seq", () => RELAX],
  ["s__prop", () => RELAX],
  ["endcsname", () => END_CSNAME],
  ["cs_end:", () => END_CSNAME],
  ["exp_not:n", () => UNEXPANDED],
  ["c_empty_tl", text("")],
  ["c_empty_clist", text("")],
  ["c_empty_seq", marker("s__seq")],
  ["c_empty_prop", emptyProp],
  ["c_space_tl", text(" ")],
  ["c_novalue_tl", (tex) => macro(isSince(tex, NO_VALUE_TOKEN_SINCE) ? [tex.cs("NoValue")] : NO_VALUE)],
  ["NoValue", (tex) => (isSince(tex, NO_VALUE_TOKEN_SINCE) ? NO_VALUE_COMMAND : undefined)],
  ["c_catcode_other_space_tl", character(" ", Catcode.other)],
  ["c_catcode_active_space_tl", character(" ", Catcode.active)],
  ["c_catcode_active_tl", (tex) => macro([tex.cs("exp_not:N"), charToken(codeOf("*"), Catcode.active)])],
  ["c_group_begin_token", implicit("{", Catcode.beginGroup)],
  ["c_group_end_token", implicit("}", Catcode.endGroup)],
  ["c_math_toggle_token", implicit("*", Catcode.mathShift)],
  ["c_alignment_token", implicit("*", Catcode.alignment)],
  ["c_parameter_token", implicit("#", Catcode.parameter)],
  ["c_math_superscript_token", implicit("^", Catcode.superscript)],
  ["c_math_subscript_token", implicit("*", Catcode.subscript)],
  ["c_space_token", implicit(" ", Catcode.space)],
  ["c_catcode_letter_token", implicit("a", Catcode.letter)],
  ["c_catcode_other_token", implicit("1", Catcode.other)],
  ["l_peek_token", implicit("?", Catcode.other)],
  ["g_peek_token", implicit("?", Catcode.other)],
  ["l_char_active_seq", commandSequence('"$&^_~')],
  ["l_char_special_seq", commandSequence(' "#$%&\\^_{}~')],
  ["c_zero_fp", float("00")],
  ["c_minus_zero_fp", float("02")],
  ["c_inf_fp", float("20")],
  ["c_minus_inf_fp", float("22")],
  ["c_nan_fp", float("31")],
  ["c_one_fp", float("10", "1", "1000", "0000", "0000", "0000")],
  ["c_e_fp", float("10", "1", "2718", "2818", "2845", "9045")],
  ["c_pi_fp", float("10", "1", "3141", "5926", "5358", "9793")],
  ["c_one_degree_fp", float("10", "-1", "1745", "3292", "5199", "4330")],
  ["c_sys_engine_str", (tex) => macro(stringTokens(tex.engine.name))],
  ["c_sys_engine_exec_str", byEngine({ pdftex: "pdftex", xetex: "xetex", luatex: "luahbtex" })],
  ["c_sys_engine_format_str", byEngine({ pdftex: "pdflatex", xetex: "xelatex", luatex: "lualatex" })],
  ["c_empty_box", constant(FIRST_SCRATCH_BOX - 1)],
  ["c_log_iow", count(LOG_STREAM_REGISTER)],
  ["c_term_iow", integer(16)],
  ["l_iow_line_count_int", count(LINE_COUNT_REGISTER)],
  ...QUARKS.map((name): [string, Definition] => [name, marker(name)]),
  ["c_false_bool", constant(0)],
  ["c_true_bool", constant(1)],
  ["c_zero_int", constant(0)],
  ["c_one_int", integer(1)],
  ["c_max_int", count(MAX_INT_REGISTER)],
  ["c_max_char_int", (tex) => integerConstant(tex, tex.engine.maxCharCode)],
  ["c_max_register_int", (tex) => integerConstant(tex, tex.engine.maxRegister)],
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

/** The first release without the deprecated variables. Until then they stayed, as empty macros. */
export const DEPRECATED_VARIABLES_REMOVED = "2024-01-22";

const DEPRECATED_VARIABLES = new Set(
  `c_minus_one c_zero c_one c_two c_three c_four c_five c_six c_seven c_eight c_nine c_ten c_eleven c_twelve
  c_thirteen c_fourteen c_fifteen c_sixteen c_thirty_two c_one_hundred c_two_hundred_fifty_five
  c_two_hundred_fifty_six c_one_thousand c_ten_thousand c_job_name_tl c_term_ior g_file_current_name_tl`.split(
    /\s+/,
  ),
);

export function deprecatedMeaning(name: string): Meaning | undefined {
  return DEPRECATED_VARIABLES.has(name) ? macro([]) : undefined;
}

export function kernelNames(): string[] {
  return [...DEFINITIONS.keys()];
}

/** The kernel's constants and scratch variables, and the few commands that l3regex leaves in its results. */
export function kernelMeaning(tex: Kernel, name: string): Meaning | undefined {
  const { release } = tex;
  if (release !== undefined && isAbsent(name, release)) return undefined;
  const number = release === undefined ? undefined : formerNumber(name, release);
  if (number === undefined) return DEFINITIONS.get(name)?.(tex);
  return number < 0 ? macro(stringTokens(String(number))) : integerConstant(tex, number);
}
