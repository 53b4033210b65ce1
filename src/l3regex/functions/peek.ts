// The functions that match against the machine's input. Each leaves in the input what is to be read next.
import { Derailment } from "../../tex/errors";
import { expandOnce } from "../../tex/expand";
import { checkMainMemory } from "../../tex/limits";
import { END_OF_INPUT, RIGHT_BRACE, braceStep, type Token, type Tokens } from "../../tex/token";
import { withStandardEscapeChar } from "../escape";
import type { RegexMachine } from "../machine";
import { compileReplacement } from "../replace/compile";
import { Expander, unbalancedNames } from "../replace/expand";
import { Query, Submatches } from "./query";
import { buildArgument, requireFunctions, type RegexArgument } from "./run";

function nextToken(tex: RegexMachine): Token {
  const token = tex.input.next();
  if (token !== END_OF_INPUT) return token;
  throw new Derailment(
    "Emergency stop.",
    "The regex reads on beyond the subject, so that the answer depends on what follows it. " +
      "End the subject with a token that stops the regex.",
  );
}

/**
 * Reads tokens until no thread is left, which is at least one beyond the match. `ifMatched` says what takes
 * their place after a match; otherwise they go back.
 * @macro \__regex_peek:nnTF \__regex_peek_aux:nnTF \__regex_peek_reinsert:N \__regex_reinsert_item:n
 * @macro \__regex_input_item:n
 */
function peek(
  tex: RegexMachine,
  regex: RegexArgument,
  submatches: boolean,
  ifMatched: (read: Tokens) => Tokens,
): boolean {
  requireFunctions(tex, "peekFunctions");
  return withStandardEscapeChar(tex, () => {
    const matcher = tex.matcher.load(buildArgument(tex, regex, false), submatches, 0);
    matcher.matchInit();
    matcher.matchOnceInit();
    const read: Token[] = [];
    do read.push(nextToken(tex));
    while (matcher.matchOneToken(read[read.length - 1]));
    matcher.endAttempt();
    tex.input.push(matcher.success ? ifMatched(read) : read);
    return matcher.success;
  });
}

/** @macro \peek_regex:nTF \peek_regex:NTF \__regex_peek_end: */
export function peekRegex(tex: RegexMachine, regex: RegexArgument): boolean {
  return peek(tex, regex, false, (read) => read);
}

/** @macro \peek_regex_remove_once:nTF \peek_regex_remove_once:NTF */
export function peekRegexRemoveOnce(tex: RegexMachine, regex: RegexArgument): boolean {
  return peek(tex, regex, false, (read) => peekRemoveEnd(tex, read[read.length - 1]));
}

/**
 * Only the last token read goes back, even if more were read beyond the match. LaTeX passes it on inside
 * braces: a left brace is closed at once, and the brace that ended its group is lost.
 * @macro \__regex_peek_remove_end:n
 */
function peekRemoveEnd(tex: RegexMachine, last: Token): Tokens {
  if (braceStep(last) === 0 || tex.behaviours.peekRemoveKeepsBrace) return [last];
  if (braceStep(last) < 0) return [RIGHT_BRACE];
  return [last, RIGHT_BRACE, ...takeUpToBrace(tex, 1)];
}

/** Takes the input up to the right brace that closes this many open ones. That brace is lost. */
function takeUpToBrace(tex: RegexMachine, open: number, expanding = false): Tokens {
  const tokens: Token[] = [];
  for (let depth = open, expansions = 0; ;) {
    const token = nextToken(tex);
    if (expanding && expandOnce(tex, token)) {
      checkMainMemory(++expansions);
      continue;
    }
    if ((depth += braceStep(token)) === 0) return tokens;
    tokens.push(token);
  }
}

/**
 * LaTeX expands the replacement between braces. If the names in it do not balance, another brace ends the
 * expansion, and the one meant for that stays in the input.
 */
function strayTokens(tex: RegexMachine, { openBraces }: Expander): Tokens {
  if (openBraces === 0) return [];
  if (!tex.behaviours.peekExpandsWithoutDefining) throw unbalancedNames();
  return [RIGHT_BRACE, ...(openBraces > 0 ? takeUpToBrace(tex, openBraces, true) : [])];
}

/**
 * No braces are added here: the input need not be balanced.
 * @macro \peek_regex_replace_once:nnTF \peek_regex_replace_once:NnTF \__regex_peek_replace:nnTF
 * @macro \__regex_peek_replace_end:
 */
export function peekRegexReplaceOnce(tex: RegexMachine, regex: RegexArgument, replacement: Tokens): boolean {
  return peek(tex, regex, true, (read) => {
    const submatches = new Submatches(tex);
    const zeroth = submatches.extract(tex.matcher);
    const query = new Query(tex, read, submatches);
    const expander = new Expander(tex, query, true);
    expander.doOneMatch(compileReplacement(tex, replacement, tex.matcher.program.nfa.capturingGroup), zeroth);
    query.appendRange(expander.output, submatches.end.get(zeroth), query.maxPos);
    return expander.output.concat(strayTokens(tex, expander));
  });
}
