// How a macro comes to call another, wherever the name of the other does not lead to one place in both sources.
import { compileSpecial } from "../../../l3regex/compile/compile";
import type { RegexMachine } from "../../../l3regex/machine";
import { END_CHAR, type Quantifier } from "../../../l3regex/regex";
import type { Directions } from "../source/site";
import type { Call } from "./calls";

type Choice = Directions["choice"];
type Chooser = (r: RegexMachine, caller: Call, inner: Call) => Choice;

const ITEM = /^(item_|prop_|posix_)/;
const ELEMENT = /^(branch|class|assertion|command_K|group|group_no_capture|group_resetting):/;
const BUILDER = /^(build:|build_aux:|case_build:)/;

/** What stands for the call in the original and, where more than one call there could be meant, in the port. */
const ANCHORS: readonly (readonly [callers: RegExp, inner: RegExp, original?: string, port?: string])[] = [
  [/^item_reverse:/, ITEM, "#1"],
  [/^item_catcode:nT/, /^(item_(?!catcode:$)|prop_|posix_)/, "\\use:n"],
  [/^escape_unescaped:/, /./, "#1"],
  [/^escape_escaped:/, /./, "#2"],
  [/^compile:n/, /^compile_(raw|special|escaped):/, "\\__regex_escape_use:nnnn"],
  [/^compile_use:/, /^branch:/, "#1 \\l__regex_internal_regex"],
  [/^compile_u_brace:/, /^compile_ur?_end:/, "\\__regex_compile_u_loop:NN", "end(r"],
  [/^compile_ur_end:/, ELEMENT, "\\use:c"],
  [/^show:N$/, /^branch:/, "#1"],
  [/^show item_case\w+_range:/, /^show_char:/, undefined, "ends("],
  [/^show_one:/, /./, "#1"],
  [/^show_scope:/, /^(?!show_)/, "#2"],
  [/^(show_class|show_group_aux):/, /^(?!show_|msg_)/, "#2"],
  [/^show branch:/, ELEMENT, "\\use:n"],
  [/^(build_for_cs|branch):/, ELEMENT, "#1"],
  [/^build_transition_/, /^tests_action_cost:/, "#1"],
  [/^build_transitions_/, /^tests_action_cost:/, "#4", "repeat(r"],
  [/^group_aux:/, /^(branch|group_resetting_loop):/, "#2"],
  [/^group_resetting_loop:/, /^branch:/, "#3"],
  [/^match_one_token:/, /^use_state_and/, "\\__regex_match_one_active:n"],
  [
    /^match_one_token:/,
    /^(extract|match_once_init|maplike_break):/,
    "\\l__regex_every_match_tl",
    "useEveryMatch(r",
  ],
  [/^multi_match:/, /^extract:/, "#1", "onMatch(r"],
  [/^use_state:/, /./, "\\__regex_toks_use:w"],
  [
    /^replacement_apply:/,
    /^replacement_(normal|escaped|.brace):/,
    "\\__regex_escape_use:nnnn",
    "useStream(r",
  ],
  [/^replacement_apply:/, /^(replacement_set|case_replacement_aux):/, "#1", "use(r"],
  [/^replacement_balance_one_match:/, /./, "\\g__regex_balance_tl \\__regex_submatch_balance:n"],
  [
    /^peek_replace_end:/,
    /^(input_item|reinsert_item|query_submatch|replacement_exp_not):/,
    "\\__regex_replacement_do_one_match:n \\__regex_query_range:nn",
  ],
  [/^\\regex_(extract|replace|split)\w*:.nNTF/, /^(?!return:)/, "#1", "search(r"],
  [/^\\regex_match:/, /^if_match:/, undefined, "search(r"],
  [/^\\(regex_count|peek_regex_replace_once):/, /./, undefined, "body(r"],
  [/^(if_match|count|extract_once|extract_all|split|replace_\w+_aux|peek_aux):/, BUILDER, "#1", "build(r"],
  [/^replace_\w+_aux:/, /^(replacement:|case_replacement:|tl_even_items:)/, "#2", "compile(r"],
  [/^peek_aux:/, /^disable_submatches:/, "#1", "build(r"],
  [/^peek_aux:/, /^peek_\w*end:/, "#2", "end(r, r."],
  [
    /^group_end_replace_try:/,
    /^(query_submatch|replacement_exp_not):/,
    "\\l__regex_internal_a_tl",
    "expansion.run(",
  ],
  [/^(peek_reinsert|query_set_from_input_tl):/, /^input_item:/, "\\l__regex_input_tl"],
];

const among = (...tests: boolean[]): Choice => [
  tests.includes(true) ? tests.indexOf(true) : tests.length,
  tests.length + 1,
];
const isEnd = ({ args }: Call): boolean => args[1] === END_CHAR;
const timesMade = ({ made }: Call, { macro }: Call): number => made.filter((each) => each === macro).length;
const hasCompiled = ({ made }: Call): boolean => made[0]?.macroName === "__regex_compile:n";
const lastRead = (r: RegexMachine): string => r.stream.value.last.char;
const isInClass = (r: RegexMachine): boolean => r.mode.value % 2 !== 0;
/** The forms with a regex as text come before those with a variable. */
const form = ({ name }: Call): number => Number(name.includes(":N"));

/** Which of several places it is: in both sources, or in the original and then in the port. */
const CHOICES: readonly (readonly [
  caller: RegExp,
  inner: string | RegExp,
  original: Chooser,
  port?: Chooser,
])[] = [
  [/^match:n/, "match_one_token:nnN", (_, __, inner) => among(!isEnd(inner))],
  [
    /^match_cs:n/,
    "match_one_token:nnN",
    (_, __, inner) => among(inner.args[1] === 32, !isEnd(inner)),
    (_, __, inner) => among(!isEnd(inner)),
  ],
  [/^match_once_init:/, "match_one_token:nnN", (_, __, inner) => among(isEnd(inner))],
  [/^query_set:/, "query_set_aux:nN", (_, { made }, inner) => among(made.length === 0, inner.args[0] !== -1)],
  [/^compile_raw:/, /^(compile_one|item_equal):/, (r) => among(isInClass(r))],
  [
    /^compile_quantifier:/,
    "compile_quantifier_none:",
    (r) => among(r.stream.value.peek().reader === compileSpecial),
  ],
  [/^compile_\/[dhsvw]:/i, "compile_one:n", (_, { name }) => among(name === name.toLowerCase())],
  [/^\\regex_(extract|replace|split)/, /^(?!return:)/, (_, caller) => [2 + form(caller), 4]],
  [/^\\regex_(extract|replace|split)/, "return:", (_, caller) => [form(caller), 2]],
  [/^\\(regex_count|peek_regex_replace_once):/, /./, (_, caller) => [form(caller), 2]],
  [/^(prop|posix)_/, /^item_case/, (_, caller, inner) => [timesMade(caller, inner)], () => undefined],
  [/^get_digits:/, "if_raw_digit:NNTF", (_, { made }) => among(made.length === 0)],
  [
    /^compile_use:/,
    "branch:n",
    (_, caller) => [hasCompiled(caller) ? 3 : 2, 4],
    (_, caller) => among(!("text" in Object(caller.args[0])), !hasCompiled(caller)),
  ],
  [/^compile_class:TFNN/, "compile_class:NN", (r) => among(lastRead(r) === "^")],
  [
    /^compile_lparen:/,
    "compile_group_begin:N",
    (r) => among(lastRead(r) === "?"),
    (r) => among(lastRead(r) !== "?"),
  ],
  [/^compile_\/u:/, "compile_u_brace:NNN", (r) => among(lastRead(r) === "r")],
  [/^case_build_aux:/, "build_new_state:", (_, caller, inner) => [timesMade(caller, inner), 3]],
  [/^build_transitions_/, "tests_action_cost:n", (_, { args: [lazy] }) => among(lazy === true)],
  [/^class_repeat:nN/, /^build_transitions_/, (_, { args: [min] }) => among(min === 0)],
  [
    /^group_aux:/,
    "build_new_state:",
    (_, { args, made }) => among(made.length === 0 && (args[2] as Quantifier).min === 0),
  ],
  [/^group_repeat:nnN?$/, /^(build_new_state|group_submatches):/, (_, { args: [, min] }) => among(min === 0)],
  [/^group_resetting_loop:/, "branch:n", () => [1, 2]],
  [/^peek_end:/, "peek_reinsert:N", (r) => among(r.success.value)],
];

const fits = (pattern: string | RegExp, name: string): boolean =>
  typeof pattern === "string" ? pattern === name : pattern.test(name);

/** `name` is that of the code that runs, after "show " if `\__regex_show:N` has defined it. */
export function directionsTo(
  r: RegexMachine,
  name: string,
  caller: Call,
  inner: Call,
): { original: Directions; port: Directions } {
  const isRule = ([callers, called]: readonly [RegExp, string | RegExp, ...unknown[]]): boolean =>
    callers.test(name) && fits(called, inner.name);
  const [, , original, port] = ANCHORS.findLast(isRule) ?? [];
  const [, , inOriginal, inPort = inOriginal] = CHOICES.find(isRule) ?? [];
  return {
    original: { anchor: original, choice: inOriginal?.(r, caller, inner) },
    port: { anchor: port, choice: inPort?.(r, caller, inner) },
  };
}
