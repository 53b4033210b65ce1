// The quantifier of a group, whose states lie from the left state up to the last one made.
import * as int from "../../expl3/int";
import { toksMemcpy, toksPutLeft } from "../helpers/toks";
import { macro } from "../macro";
import { free, freeGroup, submatch } from "./nfa";
import { buildNewState, transitionLeft, transitionRight } from "./states";

export const NO_CAPTURE = -1;

/** An exact count. Zero takes back the group's states; otherwise only the last copy captures. */
export const groupRepeat = macro("__regex_group_repeat:nn", (r, label: number, count: number): void => {
  if (count === 0) int.set(r.maxState, r.leftState.value - 1);
  else {
    groupRepeatAux(r, count);
    groupSubmatches(r, label, r.internalA.value, r.rightState.value);
  }
  buildNewState(r);
});

export const groupSubmatches = macro(
  "__regex_group_submatches:nNN",
  (r, label: number, start: number, end: number): void => {
    if (label === NO_CAPTURE) return;
    toksPutLeft(r, start, [submatch(label, "<")]);
    toksPutLeft(r, end, [submatch(label, ">")]);
  },
);

/** Chains `count` copies of the group. Afterwards the last one runs from `internalA` up to `internalB`. */
export const groupRepeatAux = macro("__regex_group_repeat_aux:n", (r, count: number): void => {
  transitionRight(r, free, r.rightState.value, r.maxState.value);
  int.setEq(r.internalA, r.leftState);
  int.setEq(r.internalB, r.maxState);
  if (count <= 1) return;
  int.set(r.internalC, (count - 1) * (r.internalB.value - r.internalA.value));
  int.add(r.rightState, r.internalC.value);
  int.add(r.maxState, r.internalC.value);
  toksMemcpy(r, r.internalB, r.internalA, r.internalC.value);
});

/** Loops back over the last copy. The `freeGroup` on the way in stops an empty repeat from looping. */
export const groupRepeatUnbounded = macro(
  "__regex_group_repeat:nnN",
  (r, label: number, min: number, lazy: boolean): void => {
    if (min === 0) {
      groupSubmatches(r, label, r.leftState.value, r.rightState.value);
      int.set(r.internalA, r.leftState.value - 1);
      transitionRight(r, free, r.rightState.value, r.internalA.value);
      buildNewState(r);
      if (lazy) transitionLeft(r, free, r.internalA.value, r.rightState.value);
      else transitionRight(r, free, r.internalA.value, r.rightState.value);
    } else {
      groupRepeatAux(r, min);
      groupSubmatches(r, label, r.internalA.value, r.rightState.value);
      if (lazy) transitionRight(r, freeGroup, r.rightState.value, r.internalA.value);
      else transitionLeft(r, freeGroup, r.rightState.value, r.internalA.value);
      buildNewState(r);
    }
  },
);

/** Every copy captures. A lazy group can skip to the end before each optional copy, a greedy one after it. */
export const groupRepeatBounded = macro(
  "__regex_group_repeat:nnnN",
  (r, label: number, min: number, more: number, lazy: boolean): void => {
    groupSubmatches(r, label, r.leftState.value, r.rightState.value);
    groupRepeatAux(r, min + more);
    const size = r.internalB.value - r.internalA.value;
    if (lazy) {
      int.setEq(r.leftState, r.maxState);
      for (let copy = 0; copy < more; copy++) {
        int.sub(r.leftState, size);
        transitionLeft(r, free, r.leftState.value, r.maxState.value);
      }
    } else {
      for (let copy = 1; copy < more; copy++) {
        int.sub(r.rightState, size);
        transitionRight(r, free, r.rightState.value, r.maxState.value);
      }
      if (min === 0) int.set(r.rightState, r.leftState.value - 1);
      else int.sub(r.rightState, size);
      transitionRight(r, free, r.rightState.value, r.maxState.value);
    }
    buildNewState(r);
  },
);
