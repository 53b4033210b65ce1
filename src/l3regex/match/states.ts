// Running the states of the automaton. A chain of free transitions can be as long as the automaton, so that a
// state leaves its actions pending, as TeX leaves them in its input.
import * as bool from "../../expl3/bool";
import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import * as tl from "../../expl3/tl";
import { Derailment } from "../../tex/errors";
import { ASSERTION_TESTS } from "../build/assertion";
import type { Action } from "../build/nfa";
import { useItems } from "../helpers/items";
import { toksUse } from "../helpers/toks";
import { macro, routine } from "../macro";
import { END_CHAR } from "../regex";
import { actionCost, actionFree, actionFreeGroup, actionStartWildcard } from "./actions";
import { actionSubmatch, actionSuccess } from "./actions";

/** Runs a state's actions. While it runs, the state holds the step; afterwards, one more. */
export const useState = macro("__regex_use_state:", (r): void => {
  intarray.gset(r.stateActive, r.currState.value, r.step.value);
  const actions = toksUse(r, r.currState.value) as Action[];
  r.pending.insert(
    () => r.pending.insertEach(actions, (action) => useAction(r, action)),
    () => intarray.gset(r.stateActive, r.currState.value, r.step.value + 1),
  );
});

/** A thread's turn. It ends at once if a better thread has visited its state in this step. */
export const useStateAndSubmatches = macro(
  "__regex_use_state_and_submatches:w",
  (r, thread: number[]): void => {
    if (thread.length === 1) throw noSubmatches();
    int.set(r.currState, thread[0]);
    if (intarray.item(r.stateActive, r.currState.value) >= r.step.value) return;
    tl.set(r.currSubmatches, thread.slice(1));
    useState(r);
  },
);

function noSubmatches(): Derailment {
  return new Derailment(
    "File ended while scanning use of \\__regex_use_state_and_submatches:w.",
    "The list of cases is empty.",
  );
}

/** Does what the action's tokens do. `stateTokens` prints them. */
export const useAction = routine((r, action: Action): void => {
  switch (action.kind) {
    case "startWildcard":
      return actionStartWildcard(r, action.wildcard);
    case "free":
      return actionFree(r, action.shift);
    case "freeGroup":
      return actionFreeGroup(r, action.shift);
    case "testsCost":
      if (useItems(r, action.element.items) === action.element.positive) actionCost(r, action.shift);
      return;
    case "assertion":
      if (ASSERTION_TESTS[action.element.test](r) === action.element.positive) actionFree(r, action.shift);
      return;
    case "resetStart":
      actionSubmatch(r, 0, "<");
      bool.setTrue(r.freshThread);
      return r.pending.insert(
        () => actionFree(r, action.shift),
        () => bool.setFalse(r.freshThread),
      );
    case "submatch":
      return actionSubmatch(r, action.group, action.side);
    case "setCase":
      return int.gset(r.case, action.case);
    case "success":
      return actionSuccess(r);
    case "successAtEnd":
      if (r.currChar.value === END_CHAR) actionSuccess(r);
  }
});
