// Tells from the matcher's calls what each thread does.
import type { Action } from "../../../l3regex/build/nfa";
import { toksUse } from "../../../l3regex/helpers/toks";
import { meaningOf } from "../../../l3regex/macro";
import { actionCost, actionFreeAux, actionSubmatch, actionSuccess } from "../../../l3regex/match/actions";
import { storeSubmatches } from "../../../l3regex/match/actions";
import { ifTwoEmptyMatches, matchInit, matchOnceInitAux, matchOneActive } from "../../../l3regex/match/match";
import { useAction, useState, useStateAndSubmatches } from "../../../l3regex/match/states";
import type { Outcome } from "./action-text";
import type { Context } from "./context";
import type { SearchWatcher } from "./search";
import { copyCells } from "./variables";

/** `search` gives the watcher of the match that is running. */
export function followThreads({ r, on, tape }: Context, search: () => SearchWatcher): void {
  /** The actions under way, by the depth of the call that runs them. */
  const running: { action: Action; isReported: boolean }[] = [];
  let isRefused = false;
  const current = (): (typeof running)[number] => running[on.stack.lastIndexOf(useAction)];
  const report = (outcome: Outcome): void => {
    current().isReported = true;
    search().action(current().action, outcome);
  };

  on.after(matchInit, () => copyCells(tape, r.stateActive, r.minState.value, r.maxState.value - 1));
  on.after(storeSubmatches, ([submatches]) => {
    const first = 1 + r.maxThread.value * (submatches.length + 1);
    copyCells(tape, r.threadInfo, first, first + submatches.length);
  });
  on.before(matchOnceInitAux, () => search().attemptStarted());
  on.before(matchOneActive, (index) => index === r.minThread.value && search().step());
  on.before(useStateAndSubmatches, ([state]) => search().threadStarted(state));
  on.before(useState, () => on.caller === actionFreeAux && report("done"));
  on.before(toksUse, (state) => on.caller === useState && search().stateEntered(state));
  on.after(useState, () => search().stateLeft(r.currState.value));

  on.before(useAction, (action) => (running[on.stack.length - 1] = { action, isReported: false }));
  on.after(actionFreeAux, () => current().isReported || report("blocked"));
  on.after(actionCost, () => report("done"));
  on.after(actionSubmatch, () => {
    const isEnabled = meaningOf(r, actionSubmatch) === actionSubmatch.body;
    if (isEnabled && current().action.kind === "submatch") report("done");
  });
  on.after(ifTwoEmptyMatches, (_, result) => (isRefused = result));
  on.after(actionSuccess, () => report(isRefused ? "blocked" : "done"));
  on.after(useAction, ([{ kind }]) => {
    if (!current().isReported && kind !== "submatch") report(kind === "setCase" ? "done" : "failed");
  });
}
