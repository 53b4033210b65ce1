// The actions that a state can hold.
import * as bool from "../../expl3/bool";
import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import * as tl from "../../expl3/tl";
import * as tlBuild from "../../expl3/tl-build";
import type { Side } from "../build/nfa";
import { macro, redefine } from "../macro";
import { ifTwoEmptyMatches } from "./match";
import { useState } from "./states";

/** Tries a match here and, with the wildcard, also one token later. A thread is fresh until it reads a token. */
export const actionStartWildcard = macro("__regex_action_start_wildcard:N", (r, wildcard: boolean): void => {
  bool.setTrue(r.freshThread);
  r.pending.insert(
    () => actionFree(r, 1),
    () => {
      bool.setFalse(r.freshThread);
      if (wildcard) actionCost(r, 0);
    },
  );
});

/** Enters any state that is not done in this step. */
export const actionFree = macro("__regex_action_free:n", (r, shift: number): void =>
  actionFreeAux(r, r.step.value, shift),
);

/** Also refuses a state that is still running, which keeps a group from repeating on nothing. */
export const actionFreeGroup = macro("__regex_action_free_group:n", (r, shift: number): void =>
  actionFreeAux(r, r.step.value - 1, shift),
);

/** Runs the target if its mark is at most `highestMark`, and then comes back with the submatches as they were. */
export const actionFreeAux = macro(
  "__regex_action_free_aux:nn",
  (r, highestMark: number, shift: number): void => {
    const state = r.currState.value;
    const submatches = r.currSubmatches.value;
    int.add(r.currState, shift);
    r.pending.insert(
      () => {
        if (intarray.item(r.stateActive, r.currState.value) <= highestMark) useState(r);
      },
      () => {
        int.set(r.currState, state);
        tl.set(r.currSubmatches, submatches);
      },
    );
  },
);

export const actionCost = macro("__regex_action_cost:n", (r, shift: number): void => {
  storeState(r, r.currState.value + shift);
});

/** Queues a thread for the next token. */
export const storeState = macro("__regex_store_state:n", (r, state: number): void => {
  storeSubmatches(r, r.currSubmatches.value, state);
  int.incr(r.maxThread);
});

export const storeSubmatches = macro(
  "__regex_store_submatches:nn",
  (r, submatches: readonly number[], state: number): void => {
    const first = 1 + r.maxThread.value * (r.capturingGroup.value * 2 + 1);
    intarray.gset(r.threadInfo, first, state);
    intarray.gsetRangeFromClist(r.threadInfo, first + 1, submatches);
  },
);

function ignoreSubmatch(): void {}

/** The original also means to disable the storing, but misspells the macro's name. */
export const disableSubmatches = macro("__regex_disable_submatches:", (r): void => {
  redefine(r, actionSubmatch, ignoreSubmatch);
});

/** Notes the current position as the start or the end of a group. */
export const actionSubmatch = macro("__regex_action_submatch:nN", (r, group: number, side: Side): void => {
  const index = side === ">" ? group + r.capturingGroup.value : group;
  tl.set(r.currSubmatches, r.currSubmatches.value.with(index, r.currPos.value));
});

/** Records a match, and ends the step. */
export const actionSuccess = macro("__regex_action_success:", (r): void => {
  if (ifTwoEmptyMatches(r)) return;
  bool.setTrue(r.matchSuccess);
  bool.setEq(r.emptySuccess, r.freshThread);
  int.setEq(r.successPos, r.currPos);
  int.setEq(r.lastCharSuccess, r.lastChar);
  tlBuild.begin(r.matchedAnalysis);
  tl.setEq(r.successSubmatches, r.currSubmatches);
  r.pending.break();
});
