import { isNested } from "../../../api/steps";
import { assertion, commandK } from "../../../l3regex/build/assertion";
import { buildAux, buildForCs, caseBuild } from "../../../l3regex/build/build";
import { buildClass } from "../../../l3regex/build/class";
import { groupCapturing, groupNoCapture, groupResetting } from "../../../l3regex/build/group";
import { groupSubmatches } from "../../../l3regex/build/group-repeat";
import type { Action } from "../../../l3regex/build/nfa";
import { buildNewState } from "../../../l3regex/build/states";
import { urEnd } from "../../../l3regex/compile/variable";
import { stateIn, toksMemcpy, toksPutLeft, toksPutRight } from "../../../l3regex/helpers/toks";
import type { Macro } from "../../../l3regex/macro";
import type { Element } from "../../../l3regex/regex";
import { show } from "../../../l3regex/show/show";
import type { Engine } from "../../../tex/engine";
import type { Place } from "../format";
import { assertionWords, elementWords, testLabel } from "../labels";
import type { EventFields } from "../tape";
import { counted, listed, quote } from "../../../advice/words";
import type { Context } from "./context";
import { nameOf } from "./hooks";
import { describeState } from "./states";

const ELEMENT_MACROS = [buildClass, groupCapturing, groupNoCapture, groupResetting, assertion, commandK];

function actionWords(engine: Engine, state: number, action: Action): string {
  const target = "shift" in action ? `state ${state + action.shift}` : "";
  switch (action.kind) {
    case "startWildcard":
      return action.wildcard ? "start a match, and also skip a token to start later" : "start a match";
    case "free":
      return `move freely to ${target}`;
    case "freeGroup":
      return `enter the group at ${target}, unless that repeats it on nothing`;
    case "testsCost":
      return `read ${quote(testLabel(engine, action.element))} to reach ${target}`;
    case "assertion":
      return `move to ${target} at ${assertionWords(action.element)}`;
    case "resetStart":
      return `restart the match and move to ${target}`;
    case "submatch":
      return `note where ${action.group === 0 ? "the match" : `group ${action.group}`} ${action.side === "<" ? "starts" : "ends"}`;
    case "setCase":
      return `choose case ${action.case}`;
    case "success":
    case "successAtEnd":
      return "report a match";
  }
}

/** Records the building of the automaton, and of those that `\c{…}` tests build during the match. */
export class BuildWatcher {
  /** Those of the elements that are being built, innermost last. */
  private readonly places: (Place | undefined)[] = [];
  /** The states that have gained actions since the last event, each with a clause that says which. */
  private edits = new Map<number, string>();

  constructor(private readonly context: Context) {
    const { on } = context;
    for (const macro of ELEMENT_MACROS as Macro<[Element]>[]) {
      on.before(macro, (element) => this.elementStarted(macro, element));
      on.after(macro, () => this.places.pop());
    }
    on.after(buildNewState, () => this.stateAdded());
    on.after(toksPutLeft, ([state, actions]) => this.actionsPut(state, actions, " first"));
    on.after(toksPutRight, ([state, actions]) => this.actionsPut(state, actions, " also"));
    on.after(groupSubmatches, () => this.reportEdits(groupSubmatches));
    on.after(toksMemcpy, ([, source, count]) => this.statesCopied(source.value - count, count));
    on.after(buildAux, () => this.built("\\__regex_build:N"));
    on.after(buildForCs, () => this.built(nameOf(buildForCs)));
    on.after(caseBuild, () => this.casesBuilt());
  }

  private elementStarted(macro: Macro, element: Element): void {
    const { r, on, sources } = this.context;
    this.places.push(sources.placeOf(element) ?? this.places.at(-1));
    // The whole regex is a group too, and `\ur` and `show` run the same macros to other ends.
    if (on.caller === buildAux || on.caller === urEnd || on.stack[1] === show) return;
    const text = `Builds ${elementWords(r.engine, element)}, from state ${r.rightState.value}.`;
    this.add({ kind: "element", macro: nameOf(macro), text }, []);
  }

  private stateAdded(): void {
    const state = this.context.r.rightState.value;
    const text = `Adds state ${state}, an empty toks register.`;
    this.add({ kind: "state", macro: nameOf(buildNewState), text, state }, [state]);
  }

  private actionsPut(state: number, actions: readonly Action[], rank: string): void {
    const { r, on, actionPlaces } = this.context;
    if (actions[0].kind === "success" || actions[0].kind === "successAtEnd") return;
    for (const action of actions) actionPlaces.set(action, this.places.at(-1));
    const words = actions.map((action) => actionWords(r.engine, state, action)).join(", then ");
    this.edits.set(state, `${state} will${stateIn(r, state).length > actions.length ? rank : ""} ${words}`);
    if (on.caller !== groupSubmatches) this.reportEdits(on.caller);
  }

  private reportEdits(macro: Macro | undefined): void {
    const states = [...this.edits.keys()];
    const text = `State ${listed([...this.edits.values()], "and state")}.`;
    this.edits = new Map();
    if (states.length > 0)
      this.add({ kind: "transition", macro: nameOf(macro), text, state: states[0] }, states);
  }

  private statesCopied(source: number, count: number): void {
    const last = this.context.r.maxState.value - 1;
    const state = last + 1 - count;
    const text = `Repeats the group by copying from state ${source} on, which gives states ${state} to ${last}.`;
    this.add({ kind: "state", macro: nameOf(toksMemcpy), text, state }, []);
  }

  private get size(): string {
    const { r } = this.context;
    return counted(r.maxState.value - r.minState.value, "state");
  }

  private built(macro: string): void {
    const state = this.context.r.rightState.value;
    const text = `The automaton is complete, with ${this.size}: a thread that reaches state ${state} has matched.`;
    this.add({ kind: "built", macro, text, state }, [state]);
  }

  private casesBuilt(): void {
    const text = `The automaton is complete, with ${this.size}: each case ends in one of its own.`;
    this.add({ kind: "built", macro: nameOf(caseBuild), text }, []);
  }

  private add(fields: Omit<EventFields, "phase">, edited: readonly number[]): void {
    const { context } = this;
    const states = context.tape.edit.at("states");
    const end = context.r.maxState.value;
    // `{0}` takes states back, and a repeated group adds many at once.
    states.truncate(end - 1);
    const known = states.value.length;
    for (let state = known + 1; state < end; state++) states.push(describeState(context, state));
    for (const state of edited) if (state <= known) states.set(state - 1, describeState(context, state));
    const where = isNested(context.r)
      ? ({ phase: "match", nested: true } as const)
      : ({ phase: "build" } as const);
    context.add({ ...where, ...fields, place: this.places.at(-1) });
  }
}
