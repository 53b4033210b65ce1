import { UNBOUNDED, strayBranchDerailment, type Class } from "../regex";
import type { Builder, Transition } from "./builder";
import { free } from "./nfa";

/** @macro \__regex_class:NnnnN \__regex_tests_action_cost:n */
export function buildClass(b: Builder, element: Class): void {
  if (element.items.some((item) => item.kind === "strayBranch")) throw strayBranchDerailment();
  const cost: Transition = (shift) => ({ kind: "testsCost", element, shift });
  const { min, more, lazy } = element.quantifier;
  if (more === 0) classRepeat(b, cost, min);
  else if (more === UNBOUNDED) classRepeatUnbounded(b, cost, min, lazy);
  else classRepeatBounded(b, cost, min, more, lazy);
}

/**
 * A chain of states, each of which reads one token.
 * @macro \__regex_class_repeat:n
 */
function classRepeat(b: Builder, cost: Transition, count: number): void {
  b.expectStates(count);
  for (let made = 0; made < count; made++) {
    b.newState();
    b.transitionRight(cost, b.leftState, b.rightState);
  }
}

/**
 * Loops back over a class for `*`, `+` and `{n,}`.
 * @macro \__regex_class_repeat:nN
 */
function classRepeatUnbounded(b: Builder, cost: Transition, min: number, lazy: boolean): void {
  if (min === 0) return b.transitionsLaziness(lazy, free, b.maxState, cost, b.rightState);
  classRepeat(b, cost, min);
  b.transitionsLaziness(lazy, free, b.maxState, free, b.leftState);
}

/**
 * After the required repeats, each optional one can jump to the end.
 * @macro \__regex_class_repeat:nnN
 */
function classRepeatBounded(b: Builder, cost: Transition, min: number, more: number, lazy: boolean): void {
  classRepeat(b, cost, min);
  b.expectStates(more);
  const end = b.maxState + more - 1;
  for (let made = 0; made < more; made++) b.transitionsLaziness(lazy, free, end, cost, b.maxState);
}
