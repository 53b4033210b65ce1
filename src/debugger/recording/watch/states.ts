// Turns the builder's actions into the plain data of a snapshot.
import type { Action } from "../../../l3regex/build/nfa";
import { stateTokens } from "../../../l3regex/build/state-tokens";
import { stateIn } from "../../../l3regex/helpers/toks";
import type { Engine } from "../../../tex/engine";
import { detokenize } from "../../../tex/print";
import type { State, StateAction } from "../format";
import { assertionLabel, testLabel } from "../labels";
import { readable } from "../../../advice/words";
import type { Context } from "./context";

/** The wildcard's one action is two transitions. */
function describeAction(engine: Engine, state: number, action: Action): StateAction[] {
  const target = "shift" in action ? state + action.shift : undefined;
  switch (action.kind) {
    case "startWildcard": {
      const start: StateAction = { kind: "start", label: "start", target: state + 1 };
      return action.wildcard ? [start, { kind: "skip", label: "skip", target: state }] : [start];
    }
    case "free":
    case "freeGroup":
      return [{ kind: action.kind, label: "", target }];
    case "testsCost":
      return [{ kind: "test", label: testLabel(engine, action.element), target }];
    case "assertion":
      return [{ kind: "assertion", label: assertionLabel(action.element), target }];
    case "resetStart":
      return [{ kind: "resetStart", label: "\\K", target }];
    case "submatch":
      return [{ kind: "submatch", label: action.side === "<" ? `(${action.group}` : `${action.group})` }];
    case "setCase":
      return [{ kind: "case", label: `case ${action.case}` }];
    case "success":
      return [{ kind: "success", label: "match" }];
    case "successAtEnd":
      return [{ kind: "success", label: "match at the end" }];
  }
}

/** An assertion compiles to the same however it is spelled. */
const ANCHOR_SPELLINGS = ["^", "$", "\\z"];

/** Without `sources`, the actions have no places. */
export function describeState(context: Pick<Context, "r"> & Partial<Context>, number: number): State {
  const { r, sources, actionPlaces } = context;
  const actions = stateIn(r, number).flatMap((action) => {
    const views = describeAction(r.engine, number, action);
    const place = actionPlaces?.get(action);
    if (place === undefined) return views;
    const spelling = ANCHOR_SPELLINGS.find(
      (each) => action.kind === "assertion" && each === sources?.textAt(place),
    );
    return views.map((view) => ({ ...view, label: spelling ?? view.label, place }));
  });
  return { number, toks: readable(r.engine, detokenize(r, stateTokens(r, number))), actions };
}
