// Making states and transitions. What is being built lies between the left state and the right one.
import * as int from "../../expl3/int";
import * as seq from "../../expl3/seq";
import { checkHardLimit } from "../../tex/limits";
import { toksClear, toksPutLeft, toksPutRight } from "../helpers/toks";
import { macro } from "../macro";
import type { Transition } from "./nfa";

export const pushLrStates = macro("__regex_push_lr_states:", (r): void => {
  checkHardLimit("nested groups", seq.count(r.leftStates) - 1);
  seq.push(r.leftStates, r.leftState.value);
  seq.push(r.rightStates, r.rightState.value);
});

export const popLrStates = macro("__regex_pop_lr_states:", (r): void => {
  int.set(r.leftState, seq.pop(r.leftStates) as number);
  int.set(r.rightState, seq.pop(r.rightStates) as number);
});

/** Adds a transition that is tried before the others of its state. */
export const transitionLeft = macro(
  "__regex_build_transition_left:NNN",
  (r, transition: Transition, from: number, to: number): void =>
    toksPutLeft(r, from, [transition(r, to - from)]),
);

/** Adds a transition that is tried after the others of its state. */
export const transitionRight = macro(
  "__regex_build_transition_right:nNn",
  (r, transition: Transition, from: number, to: number): void =>
    toksPutRight(r, from, [transition(r, to - from)]),
);

export const buildNewState = macro("__regex_build_new_state:", (r): void => {
  toksClear(r, r.maxState.value);
  int.setEq(r.leftState, r.rightState);
  int.setEq(r.rightState, r.maxState);
  int.incr(r.maxState);
});

/** A lazy quantifier tries leaving first, a greedy one repeating. The targets are read once the new state is made. */
export const transitionsLazyness = macro(
  "__regex_build_transitions_lazyness:NNNNN",
  (r, lazy: boolean, leave: Transition, leaveTo: int.Int, repeat: Transition, repeatTo: int.Int): void => {
    buildNewState(r);
    const from = r.leftState.value;
    const [leaving, repeating] = [leave(r, leaveTo.value - from), repeat(r, repeatTo.value - from)];
    toksPutRight(r, from, lazy ? [leaving, repeating] : [repeating, leaving]);
  },
);
