import type { Tokens } from "../../tex/token";
import { withStandardEscapeChar } from "../escape";
import type { RegexMachine } from "../machine";
import { buildArgument, buildCases, runMatcher, type RegexArgument } from "./run";

/** @macro \regex_match:nnTF \regex_match:NnTF \__regex_if_match:nn \__regex_return: */
export function regexMatch(tex: RegexMachine, regex: RegexArgument, subject: Tokens): boolean {
  return withStandardEscapeChar(
    tex,
    () => runMatcher(tex, buildArgument(tex, regex), subject, { submatches: false }).success,
  );
}

/**
 * The number, from 1, of the regex that matches earliest, or `undefined` if none matches.
 * @macro \regex_match_case:nnTF \__regex_match_case:nnTF
 */
export function regexMatchCase(
  tex: RegexMachine,
  regexes: readonly RegexArgument[],
  subject: Tokens,
): number | undefined {
  return withStandardEscapeChar(tex, () => {
    const matcher = runMatcher(tex, buildCases(tex, regexes), subject, { submatches: false });
    return matcher.success ? matcher.caseNumber : undefined;
  });
}

/** @macro \regex_count:nnN \regex_count:NnN \__regex_count:nnN */
export function regexCount(tex: RegexMachine, regex: RegexArgument, subject: Tokens): number {
  return withStandardEscapeChar(tex, () => {
    let count = 0;
    runMatcher(tex, buildArgument(tex, regex), subject, { submatches: false, everyMatch: () => count++ });
    return count;
  });
}
