// The machine at one step: the stack of calls, and the variables.
import { stateIn } from "../../../l3regex/helpers/toks";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Phase } from "../format";
import { argumentsOf, resultOf, type Argument } from "./arguments";
import { enclosing, followCalls, modelOf, type Call } from "./calls";
import { fullName } from "./names";
import { replay, type Turn, type Visitor } from "./replay";
import type { StepKind, Timeline } from "./timeline";
import { allVariables, type Readable, type Section } from "./variables";

export interface StackFrame {
  /** The step of its call. */
  readonly step: number;
  readonly macro: string;
  readonly args: readonly Argument[];
  /** Says so if the macro did not have the meaning of its declaration when it was called. */
  readonly redefined?: string;
}

export interface VariableValue {
  readonly name: string;
  readonly value: string;
  /** The value at the step to compare with, if it differs. */
  readonly before?: string;
}

/** Where the matcher is in the automaton. */
export interface Running {
  /** The innermost state that is being run. */
  readonly entered: number;
  /** It is a state of a `\c{…}` test. */
  readonly isNested: boolean;
  /** The innermost action that is being run: its state, and its index among the actions there. */
  readonly state?: number;
  readonly action?: number;
}

export interface Inspection {
  readonly step: number;
  readonly kind: StepKind;
  readonly phase: Phase;
  /** The macro that is called or returns, or the one that the event names. */
  readonly macro: string;
  /** A sentence. */
  readonly text: string;
  /** Innermost first. */
  readonly stack: readonly StackFrame[];
  readonly running?: Running;
  /** Those of the current phase first. */
  readonly variables: readonly (VariableValue & { readonly section: Section })[];
}

export function callText({ macro, args }: StackFrame): string {
  return [macro, ...args.map(({ text }) => text)].join(" ");
}

function frameOf(r: RegexMachine, step: number, call: Call): StackFrame {
  const frame = { step, macro: fullName(call.macro), args: argumentsOf(r, call) };
  const model = modelOf(r, call.macro);
  if (model === call.macro) return frame;
  return { ...frame, redefined: model ? `set equal to ${fullName(model)}` : "redefined" };
}

function runningIn(r: RegexMachine, call: Call): Running | undefined {
  const inner = call.name === "use_state:" ? call : enclosing(call, "use_state:");
  if (inner === undefined) return undefined;
  const where = { entered: inner.state, isNested: enclosing(inner, "match_cs:n") !== undefined };
  // Until a state starts on its actions, the one that has led into it is the innermost.
  const acting = inner.action
    ? inner
    : inner.caller?.name === "action_free_aux:nn" && enclosing(inner, "use_state:");
  if (!acting || acting.action === undefined) return where;
  const { state } = acting;
  if (acting.action.kind !== "startWildcard")
    return { ...where, state, action: stateIn(r, state).indexOf(acting.action) };
  // A recording lists the wildcard as two actions: it starts a match, and it skips a token.
  const isSkipping =
    acting === inner &&
    [call, enclosing(call, "action_cost:n")].some((each) => each?.name === "action_cost:n");
  return { ...where, state, action: Number(isSkipping) };
}

function returnText(r: RegexMachine, { macro, returning }: Turn): string {
  if (returning?.interrupted) return `A break skips the rest of ${fullName(macro)}`;
  const result = resultOf(r, returning?.result);
  return `Leaves ${fullName(macro)}${result === undefined ? "" : `, which gives ${result}`}`;
}

/**
 * By the closing event all groups have ended. The local variables stay as the event before it left them or, if
 * LaTeX has broken down, all variables as the last call or return did.
 */
function tickToRead(timeline: Timeline, step: number, { name }: Readable): number {
  const { events, response, truncated } = timeline.recording;
  if (step < timeline.length - 1 || truncated !== undefined) return timeline.tickOf(step);
  if ("derailed" in response) return timeline.tickOf(step) - 1;
  return timeline.tickOf(name.startsWith("\\g_") ? step : timeline.stepOf(events.length - 2));
}

/** Gives a visitor that prints the variables at these steps, and what it has printed. */
function reader(
  timeline: Timeline,
  variables: readonly Readable[],
  step: number,
  since: number,
): { visit: Visitor; values(): VariableValue[] } {
  const texts = [step, since].map(() => variables.map(() => ""));
  const ticks = [step, since].map((each) =>
    variables.map((variable) => tickToRead(timeline, each, variable)),
  );
  const wanted = new Set(ticks.flat());
  const visit = (r: RegexMachine, tick: number): void => {
    if (!wanted.has(tick)) return;
    variables.forEach((variable, index) => {
      for (const side of [0, 1]) if (ticks[side][index] === tick) texts[side][index] = variable.print(r);
    });
  };
  const values = (): VariableValue[] =>
    variables.map(({ name }, index) => {
      const [value, before] = [texts[0][index], texts[1][index]];
      return before === value ? { name, value } : { name, value, before };
    });
  return { visit, values };
}

/** The values of these variables at a step, compared with those at an earlier one. */
export function valuesAt(
  timeline: Timeline,
  step: number,
  variables: readonly Readable[],
  since = step,
): VariableValue[] {
  const { visit, values } = reader(timeline, variables, step, Math.max(since, 0));
  replay(timeline.recording.request, timeline.tickOf(Math.max(step, since)), visit);
  return values();
}

/** By default, an event is compared with the event before it, and a macro step with the one before it. */
export function inspect(timeline: Timeline, step: number, since?: number): Inspection {
  const [kind, phase, macro] = [timeline.kindOf(step), timeline.phaseAt(step), timeline.macroOf(step)];
  since ??= kind === "event" ? timeline.nextEvent(step, -1) : timeline.move(step, "into", -1);
  const calls = new Map(timeline.callsAt(step).map((call) => [timeline.tickOf(call), call]));
  const rank = ({ section }: { section: Section }): number => Number(section !== phase);
  const variables = allVariables().toSorted((a, b) => rank(a) - rank(b));
  const { visit, values } = reader(timeline, variables, step, since);
  const stack: StackFrame[] = [];
  let text = kind === "event" ? timeline.recording.events[timeline.eventAt(step)].text : "";
  let running: Running | undefined;
  followCalls(timeline.recording.request, timeline.tickOf(Math.max(step, since)), (r, moment) => {
    const { tick, turn, starting } = moment;
    visit(r, tick);
    if (turn === undefined) return;
    const [call, innermost] = [calls.get(tick), starting ?? moment.running];
    if (call !== undefined && starting) stack.push(frameOf(r, call, starting));
    if (tick === timeline.tickOf(step) && innermost) running = runningIn(r, innermost);
    if (call === step) text = `Enters ${callText(stack[stack.length - 1])}`;
    if (kind === "return" && tick === timeline.tickOf(step)) text = returnText(r, turn);
  });
  const sections = values().map((value, index) => ({ ...value, section: variables[index].section }));
  return { step, kind, phase, macro, text, stack: stack.reverse(), running, variables: sections };
}
