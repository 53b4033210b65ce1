import { MACROS } from "../../../l3regex/macro";
import { MAX_MACRO_STEPS } from "../caps";
import type { Phase, Recording } from "../format";
import type { Direction } from "../navigation";
import { PORT_MAP } from "../source/port-map";
import { fullName } from "./names";
import { eventTicks, replay } from "./replay";

export type StepKind = "call" | "return" | "event";
export type MacroMove = "into" | "over" | "out";

/** The first index below `length` that passes a test which fails up to some point and passes from there on. */
function firstThat(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Both depths in one order. A step, counted from 0, is an event, or the call or the return of a macro. */
export class Timeline {
  /** Whether the macro steps stop at their cap, before the events do. */
  isCapped = false;
  /** By step. A macro is its index; an event has none, which is -1. */
  private readonly ticks: number[] = [];
  private readonly macros: number[] = [];
  /** The call that a step is part of: for a call, its caller; for a return, the call that it ends. */
  private readonly owners: number[] = [];
  private readonly returns: boolean[] = [];
  private readonly eventSteps: number[] = [];

  /** Without the `ticks` of its events, the request is recorded again to find them. */
  constructor(
    readonly recording: Recording,
    ticks: readonly number[] = eventTicks(recording),
  ) {
    let open = -1;
    const add = (tick: number, macro: number, returning = false): number => {
      this.ticks.push(tick);
      this.macros.push(macro);
      this.returns.push(returning);
      return this.owners.push(open) - 1;
    };
    const addEvents = (upTo: number): void => {
      const { eventSteps } = this;
      while (ticks[eventSteps.length] <= upTo) eventSteps.push(add(ticks[eventSteps.length], -1));
    };
    // An event stands inside the macro whose call or return gave rise to it.
    replay(recording.request, ticks[ticks.length - 1], (_, tick, turn) => {
      if (turn === undefined || turn.macro.macroName === "") return;
      addEvents(turn.returning ? tick : tick - 1);
      if (this.eventSteps.length === ticks.length) return;
      this.isCapped = this.length - this.eventSteps.length >= MAX_MACRO_STEPS;
      if (this.isCapped) return void (open = -1);
      const step = add(tick, turn.macro.index, turn.returning !== undefined);
      open = turn.returning ? this.owners[open] : step;
    });
    addEvents(Infinity);
  }

  get length(): number {
    return this.ticks.length;
  }

  kindOf(step: number): StepKind {
    return this.macros[step] < 0 ? "event" : this.returns[step] ? "return" : "call";
  }

  tickOf(step: number): number {
    return this.ticks[step];
  }

  /** The macro that is called or returns, or the one that the event names if it is l3regex's, or else its caller. */
  macroOf(step: number): string {
    const index = this.macros[step];
    if (index >= 0) return fullName(MACROS[index]);
    const { macro } = this.recording.events[this.eventAt(step)];
    return PORT_MAP.has(macro) || this.owners[step] < 0 ? macro : this.macroOf(this.owners[step]);
  }

  /** The step of an event, or one that is `offset` steps from it. */
  stepOf(event: number, offset = 0): number {
    return this.clamp(this.eventSteps[Math.max(0, Math.min(event, this.eventSteps.length - 1))] + offset);
  }

  /** The latest event at or before a step: -1 before the first. */
  eventAt(step: number): number {
    return firstThat(this.eventSteps.length, (event) => this.eventSteps[event] > step) - 1;
  }

  /** As in `78+3`, the third step after event 78. Those before the first event count from `start`. */
  addressOf(step: number): string {
    const event = this.eventAt(step);
    return event < 0 ? `start+${step}` : `${event}+${step - this.stepOf(event)}`;
  }

  /** A call leads up to the next event, and a return follows from the last. */
  phaseAt(step: number): Phase {
    const { events } = this.recording;
    const event = this.eventAt(step) + Number(this.kindOf(step) === "call");
    return events[Math.max(0, Math.min(event, events.length - 1))].phase;
  }

  /** The steps of the calls that are under way, innermost first. A call and a return count their own. */
  callsAt(step: number): number[] {
    const calls = this.kindOf(step) === "call" ? [step] : [];
    for (let call = this.owners[step]; call >= 0; call = this.owners[call]) calls.push(call);
    return calls;
  }

  /** The frame of the stack that is the step's own macro. An event may name one that is not running. */
  frameOf(step: number): number | undefined {
    const index = this.callsAt(step).findIndex((call) => this.macroOf(call) === this.macroOf(step));
    return index < 0 ? undefined : index;
  }

  /** The steps at which these macros are called. */
  callsOf(names: readonly string[]): number[] {
    const wanted = MACROS.map((macro) => macro.macroName !== "" && names.includes(fullName(macro)));
    const steps: number[] = [];
    this.macros.forEach((macro, step) => wanted[macro] && !this.returns[step] && steps.push(step));
    return steps;
  }

  /** Of the calls of the same macro that its caller makes, how many come before this one, and how many after. */
  siblingsOf(call: number): [before: number, after: number] {
    const [caller, counts] = [this.owners[call], [0, 0] as [number, number]];
    for (let step = caller + 1, end = this.endOf(caller, 1); step < end; step++) {
      const isSibling = this.owners[step] === caller && this.macros[step] === this.macros[call];
      if (isSibling && step !== call) counts[Number(step > call)]++;
    }
    return counts;
  }

  /** The next event in that direction, or else the last one there is. */
  nextEvent(from: number, direction: Direction): number {
    return this.stepOf(direction > 0 ? this.eventAt(from) + 1 : this.eventAt(from - 1));
  }

  /**
   * `into` goes to the next call or return. `over` stays in one macro, and stops at each call that it makes and at
   * its end. `out` goes to the return of the innermost macro or, backwards, to its call. From -1, all go to step 0.
   */
  move(from: number, how: MacroMove, direction: Direction): number {
    if (from < 0) return 0;
    const kind = this.kindOf(from);
    if (how === "out") {
      const isThere = kind === (direction > 0 ? "return" : "call");
      return this.endOf(this.callsAt(from)[Number(isThere)], direction);
    }
    const skips = how === "over" && direction > 0 && kind === "call";
    const next = this.nextTurn(skips ? this.endOf(from, 1) : from, direction);
    return how === "over" && direction < 0 && this.returns[next] ? this.owners[next] : next;
  }

  private endOf(call: number | undefined, direction: Direction): number {
    if (call === undefined) return this.clamp(direction * Infinity);
    if (direction < 0) return call;
    let step = call;
    while (step < this.length - 1 && !(this.returns[step] && this.owners[step] === call)) step++;
    return step;
  }

  private nextTurn(from: number, direction: Direction): number {
    let step = from + direction;
    while (this.macros[step] < 0) step += direction;
    return this.clamp(step);
  }

  private clamp(step: number): number {
    return Math.max(0, Math.min(step, this.length - 1));
  }
}
