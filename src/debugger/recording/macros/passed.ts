// What LaTeX passes to a macro, wherever that is not simply what the port passes to its function.
import { readable } from "../../../advice/words";
import { free, type Action, type Transition } from "../../../l3regex/build/nfa";
import { urEnd } from "../../../l3regex/compile/variable";
import type { Opener } from "../../../l3regex/compile/fragments";
import type { Pair, Stream } from "../../../l3regex/escape/stream";
import type { Cases } from "../../../l3regex/functions/cases";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Assertion, Branch, Class, ExactCsItem, Group, GroupType } from "../../../l3regex/regex";
import { CATEGORY_LETTERS, type Item, type Quantifier, type Regex } from "../../../l3regex/regex";
import { GROUP_MACROS } from "../../../l3regex/regex-tokens";
import { Catcode, END_OF_INPUT, catcodeOf, isDefinable, type Token, type Tokens } from "../../../tex/token";
import { enclosing, type Call } from "./calls";
import { Printed, LEFT_OUT, actionsValue, elementsValue, itemsValue, regexValue } from "./values";
import { boolValue, positionsValue, tokensValue } from "./values";

interface Context {
  readonly r: RegexMachine;
  readonly call: Call;
}

/** From the arguments of the port's function. `argumentsOf` prints each value by its type. */
type Rule = (context: Context, ...args: never[]) => readonly unknown[];

const own = (name: string): Printed => new Printed(`\\__regex_${name} `);
const INTERNAL_REGEX = new Printed("\\l__regex_internal_regex ");
const NOTHING = new Printed("\\prg_do_nothing: ");

function pair({ reader, char }: Pair): unknown[] {
  return reader ? [reader, char] : [NOTHING, NOTHING];
}

/** The original takes the next pairs as arguments, where the port looks at its stream. */
function ahead({ r }: Context, count = 1): unknown[] {
  return Array.from({ length: count }, (_, index) => pair(r.stream.value.peek(index))).flat();
}

function nextCharacter(_: Context, { text, position }: Stream): unknown[] {
  return [text[position] ?? new Printed("\\scan_stop: ")];
}

/** A token of the subject comes wrapped, so that one expansion gives it back. Those of a name are bare. */
function wrapped({ r, call }: Context, token: Token): Printed {
  const reader = enclosing(call, "match_cs:n", "peek_aux:nnTF")?.name;
  const [text, catcode] = [tokensValue(r, [token]), catcodeOf(token)];
  if (token === END_OF_INPUT || reader === "match_cs:n") return new Printed(text);
  if (catcode === Catcode.beginGroup) return new Printed(`\\exp_after:wN ${text}\\if_false: }\\fi: `);
  if (catcode === Catcode.endGroup) return new Printed(`\\if_false: {\\fi: ${text}`);
  // A peek asks whether the token is expandable, which depends on the document.
  if (reader !== undefined && isDefinable(token)) return LEFT_OUT;
  return new Printed(reader === undefined || catcode === Catcode.parameter ? `\\exp_not:n {${text}}` : text);
}

/** Most characters of a replacement are put as they are. */
function replacing({ r }: Context, token: Token): unknown[] {
  const guarded: number[] = [Catcode.beginGroup, Catcode.endGroup, Catcode.parameter, Catcode.active];
  return [guarded.includes(catcodeOf(token)) ? LEFT_OUT : new Printed(tokensValue(r, [token]))];
}

/** The macro that stood before a character with a category, or the filler for it. */
function readerOf({ r, call }: Context): unknown {
  return enclosing(call, "replacement_cat:NNN") ? r.stream.value.last.reader : "?";
}

/** The code that makes the automaton, which a public function puts together from its own first argument. */
function building({ r, call }: Context): Printed {
  const outermost = enclosing(call, /^\\/);
  const [regex] = outermost?.args ?? [];
  if (!Array.isArray(regex) || outermost?.name.includes("case")) return LEFT_OUT;
  const isPeek = outermost?.name.startsWith("\\peek");
  const first =
    call.name === "peek_aux:nnTF" && call.caller?.name === "peek:nnTF" ? "disable_submatches: " : "";
  const builder = isPeek ? `build_aux:Nn ${boolValue(false)}` : "build:n ";
  return new Printed(`${first && `\\__regex_${first}`}\\__regex_${builder}{${tokensValue(r, regex)}}`);
}

/** A request names no variable for its result. */
const variable = (type: string): Printed => new Printed(`⟨${type} var⟩`);
const hexadecimal = (catcode: number): string => catcode.toString(16).toUpperCase();
const repeats = ({ min, more, lazy }: Quantifier): unknown[] => [min, more, lazy];
const compiled = ({ r }: Context, regex: Regex): Printed => new Printed(regexValue(r, regex));
const transition = (made: Transition): unknown =>
  "macroName" in made ? made : own(made === free ? "action_free:n" : "action_free_group:n");

function opener(fragment: Opener): Printed {
  if (fragment.kind === "openClass") return own(`class:NnnnN ${boolValue(fragment.positive).trim()}`);
  if (fragment.kind === "openGroup") return LEFT_OUT;
  const text = `\\__regex_item_catcode${fragment.reverse ? "_reverse" : ""}:nT {${fragment.mask}}`;
  return new Printed(text);
}

/** These hand `\__regex_compile_one:n` its tests as they will stand in the compiled regex. */
const SPELLS_ITS_TESTS = /^compile_(\/.|\.|end_cs):$/;

function tests({ r, call }: Context, items: readonly Item[]): unknown[] {
  const [item] = items;
  if (item.kind === "equal")
    return [own(`item_equal:n {\\int_value:w \`${readable(r.engine, String(call.caller?.args[0]))}}`)];
  return [SPELLS_ITS_TESTS.test(call.caller?.name ?? "") ? new Printed(itemsValue(r, items)) : LEFT_OUT];
}

function listOf({ r }: Context, { items }: Cases): Printed {
  const texts = items.map((item) => ("text" in item ? item.text : item));
  if (!texts.every((text) => Array.isArray(text))) return LEFT_OUT;
  return new Printed(texts.map((text) => `{${tokensValue(r, text)}}`).join(""));
}

const group: Rule = (c, { regex, quantifier }: Group) => [compiled(c, regex), ...repeats(quantifier)];

/** The group around the whole regex is given a variable, and under `\ur` a group takes nothing. */
function groupInRegex(context: Context, element: Group): readonly unknown[] {
  const { caller } = context.call;
  if (caller?.name === "compile_ur_end:") return [];
  if (caller?.name !== "build_aux:NN") return group(context, element as never);
  return [caller.caller?.name === "build_aux:Nn" ? INTERNAL_REGEX : LEFT_OUT, ...repeats(element.quantifier)];
}

const subjectAnd =
  (type: string): Rule =>
  (c, _: unknown, text: Tokens) => [building(c), text, variable(type)];

/** By the names of macros, less `\__regex_`. */
const RULES: readonly (readonly [names: string, Rule])[] = [
  [
    "toks_set:Nn",
    (c, register: number, token: Token) => [
      register,
      c.call.caller?.name === "query_set_aux:nN" ? wrapped(c, token) : LEFT_OUT,
    ],
  ],
  [
    "toks_put_left:Ne toks_put_right:Ne",
    ({ r, call }, register: number, actions: Action[]) => [
      register,
      /^(build_aux|case_build_aux|build_for_cs|group_submatches)/.test(call.caller?.name ?? "")
        ? new Printed(actionsValue(r, actions))
        : LEFT_OUT,
    ],
  ],
  ["tl_odd_items:n tl_even_items:n case_build:n case_replacement:n", () => [LEFT_OUT]],
  [
    "item_exact_cs:n show_item_exact_cs:n",
    ({ r }, item: ExactCsItem) => [new Printed(itemsValue(r, [item]).replace(/^.*?\{|\}$/g, ""))],
  ],
  ["item_cs:n build_for_cs:n compile_ur:n", (c, regex: Regex) => [compiled(c, regex)]],

  ["escape_loop:N escape_\\:w escape_x_test:N escape_x_testii:N escape_x:N", nextCharacter],
  ["escape_/x:w escape_x_loop:N hexadecimal_use:NTF", () => []],

  ["get_digits:NTFw", (c, register: unknown) => [register, LEFT_OUT, LEFT_OUT, ...ahead(c)]],
  ["if_raw_digit:NNTF if_end_range:NNTF", (_, next: Pair) => pair(next)],
  ["compile_use:n case_build_loop:n", (_, regex: object) => ["text" in regex ? regex.text : LEFT_OUT]],
  ["compile_one:n", tests],
  ["compile_abort_tokens:n", (_, text: string) => [text]],
  ["compile_if_quantifier:TFw", (c) => [LEFT_OUT, LEFT_OUT, ...ahead(c)]],
  ["compile_quantifier_abort:eNN", (c) => [LEFT_OUT, ...ahead(c)]],
  [
    "compile_quantifier:w compile_quantifier_lazyness:nnNN compile_quantifier_braced_auxi:w " +
      "compile_quantifier_braced_auxii:w compile_quantifier_braced_auxiii:w compile_raw:N compile_range:Nw " +
      "compile_class:NN compile_class_posix_test:w compile_special_group_i:w compile_c_test:NN compile_c_C:NN " +
      "compile_c_[:w compile_c_lbrack_loop:NN compile_/u: compile_u_loop:NN replacement_g:w " +
      "replacement_g_digits:NN replacement_c:w replacement_u:w replacement_cat:NNN replacement_error:NNN",
    (c, ...args) => [...args, ...ahead(c)],
  ],
  ["compile_lparen:w compile_special_group_-:w compile_class_posix_end:w", (c) => ahead(c, 2)],
  [
    "compile_anchor_letter:NNN",
    (_, letter: string, positive: boolean, test: string) => [letter, positive, own(`${test}_test:`)],
  ],
  [
    "compile_class:TFNN",
    (c, plain: Opener, negated: Opener) => [opener(plain), opener(negated), ...ahead(c)],
  ],
  // It takes back what its caller has left for the case that no POSIX class follows.
  [
    "compile_class_posix:NNNNw",
    (c) => [own("compile_raw:N"), "[", own("compile_special:N"), ":", ...ahead(c)],
  ],
  ["compile_group_begin:N", (_, type: GroupType) => [own(GROUP_MACROS[type])]],
  ["compile_cs_aux:Nn", ({ r }, [first]: Regex) => [own("branch:n"), new Printed(elementsValue(r, first))]],
  [
    "compile_u_brace:NNN",
    (c, end: unknown) => [own(end === urEnd ? "compile_ur_end:" : "compile_u_end:"), ...ahead(c)],
  ],
  [
    "compile_cs_aux:NNnnnN compile_ur_end: compile_u_end: compile_u_payload: compile_u_in_cs: compile_u_not_cs: " +
      "command_K: group_end_replace_try: clean_bool:n clean_int:n clean_regex:n clean_branch:n " +
      "clean_assertion:Nn clean_class:NnnnN clean_group:nnnN clean_class:n clean_class_loop:nnn",
    () => [],
  ],

  ["show:N", ({ call }) => [call.caller?.name === "show:Nn" ? INTERNAL_REGEX : LEFT_OUT]],
  ["show:Nn show:NN", (_, regex: unknown) => [LEFT_OUT, typeof regex === "number" ? [regex] : regex]],
  [
    "show_one:n",
    (_, line: string) => [
      /^(\+-branch|any token|Reversed match|control sequence$|,-group)/.test(line) ? line : LEFT_OUT,
    ],
  ],
  [
    "show_scope:nn",
    (_, heading: string) => [heading.startsWith("categories") ? LEFT_OUT : heading, LEFT_OUT],
  ],
  ["show_group_aux:nnnnN", (c, note: string, element: never) => [note, ...group(c, element)]],
  ["msg_repeated:nnN", (_, quantifier: Quantifier) => repeats(quantifier)],

  ["build:N", () => [LEFT_OUT]],
  [
    "build_aux:NN",
    ({ call }, wildcard: boolean) => [
      wildcard,
      call.caller?.name === "build_aux:Nn" ? INTERNAL_REGEX : LEFT_OUT,
    ],
  ],
  ["case_build_aux:Nn", (_, wildcard: boolean) => [wildcard, LEFT_OUT]],
  [
    "build_transition_left:NNN build_transition_right:nNn",
    (_, made: Transition, from: number, to: number) => [transition(made), from, to],
  ],
  [
    "build_transitions_lazyness:NNNNN",
    (_, lazy: boolean, leave: Transition, leaveTo: unknown, repeat: Transition, repeatTo: unknown) => [
      lazy,
      transition(leave),
      leaveTo,
      transition(repeat),
      repeatTo,
    ],
  ],
  [
    "class:NnnnN show_class:NnnnN",
    ({ r }, { positive, items, quantifier }: Class) => [
      positive,
      items.some(({ kind }) => kind === "strayBranch") ? LEFT_OUT : new Printed(itemsValue(r, items)),
      ...repeats(quantifier),
    ],
  ],
  [
    "group_aux:nnnnN",
    (_, label: number, __: unknown, quantifier: Quantifier) => [label, LEFT_OUT, ...repeats(quantifier)],
  ],
  ["group:nnnN group_no_capture:nnnN group_resetting:nnnN", groupInRegex],
  [
    "group_resetting_loop:nnNn",
    ({ r }, highest: number, first: number, regex: Regex, index: number) => [
      highest,
      first,
      ...(index < regex.length
        ? [own("branch:n"), new Printed(elementsValue(r, regex[index]))]
        : [LEFT_OUT, ""]),
    ],
  ],
  ["branch:n", ({ r }, elements: Branch) => [new Printed(elementsValue(r, elements))]],
  ["assertion:Nn", (_, { positive, test }: Assertion) => [positive, own(`${test}_test:`)]],

  [
    "match_one_token:nnN",
    (c, token: Token, char: number, catcode: number) => [wrapped(c, token), char, hexadecimal(catcode)],
  ],
  [
    "multi_match:n",
    ({ call }) => [/^(extract|replace)_all/.test(call.caller?.name ?? "") ? own("extract:") : LEFT_OUT],
  ],
  ["use_state_and_submatches:w", (_, [state, ...submatches]: number[]) => [state, submatches.join()]],
  [
    "action_free_aux:nn",
    ({ call }, _: number, shift: number) => [
      new Printed(
        call.caller?.name === "action_free:n" ? "> \\l__regex_step_int \\else: " : "< \\l__regex_step_int ",
      ),
      shift,
    ],
  ],
  ["store_submatches:nn", (_, submatches: number[], state: number) => [positionsValue(submatches), state]],

  [
    "replacement_do_one_match:n query_range:nn query_submatch:n",
    (_, __: unknown, ...numbers: number[]) => numbers,
  ],
  [
    "replacement_exp_not:N replacement_exp_not:V peek_replacement_token:n peek_replacement_var:N \\regex_new:N",
    (_, token: Token) => [[token]],
  ],
  ["replacement_set:n case_replacement_aux:n extract_check:n group_end_replace_check:n", () => [LEFT_OUT]],
  ["replacement_put:n peek_replacement_put:n", replacing],
  ["replacement_cu_aux:Nw", (_, gives: string) => [own(`replacement_exp_not:${gives === "cs" ? "N" : "V"}`)]],
  ["replacement_char:nNN", (c, _: number, char: string) => [LEFT_OUT, readerOf(c), char]],
  [
    [...CATEGORY_LETTERS].map((letter) => `replacement_c_${letter}:w`).join(" "),
    (c, char: string) => [readerOf(c), char],
  ],

  ["\\regex_set:Nn \\regex_gset:Nn \\regex_const:Nn", (_, name: Token, text: Tokens) => [[name], text]],
  [
    "\\regex_count:nnN \\regex_count:NnN",
    (_, regex: unknown, subject: Tokens) => [regex, subject, variable("int")],
  ],
  ["\\regex_match_case:nnTF match_case:nnTF", (_, __: Cases, subject: Tokens) => [LEFT_OUT, subject]],
  [
    "\\regex_replace_case_once:nNTF \\regex_replace_case_all:nNTF",
    (c, cases: Cases) => [listOf(c, cases), variable("tl")],
  ],
  ["query_set_aux:nN", (c, token: Token, catcode: number) => [wrapped(c, token), hexadecimal(catcode)]],
  ["if_match:nn peek_replace:nnTF", (c, _: unknown, text: Tokens) => [building(c), text]],
  ["count:nnN", subjectAnd("int")],
  ["extract_once:nnN extract_all:nnN split:nnN", subjectAnd("seq")],
  ["replace_once:nnN replace_all:nnN", subjectAnd("tl")],
  ["replace_once_aux:nnN replace_all_aux:nnN", (c) => [building(c), LEFT_OUT, variable("tl")]],
  ["group_end_extract_seq:N extract_seq:N extract_seq:NNn", () => [variable("seq")]],
  ["group_end_replace:N", () => [variable("tl")]],
  ["peek:nnTF peek_aux:nnTF", (c) => [building(c), LEFT_OUT]],
  ["peek_remove_end:n", (c, token: Token) => [wrapped(c, token)]],
  [
    "peek_reinsert:N",
    ({ r, call }) => [
      new Printed(`\\l__regex_peek_${r.success.value && call.caller?.name === "peek_end:"}_tl `),
    ],
  ],
  [
    "input_item:n reinsert_item:n query_set_item:n",
    (c, _: unknown, token: Token) =>
      c.call.name === "reinsert_item:n" ? replacing(c, token) : [wrapped(c, token)],
  ],
];

const BY_NAME = new Map(RULES.flatMap(([names, rule]) => names.split(" ").map((name) => [name, rule])));

/** The values that stand for the arguments in the original, in their order there. */
export function passedBy(r: RegexMachine, call: Call): readonly unknown[] {
  const rule = BY_NAME.get(call.name);
  if (rule !== undefined) return rule({ r, call }, ...(call.args as never[]));
  const [, type] = /^\\regex_(?:(extract|split)|replace)/.exec(call.name) ?? [];
  const takesVariable = /^\\regex_.*NTF$/.test(call.name);
  return takesVariable ? call.args.with(-1, variable(type ? "seq" : "tl")) : call.args;
}
