// The memo matches nothing itself. It sets the port's variables, has the port take one step, and reads them.
import * as bool from "../expl3/bool";
import * as int from "../expl3/int";
import * as tl from "../expl3/tl";
import { charOf } from "../expl3/tl-analysis";
import { computeCaseChangedChar, maybeComputeCcc, useItems } from "../l3regex/helpers/items";
import type { RegexMachine } from "../l3regex/machine";
import { redefine, redefineAs } from "../l3regex/macro";
import { storeState } from "../l3regex/match/actions";
import { MIN_POS, feed, matchOnceInit, matchOneActive } from "../l3regex/match/match";
import { END_CATCODE, END_CHAR, type Class } from "../l3regex/regex";
import { END_OF_INPUT, catcodeOf, type Token } from "../tex/token";

/** All that a step depends on, but for its token. */
export interface Situation {
  /** Those of the threads, best first. */
  readonly states: readonly number[];
  /** A character that assertions cannot tell from the last one read. */
  readonly lastChar: number;
  /** For the first step of an attempt: whether the match before it was empty. */
  readonly afterEmptyMatch?: boolean;
}

/** How a thread comes by its submatches. */
export interface Origin {
  /** The rank of the thread whose submatches it has, or {@link NO_PARENT}. */
  readonly parent: number;
  /** Those of them that are set to the current position. */
  readonly slots: readonly number[];
}

export const NO_PARENT = -1;

export interface Step {
  readonly states: readonly number[];
  readonly origins: readonly Origin[];
  /** Of the thread that succeeds, if one does. */
  readonly winner: Origin | undefined;
  readonly isEmptyMatch: boolean;
  /** The case that it sets, or 0. */
  readonly case: number;
}

const WILDCARD_STATE = 1;

/** Which of the tests accept the token. None of them may start a nested match. */
export function askTests(
  r: RegexMachine,
  tests: readonly Pick<Class, "items" | "positive">[],
  token: Token,
): boolean[] {
  return r.saveStack.inGroup(() => {
    redefineAs(r, maybeComputeCcc, computeCaseChangedChar);
    tl.set(r.currToken, token);
    int.set(r.currChar, charOf(token));
    int.set(r.currCatcode, catcodeOf(token));
    return tests.map(({ items, positive }) => useItems(r, items) === positive);
  });
}

/** Has the port start an attempt, and then gives it these threads in place of its own. */
export function startAttempt(
  r: RegexMachine,
  startPos: number,
  afterEmptyMatch: boolean,
  threads: readonly (readonly [state: number, submatches: readonly number[]])[],
): void {
  int.set(r.successPos, startPos);
  r.emptySuccess.set(afterEmptyMatch);
  redefine(r, matchOnceInit, matchOnceInit.body);
  matchOnceInit(r);
  int.setEq(r.maxThread, r.minThread);
  for (const [state, submatches] of threads) {
    tl.set(r.currSubmatches, submatches);
    storeState(r, state);
  }
}

export function feedToken(r: RegexMachine, token: Token): boolean {
  return token === END_OF_INPUT
    ? feed(r, token, END_CHAR, END_CATCODE)
    : feed(r, token, charOf(token), catcodeOf(token));
}

/** In place of positions, each thread is given a negative number that names it. The wildcard's has no submatches. */
function markOf(state: number, rank: number): number {
  return state === WILDCARD_STATE ? 0 : -1 - rank;
}

function originOf(submatches: readonly number[], first: number): Origin {
  let parent = NO_PARENT;
  const slots: number[] = [];
  for (let index = first; index < submatches.length; index++) {
    if (submatches[index] < 0) parent = -1 - submatches[index];
    if (submatches[index] > 0) slots.push(index - first);
  }
  return { parent, slots };
}

/** `stepsTaken` must grow from one call to the next, so that the marks of earlier steps count as old. */
export function askStep(r: RegexMachine, situation: Situation, token: Token, stepsTaken: number): Step {
  const { states, lastChar, afterEmptyMatch } = situation;
  const caseBefore = r.case.value;
  return r.saveStack.inGroup(() => {
    const slots = 2 * r.capturingGroup.value;
    const threads = states.map(
      (state, rank) => [state, new Array<number>(slots).fill(markOf(state, rank))] as const,
    );
    startAttempt(r, MIN_POS, afterEmptyMatch === true, threads);
    if (afterEmptyMatch === undefined) int.incr(r.currPos);
    int.set(r.currChar, lastChar);
    int.set(r.step, 2 * stepsTaken);
    int.gzero(r.case);
    bool.setFalse(r.freshThread);
    tl.set(r.everyMatch, () => undefined);
    feedToken(r, token);
    const queued: number[][] = [];
    for (let rank = 0; rank < r.maxThread.value; rank++) queued.push(matchOneActive(r, rank));
    const step = {
      states: queued.map(([state]) => state),
      origins: queued.map((thread) => originOf(thread, 1)),
      winner: r.matchSuccess.value ? originOf(r.successSubmatches.value, 0) : undefined,
      isEmptyMatch: r.emptySuccess.value,
      case: r.case.value,
    };
    int.gset(r.case, caseBefore);
    return step;
  });
}
