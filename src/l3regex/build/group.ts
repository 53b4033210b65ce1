import { UNBOUNDED, type Group, type Quantifier, type Regex } from "../regex";
import { buildBranch, buildBranches } from "./branch";
import type { Builder } from "./builder";
import { free, freeGroup, submatch } from "./nfa";

const NO_CAPTURE = -1;

/** @macro \__regex_group:nnnN \__regex_group_no_capture:nnnN \__regex_group_resetting:nnnN */
export function buildGroup(b: Builder, { type, regex, quantifier }: Group): void {
  groupAux(b, type === "capturing" ? b.capturingGroup : NO_CAPTURE, quantifier, () => {
    if (type === "capturing") b.capturingGroup++;
    if (type === "resetting") resettingLoop(b, regex);
    else buildBranches(b, regex);
  });
}

/**
 * Builds the alternatives once, then repeats them as the quantifier says.
 * @macro \__regex_group_aux:nnnnN
 */
function groupAux(b: Builder, label: number, { min, more, lazy }: Quantifier, buildBody: () => void): void {
  b.tex.observer?.enter?.("\\__regex_group_aux:nnnnN");
  if (min === 0) {
    b.newState();
    b.transitionRight(freeGroup, b.leftState, b.rightState);
  }
  b.newState();
  b.pushLrStates();
  buildBody();
  b.popLrStates();
  if (more === 0) groupRepeat(b, label, min);
  else if (more === UNBOUNDED) groupRepeatUnbounded(b, label, min, lazy);
  else groupRepeatBounded(b, label, min, more, lazy);
  b.tex.observer?.leave?.("\\__regex_group_aux:nnnnN");
}

/**
 * In `(?|…)` every alternative numbers its groups from the same start.
 * @macro \__regex_group_resetting_loop:nnNn
 */
function resettingLoop(b: Builder, regex: Regex): void {
  const first = b.capturingGroup;
  let highest = first;
  for (const branch of regex) {
    b.capturingGroup = first;
    buildBranch(b, branch);
    highest = Math.max(highest, b.capturingGroup);
  }
  b.capturingGroup = highest;
}

/**
 * An exact count. Zero takes back the group's states; otherwise only the last copy captures.
 * @macro \__regex_group_repeat:nn
 */
function groupRepeat(b: Builder, label: number, count: number): void {
  if (count === 0) b.maxState = b.leftState - 1;
  else groupSubmatches(b, label, groupRepeatAux(b, count).lastCopy, b.rightState);
  b.newState();
}

/** @macro \__regex_group_submatches:nNN */
function groupSubmatches(b: Builder, label: number, start: number, end: number): void {
  if (label === NO_CAPTURE) return;
  b.toks.putLeft(start, submatch(label, "<"));
  b.toks.putLeft(end, submatch(label, ">"));
  b.tex.observer?.statesEdited?.(b, "\\__regex_group_submatches:nNN", start, end);
}

/**
 * Chains `count` copies of the group and moves `rightState` to the last. Returns where that copy starts,
 * and how many states a copy has.
 * @macro \__regex_group_repeat_aux:n
 */
function groupRepeatAux(b: Builder, count: number): { lastCopy: number; size: number } {
  b.transitionRight(free, b.rightState, b.maxState);
  const size = b.maxState - b.leftState;
  const added = (count - 1) * size;
  b.copyStates(b.leftState, added);
  b.rightState += added;
  return { lastCopy: b.leftState + added, size };
}

/**
 * Loops back over the last copy. The `freeGroup` on the way in stops an empty repeat from looping.
 * @macro \__regex_group_repeat:nnN
 */
function groupRepeatUnbounded(b: Builder, label: number, min: number, lazy: boolean): void {
  if (min === 0) {
    groupSubmatches(b, label, b.leftState, b.rightState);
    const entrance = b.leftState - 1;
    b.transitionRight(free, b.rightState, entrance);
    b.newState();
    if (lazy) b.transitionLeft(free, entrance, b.rightState);
    else b.transitionRight(free, entrance, b.rightState);
    return;
  }
  const { lastCopy } = groupRepeatAux(b, min);
  groupSubmatches(b, label, lastCopy, b.rightState);
  if (lazy) b.transitionRight(freeGroup, b.rightState, lastCopy);
  else b.transitionLeft(freeGroup, b.rightState, lastCopy);
  b.newState();
}

/**
 * Every copy captures. A lazy group can skip to the end before each optional copy, a greedy one after it.
 * @macro \__regex_group_repeat:nnnN
 */
function groupRepeatBounded(b: Builder, label: number, min: number, more: number, lazy: boolean): void {
  groupSubmatches(b, label, b.leftState, b.rightState);
  const { size } = groupRepeatAux(b, min + more);
  if (lazy) {
    b.leftState = b.maxState;
    for (let copy = 0; copy < more; copy++) {
      b.leftState -= size;
      b.transitionLeft(free, b.leftState, b.maxState);
    }
  } else {
    for (let copy = 1; copy < more; copy++) {
      b.rightState -= size;
      b.transitionRight(free, b.rightState, b.maxState);
    }
    b.rightState = min === 0 ? b.leftState - 1 : b.rightState - size;
    b.transitionRight(free, b.rightState, b.maxState);
  }
  b.newState();
}
