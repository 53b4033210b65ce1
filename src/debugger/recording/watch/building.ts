import type { Builder } from "../../../l3regex/build/builder";
import type { Action } from "../../../l3regex/build/nfa";
import type { Observer } from "../../../l3regex/observer";
import type { Element } from "../../../l3regex/regex";
import { GROUP_MACROS } from "../../../l3regex/regex-tokens";
import type { Engine } from "../../../tex/engine";
import type { Place } from "../format";
import { assertionWords, elementWords, testLabel } from "../labels";
import type { EventFields } from "../tape";
import { counted, listed, quote } from "../words";
import type { Context } from "./context";
import { describeState } from "./states";

const ELEMENT_MACROS = { class: "class:NnnnN", assertion: "assertion:Nn", resetStart: "command_K:" };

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
export class BuildWatcher implements Observer {
  /** Those of the elements that are being built, innermost last. */
  private readonly places: (Place | undefined)[] = [];

  constructor(private readonly context: Context) {}

  elementStarted(b: Builder, element: Element): void {
    this.places.push(this.context.sources.placeOf(element));
    const macro = element.kind === "group" ? GROUP_MACROS[element.type] : ELEMENT_MACROS[element.kind];
    const text = `Builds ${elementWords(b.tex.engine, element)}, from state ${b.rightState}.`;
    this.add(b, { kind: "element", macro: `\\__regex_${macro}`, text }, []);
  }

  elementEnded(): void {
    this.places.pop();
  }

  stateAdded(b: Builder): void {
    const state = b.rightState;
    const text = `Adds state ${state}, an empty toks register.`;
    this.add(b, { kind: "state", macro: "\\__regex_build_new_state:", text, state }, [state]);
  }

  statesEdited(b: Builder, macro: string, ...states: number[]): void {
    const clauses = states.map((state) => {
      const all = b.toks.get(state);
      const added = this.claimActions(all);
      const rank = added.length === all.length ? "" : added[0] === all[0] ? " first" : " also";
      const words = added.map((action) => actionWords(b.tex.engine, state, action));
      return `${state} will${rank} ${words.join(", then ")}`;
    });
    const text = `State ${listed(clauses, "and state")}.`;
    this.add(b, { kind: "transition", macro, text, state: states[0] }, states);
  }

  statesCopied(b: Builder, source: number, count: number): void {
    if (count === 0) return;
    const state = b.maxState - count;
    const text = `Repeats the group by copying from state ${source} on, which gives states ${state} to ${b.maxState - 1}.`;
    this.add(b, { kind: "state", macro: "\\__regex_toks_memcpy:NNn", text, state }, []);
  }

  built(b: Builder): void {
    const size = counted(b.maxState - b.minState, "state");
    if (b.hasCases) {
      const text = `The automaton is complete, with ${size}: each case ends in one of its own.`;
      return this.add(b, { kind: "built", macro: "\\__regex_case_build:n", text }, []);
    }
    const state = b.rightState;
    const macro = isNested(b) ? "\\__regex_build_for_cs:n" : "\\__regex_build:N";
    const text = `The automaton is complete, with ${size}: a thread that reaches state ${state} has matched.`;
    this.add(b, { kind: "built", macro, text, state }, [state]);
  }

  /** Gives the actions that are new the place of the element in hand, and returns them. */
  private claimActions(actions: readonly Action[]): Action[] {
    const { actionPlaces } = this.context;
    const added = actions.filter((action) => !actionPlaces.has(action));
    for (const action of added) actionPlaces.set(action, this.places.at(-1));
    return added;
  }

  private add(b: Builder, fields: Omit<EventFields, "phase">, edited: readonly number[]): void {
    const { context } = this;
    const states = context.tape.edit.at("states");
    // `{0}` takes states back, and a repeated group adds many at once.
    states.truncate(b.maxState - 1);
    const known = states.value.length;
    for (let state = known + 1; state < b.maxState; state++) states.push(describeState(context, b, state));
    for (const state of edited) if (state <= known) states.set(state - 1, describeState(context, b, state));
    context.tape.registers.assign({
      l__regex_min_state_int: b.minState,
      l__regex_max_state_int: b.maxState,
      // In LaTeX a nested automaton starts with the registers that the main one left.
      l__regex_left_state_int: b.leftState || context.tape.snapshot.registers.l__regex_right_state_int || 0,
      l__regex_right_state_int: b.rightState,
      l__regex_capturing_group_int: b.capturingGroup,
    });
    const where = isNested(b) ? ({ phase: "match", nested: true } as const) : ({ phase: "build" } as const);
    context.tape.add({ ...where, ...fields, place: this.places.at(-1) });
  }
}

function isNested(b: Builder): boolean {
  return b.minState > 1;
}
