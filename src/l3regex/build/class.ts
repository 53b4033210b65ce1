import * as int from "../../expl3/int";
import { macro, redefine } from "../macro";
import { UNBOUNDED, strayBranchDerailment, type Class } from "../regex";
import { free, type Action } from "./nfa";
import { buildNewState, transitionRight, transitionsLazyness } from "./states";

export const buildClass = macro("__regex_class:NnnnN", (r, element: Class): void => {
  if (element.items.some((item) => item.kind === "strayBranch")) throw strayBranchDerailment();
  redefine(r, testsActionCost, (_, shift) => ({ kind: "testsCost", element, shift }));
  const { min, more, lazy } = element.quantifier;
  if (more === 0) classRepeat(r, min);
  else if (more === UNBOUNDED) classRepeatUnbounded(r, min, lazy);
  else classRepeatBounded(r, min, more, lazy);
});

/** The transition that reads a token. Each class defines it anew, with its own tests. */
export const testsActionCost = macro("__regex_tests_action_cost:n", (r, shift: number): Action =>
  free(r, shift),
);

/** A chain of states, each of which reads one token. */
export const classRepeat = macro("__regex_class_repeat:n", (r, count: number): void => {
  for (let made = 0; made < count; made++) {
    buildNewState(r);
    transitionRight(r, testsActionCost, r.leftState.value, r.rightState.value);
  }
});

/** Loops back over a class for `*`, `+` and `{n,}`. */
export const classRepeatUnbounded = macro(
  "__regex_class_repeat:nN",
  (r, min: number, lazy: boolean): void => {
    if (min === 0) return transitionsLazyness(r, lazy, free, r.rightState, testsActionCost, r.leftState);
    classRepeat(r, min);
    int.setEq(r.internalA, r.leftState);
    transitionsLazyness(r, lazy, free, r.rightState, free, r.internalA);
  },
);

/** After the required repeats, each optional one can jump to the end. */
export const classRepeatBounded = macro(
  "__regex_class_repeat:nnN",
  (r, min: number, more: number, lazy: boolean): void => {
    classRepeat(r, min);
    int.set(r.internalA, r.maxState.value + more - 1);
    for (let made = 0; made < more; made++) {
      transitionsLazyness(r, lazy, free, r.internalA, testsActionCost, r.rightState);
    }
  },
);
