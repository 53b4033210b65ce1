// The frame of the matcher: all threads read the subject in step, one token at a time, best thread first.
import * as bool from "../../expl3/bool";
import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import * as str from "../../expl3/str";
import * as tl from "../../expl3/tl";
import * as tlAnalysis from "../../expl3/tl-analysis";
import * as tlBuild from "../../expl3/tl-build";
import { Derailment } from "../../tex/errors";
import { HARD_LIMITS, hardLimitExceeded } from "../../tex/limits";
import { END_OF_INPUT, catcodeOf, charCodeOf, type Token, type Tokens } from "../../tex/token";
import { maplikeBreak } from "../helpers/general";
import { computeCaseChangedChar, maybeComputeCcc } from "../helpers/items";
import type { RegexMachine, Tl } from "../machine";
import { macro, redefine, redefineAs, routine } from "../macro";
import { END_CATCODE, END_CHAR } from "../regex";
import { storeState } from "./actions";
import { useStateAndSubmatches } from "./states";

/** The position of the first token. 1 is the start of the subject, and 0 means "not captured". */
export const MIN_POS = 2;

/** Matches one token, and any that this has to read again. Says whether the loop over the subject goes on. */
export function feed(r: RegexMachine, token: Token, char: number, catcode: number): boolean {
  return r.pending.run(() => matchOneToken(r, token, char, catcode));
}

export const match = macro("__regex_match:n", (r, subject: Tokens): void => {
  matchInit(r);
  matchOnceInit(r);
  const goesOn = tlAnalysis.mapInline(r, subject, (token, char, catcode) => feed(r, token, char, catcode));
  if (goesOn) feed(r, END_OF_INPUT, END_CHAR, END_CATCODE);
});

/** Matches the name of a control sequence, with its threads stored after those of the outer match. */
export const matchCs = macro("__regex_match_cs:n", (r, name: string): void => {
  int.setEq(r.minThread, r.maxThread);
  matchInit(r);
  matchOnceInit(r);
  const goesOn = str.mapInline(name, (token) => feed(r, token, charCodeOf(token), catcodeOf(token)));
  if (goesOn) feed(r, END_OF_INPUT, END_CHAR, END_CATCODE);
});

export const matchInit = macro("__regex_match_init:", (r): void => {
  bool.gsetFalse(r.success);
  int.stepInline(r.minState.value, 1, r.maxState.value - 1, (state) =>
    intarray.gset(r.stateActive, state, 1),
  );
  int.zero(r.step);
  int.set(r.minPos, MIN_POS);
  int.setEq(r.successPos, r.minPos);
  int.set(r.lastCharSuccess, END_CHAR);
  tlBuild.begin(r.matchedAnalysis);
  tl.clear(r.currAnalysis);
  int.set(r.minSubmatch, 1);
  int.setEq(r.submatch, r.minSubmatch);
  bool.setFalse(r.emptySuccess);
});

/** Whether a match here would be the second empty one in the same place. Each attempt defines it anew. */
export const ifTwoEmptyMatches = macro("__regex_if_two_empty_matches:F", (): boolean => false);

function isAtStart(r: RegexMachine): boolean {
  return r.startPos.value === r.currPos.value;
}

/** Starts an attempt where the last match ended, with one thread, and gives it the tokens read since then. */
export const matchOnceInit = macro("__regex_match_once_init:", (r): void => {
  if (r.step.value > 2 * HARD_LIMITS["matching steps"]) throw hardLimitExceeded("matching steps");
  redefine(r, ifTwoEmptyMatches, r.emptySuccess.value ? isAtStart : ifTwoEmptyMatches.body);
  int.setEq(r.startPos, r.successPos);
  bool.setFalse(r.matchSuccess);
  tl.set(r.currSubmatches, new Array<number>(2 * r.capturingGroup.value).fill(0));
  int.setEq(r.maxThread, r.minThread);
  storeState(r, r.minState.value);
  int.set(r.currPos, r.startPos.value - 1);
  int.setEq(r.currChar, r.lastCharSuccess);
  const readBeyond = tlBuild.getIntermediate(r.matchedAnalysis).concat(r.currAnalysis.value);
  matchOnceInitAux(r);
  r.pending.insertEach(readBeyond, (token) => {
    if (token === END_OF_INPUT) matchOneToken(r, token, END_CHAR, END_CATCODE);
    else matchOneToken(r, token, tlAnalysis.charOf(token), catcodeOf(token));
  });
});

export const matchOnceInitAux = macro("__regex_match_once_init_aux:", (r): void => {
  tlBuild.begin(r.matchedAnalysis);
  tl.clear(r.currAnalysis);
});

export const singleMatch = macro("__regex_single_match:", (r): void => {
  tl.set(r.everyMatch, (r) => {
    bool.gsetEq(r.success, r.matchSuccess);
    maplikeBreak(r);
  });
});

export const multiMatch = macro("__regex_multi_match:n", (r, onMatch: Tl): void => {
  tl.set(r.everyMatch, (r) => {
    if (!r.matchSuccess.value) return maplikeBreak(r);
    bool.gsetTrue(r.success);
    onMatch(r);
    if (r.successPos.value === r.startPos.value && !r.emptySuccess.value) throw endlessEmptyMatch();
    matchOnceInit(r);
  });
});

function endlessEmptyMatch(): Derailment {
  return new Derailment(
    "TeX capacity exceeded, sorry [parameter stack size=20000].",
    "After a \\K that failed, LaTeX does not notice that a match is empty, and finds it again for ever.",
  );
}

/** Gives a token to each thread in turn. One that succeeds drops those after it, which are worse. */
export const matchOneToken = macro(
  "__regex_match_one_token:nnN",
  (r, token: Token, char: number, catcode: number): void => {
    int.add(r.step, 2);
    int.incr(r.currPos);
    int.setEq(r.lastChar, r.currChar);
    redefineAs(r, maybeComputeCcc, computeCaseChangedChar);
    tl.set(r.currToken, token);
    int.set(r.currChar, char);
    int.set(r.currCatcode, catcode);
    tlBuild.putAllRight(r.matchedAnalysis, r.currAnalysis.value);
    tl.set(r.currAnalysis, [token]);
    const threads: number[][] = [];
    int.stepInline(r.minThread.value, 1, r.maxThread.value - 1, (index) =>
      threads.push(matchOneActive(r, index)),
    );
    int.setEq(r.maxThread, r.minThread);
    r.pending.run(() => r.pending.insertEach(threads, (thread) => useStateAndSubmatches(r, thread)));
    bool.setFalse(r.freshThread);
    if (r.maxThread.value === r.minThread.value || r.currChar.value === END_CHAR) useEveryMatch(r);
  },
);

/** A copy of the thread, since its cells are about to be reused: its state, then its submatches. */
export const matchOneActive = macro("__regex_match_one_active:n", (r, index: number): number[] => {
  const size = r.capturingGroup.value * 2 + 1;
  return intarray.rangeToClist(r.threadInfo, 1 + index * size, (1 + index) * size);
});

/** Runs `\l__regex_every_match_tl`, at the end of each attempt. */
export const useEveryMatch = routine((r): void => r.everyMatch.value(r));
