// The functions that match against the machine's input. Each leaves in the input what is to be read next.
import * as group from "../../expl3/group";
import * as tl from "../../expl3/tl";
import * as tlAnalysis from "../../expl3/tl-analysis";
import * as tlBuild from "../../expl3/tl-build";
import { Derailment } from "../../tex/errors";
import { checkMainMemory } from "../../tex/limits";
import { meaningOf } from "../../tex/meaning";
import { END_OF_INPUT, RIGHT_BRACE, SPACE, braceStep, type Token, type Tokens } from "../../tex/token";
import type { RegexMachine, Tl } from "../machine";
import { macro, redefineAs, routine, type Body } from "../macro";
import { disableSubmatches } from "../match/actions";
import { feed, matchInit, matchOnceInit, singleMatch } from "../match/match";
import { expandUnlessProtected } from "../replace/expansion";

/** What to do once no thread is left, given the last token read. It ends in one of the two branches. */
export type PeekEnd = Body<[last: Token], boolean>;

/** Stands before each token that was read, and is given the meaning that the moment needs. */
export const inputItem = macro("__regex_input_item:n", (_r, _out: Token[], _token: Token): void => {});

export const peek = macro("__regex_peek:nnTF", (r, build: Tl, end: PeekEnd): boolean => {
  const buildWithoutSubmatches: Tl = (r) => {
    disableSubmatches(r);
    build(r);
  };
  return peekAux(r, buildWithoutSubmatches, end);
});

/** Reads tokens until no thread is left, which is at least one beyond the match. */
export const peekAux = macro("__regex_peek_aux:nnTF", (r, build: Tl, end: PeekEnd): boolean => {
  group.begin(r);
  tl.set(r.peekTrue, (r) => (group.end(r), true));
  tl.set(r.peekFalse, (r) => (group.end(r), false));
  singleMatch(r);
  build(r);
  matchInit(r);
  tlBuild.begin(r.peeked);
  matchOnceInit(r);
  const ranOut = tlAnalysis.peekMapInline(r, (token, char, catcode) => {
    analysePeeked(r, token);
    tlBuild.putRight(r.peeked, token);
    return feed(r, token, char, catcode);
  });
  if (ranOut) throw endOfInput();
  return end(r, r.currToken.value);
});

/** Whether the token is a brace or a space, or has been `\let` to one. No macro can take those as they are. */
function isSpecial(r: RegexMachine, token: Token): boolean {
  const meaning = meaningOf(r, token);
  return meaning?.kind === "character" && (meaning.token === SPACE || braceStep(meaning.token) !== 0);
}

/** To find out what a special token is, LaTeX looks at the one after it, which fixes that one's catcode. */
export const analysePeeked = routine((r, token: Token): void => {
  if (isSpecial(r, token)) r.input.back(r.input.next());
});

export const peekEnd = macro("__regex_peek_end:", (r): boolean =>
  peekReinsert(r, r.success.value ? r.peekTrue.value : r.peekFalse.value),
);

/**
 * Only the last token read goes back, even if more were read beyond the match. LaTeX passes it on inside
 * braces: a left brace is closed at once, and the brace that ended its group is lost.
 */
export const peekRemoveEnd = macro("__regex_peek_remove_end:n", (r, last: Token): boolean => {
  if (!r.success.value) return peekReinsert(r, r.peekFalse.value);
  if (braceStep(last) > 0) r.input.push([last, RIGHT_BRACE, ...takeUpToBrace(r, 1)]);
  else r.input.push([braceStep(last) < 0 ? RIGHT_BRACE : last]);
  return r.peekTrue.value(r);
});

export const peekReinsert = macro("__regex_peek_reinsert:N", (r, branch: Tl<boolean>): boolean => {
  const tokens: Token[] = [];
  redefineAs(r, inputItem, reinsertItem);
  for (const token of tlBuild.end(r.peeked)) inputItem(r, tokens, token);
  r.input.push(tokens);
  return branch(r);
});

export const reinsertItem = macro("__regex_reinsert_item:n", (_, out: Token[], token: Token): void => {
  out.push(token);
});

/** Takes the input up to the right brace that closes this many open ones. That brace is lost. */
export function takeUpToBrace(r: RegexMachine, open: number, expanding = false): Tokens {
  const tokens: Token[] = [];
  for (let depth = open, expansions = 0; ;) {
    const token = r.input.next();
    if (token === END_OF_INPUT) throw endOfInput();
    if (expanding && expandUnlessProtected(r, token)) checkMainMemory(++expansions);
    else if ((depth += braceStep(token)) === 0) return tokens;
    else tokens.push(token);
  }
}

function endOfInput(): Derailment {
  return new Derailment(
    "Emergency stop.",
    "The regex reads on beyond the subject, so that the answer depends on what follows it. " +
      "End the subject with a token that stops the regex.",
  );
}
