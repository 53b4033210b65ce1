import { msgError, type Message } from "../../expl3/msg";
import { braceDepths } from "../../expl3/tl";
import { checkHardLimit } from "../../tex/limits";
import type { Tokens } from "../../tex/token";
import type { Nfa } from "../build/nfa";
import { withStandardEscapeChar } from "../escape";
import type { RegexMachine } from "../machine";
import { messages } from "../messages";
import { compileReplacement, replacementApply } from "../replace/compile";
import { Expander } from "../replace/expand";
import { addBraces, indexOfExtraRightBrace, requireMisorderRepair } from "./braces";
import { MIN_SUBMATCH, Query, Submatches } from "./query";
import { buildArgument, buildCases, runMatcher, type RegexArgument } from "./run";

export interface Replaced {
  readonly matched: boolean;
  readonly tokens: Tokens;
  /** The positions of the matches, `groups` entries for each. */
  readonly submatches: Submatches;
  readonly groups: number;
}

export interface ReplacementCase {
  readonly regex: RegexArgument;
  readonly replacement: Tokens;
}

/** @macro \regex_replace_once:nnN \regex_replace_once:NnN \__regex_replace_once:nnN */
export function regexReplaceOnce(
  tex: RegexMachine,
  regex: RegexArgument,
  replacement: Tokens,
  subject: Tokens,
): Replaced {
  return withStandardEscapeChar(tex, () =>
    replaceOnce(tex, buildArgument(tex, regex), [replacement], subject),
  );
}

/** @macro \regex_replace_all:nnN \regex_replace_all:NnN \__regex_replace_all:nnN */
export function regexReplaceAll(
  tex: RegexMachine,
  regex: RegexArgument,
  replacement: Tokens,
  subject: Tokens,
): Replaced {
  return withStandardEscapeChar(tex, () =>
    replaceAll(tex, buildArgument(tex, regex), [replacement], subject),
  );
}

/** @macro \regex_replace_case_once:nNTF */
export function regexReplaceCaseOnce(
  tex: RegexMachine,
  cases: readonly ReplacementCase[],
  subject: Tokens,
): Replaced {
  return replaceCases(tex, cases, subject, replaceOnce);
}

/** @macro \regex_replace_case_all:nNTF */
export function regexReplaceCaseAll(
  tex: RegexMachine,
  cases: readonly ReplacementCase[],
  subject: Tokens,
): Replaced {
  return replaceCases(tex, cases, subject, replaceAll);
}

/** @macro \__regex_tl_odd_items:n \__regex_tl_even_items:n \__regex_tl_even_items_loop:nn */
function replaceCases(
  tex: RegexMachine,
  cases: readonly ReplacementCase[],
  subject: Tokens,
  replace: typeof replaceAll,
): Replaced {
  const regexes = cases.map(({ regex }) => regex);
  const replacements = cases.map(({ replacement }) => replacement);
  return withStandardEscapeChar(tex, () => replace(tex, buildCases(tex, regexes), replacements, subject));
}

/** Cases count from 1, and a plain regex leaves the case at 0. */
function indexOfCase(caseNumber: number): number {
  return Math.max(caseNumber - 1, 0);
}

/**
 * Compiles a replacement only if it is needed.
 * @macro \__regex_replace_once_aux:nnN
 */
function replaceOnce(tex: RegexMachine, nfa: Nfa, texts: readonly Tokens[], subject: Tokens): Replaced {
  const groups = nfa.capturingGroup;
  const submatches = new Submatches(tex);
  const matcher = runMatcher(tex, nfa, subject, { submatches: true });
  if (!matcher.success) return { matched: false, tokens: subject, submatches, groups };
  const zeroth = submatches.extract(matcher);
  const query = new Query(tex, subject, submatches);
  const replacement = compileReplacement(tex, texts[indexOfCase(matcher.caseNumber)], groups);
  const tokens = expandBalanced(tex, query, (expander) => {
    expander.doOneMatch(replacement, zeroth);
    query.appendRange(expander.output, submatches.end.get(zeroth), query.maxPos);
  });
  return { matched: true, tokens, submatches, groups };
}

/**
 * Compiles every replacement, even if nothing matched.
 * @macro \__regex_replace_all_aux:nnN \__regex_case_replacement:n \__regex_case_replacement_aux:n
 */
function replaceAll(tex: RegexMachine, nfa: Nfa, texts: readonly Tokens[], subject: Tokens): Replaced {
  const groups = nfa.capturingGroup;
  const submatches = new Submatches(tex);
  const { success, startPos } = runMatcher(tex, nfa, subject, {
    submatches: true,
    everyMatch: (m) => submatches.extract(m),
  });
  const query = new Query(tex, subject, submatches);
  const compile = nfa.hasCases ? replacementApply : compileReplacement;
  const replacements = texts.map((text) => compile(tex, text, groups));
  const tokens = expandBalanced(tex, query, (expander) => {
    for (let zeroth = MIN_SUBMATCH; zeroth < submatches.next; zeroth += groups) {
      expander.doOneMatch(replacements[indexOfCase(submatches.case.cells[zeroth])], zeroth);
    }
    query.appendRange(expander.output, startPos, query.maxPos);
  });
  return { matched: success, tokens, submatches, groups };
}

/**
 * Adds the braces that the result lacks. LaTeX works out their number from the balance of each submatch, then
 * expands the result again with one more pair each time that a brace closes too early. We count on the result,
 * and only repeat the errors that each of those tries would raise.
 * @macro \__regex_group_end_replace:N \__regex_group_end_replace_try: \__regex_group_end_replace_check:w
 * @macro \__regex_group_end_replace_check:n \__regex_submatch_balance:n \__regex_replacement_balance_one_match:n
 */
function expandBalanced(tex: RegexMachine, query: Query, expand: (expander: Expander) => void): Tokens {
  const expander = new Expander(tex, query);
  const { output } = expander;
  const errors: { message: Message; offset: number }[] = [];
  const { report } = tex;
  tex.report = (message) => checkHardLimit("messages", errors.push({ message, offset: output.length }));
  try {
    expand(expander);
  } finally {
    tex.report = report;
  }
  const { final, lowest } = braceDepths(output);
  const firstTry = Math.max(-final, 0);
  if (-lowest > firstTry) requireMisorderRepair(tex);
  for (let left = firstTry; left <= -lowest && errors.length > 0; left++) {
    const end = left < -lowest ? indexOfExtraRightBrace(output, left) : output.length;
    for (const { message, offset } of errors) if (offset <= end) report(message);
  }
  if (final === 0 && lowest === 0) return output;
  msgError(tex, messages.resultUnbalanced("replacing", 0 - lowest, final - lowest));
  return addBraces(0 - lowest, output, final - lowest);
}
