// All that the page shows of one event. Its size has a bound, whatever that of the recording.
import type { RecordedEvent, Snapshot } from "../../recording/format";
import type { RegisterChange } from "../../recording/history";
import { shorten } from "../../../advice/words";
import { automatonView, type AutomatonView } from "./automata";
import { excerpt, type Excerpt } from "./excerpt";
import { withoutLimitAdvice } from "./limits";
import type { MachineView } from "./machine";
import type { Run } from "./run";
import { sourceViews, type SourceView } from "./sources";
import { nameStrip, outputStrip, subjectStrip, type Strip } from "./strips";
import { threadLists, type ThreadList } from "./threads";

const MOST_LINES = 100;
const LONGEST_VALUE = 600;

export interface StepLine extends Pick<RecordedEvent, "text" | "outcome" | "nested"> {
  readonly index: number;
}

export interface RegisterLine {
  readonly name: string;
  readonly before?: string;
  readonly value: string;
}

export interface ElementLine {
  readonly source: string;
  readonly element: Run["elements"][number];
}

export interface Frame {
  readonly index: number;
  readonly event: Omit<RecordedEvent, "changes">;
  readonly sources: Excerpt<SourceView>;
  readonly subject: Strip;
  readonly automaton: AutomatonView;
  /** Those of the innermost search. */
  readonly threads: readonly ThreadList[];
  readonly nested?: { readonly name: Strip; readonly automaton: AutomatonView };
  readonly compiler: {
    readonly mode: number;
    readonly level: number;
    readonly elements: Excerpt<ElementLine>;
  };
  readonly output: Strip;
  readonly changes: Excerpt<RegisterLine>;
  readonly machine: MachineView;
  readonly steps: Excerpt<StepLine>;
  readonly path: Excerpt<StepLine>;
}

function valueText(value: RegisterChange["after"]): string {
  return shorten(String(value ?? "(unset)"), LONGEST_VALUE) || "(empty)";
}

function changeLine({ name, before, after }: RegisterChange): RegisterLine {
  return { name, before: before === undefined ? undefined : valueText(before), value: valueText(after) };
}

function compilerView({ recording }: Run, { registers, elements }: Snapshot): Frame["compiler"] {
  return {
    mode: Number(registers.l__regex_mode_int ?? 0),
    level: Number(registers.l__regex_group_level_int ?? 0),
    elements: excerpt(elements, MOST_LINES, elements.length, (element) => {
      const { source, start, end } = element.place;
      return { element, source: shorten(recording.sources[source].text.slice(start, end), 30) };
    }),
  };
}

/** Between two events, the action to show is the one that is running, and not the last that is done. */
function eventFor(
  latest: RecordedEvent,
  { states }: Snapshot,
  { kind, running }: MachineView,
): RecordedEvent {
  if (kind === "event" || latest.phase === "compile" || latest.phase === "replace") return latest;
  const { entered, state, action } = running ?? {};
  if (running === undefined && latest.phase === "build") return { ...latest, action: undefined };
  const place =
    state === undefined || action === undefined ? undefined : states[state - 1]?.actions[action]?.place;
  return {
    ...latest,
    entered,
    state,
    action,
    place,
    outcome: undefined,
    nested: running?.isNested || undefined,
  };
}

export function frameAt(run: Run, index: number, machine: MachineView): Frame {
  const { recording, history, engine } = run;
  const snapshot = history.at(index);
  const { search, nested } = snapshot;
  const event = { ...eventFor(recording.events[index], snapshot, machine), changes: [] };
  const stepLine = (step: number): StepLine => {
    const { text, outcome, nested } = recording.events[step];
    return { index: step, text: withoutLimitAdvice(text), outcome, nested };
  };
  const path = run.pathAt(index);
  const innermost = nested ?? search;
  return {
    index,
    event: { ...event, messages: event.messages?.slice(0, MOST_LINES) },
    sources: sourceViews(run, index, event.place),
    subject: subjectStrip(run, event, snapshot),
    automaton: automatonView(run, index, event, snapshot, false),
    threads: innermost ? threadLists(engine, nested?.tokens ?? recording.subject, innermost) : [],
    nested: nested
      ? { name: nameStrip(run, nested), automaton: automatonView(run, index, event, snapshot, true) }
      : undefined,
    compiler: compilerView(run, snapshot),
    output: outputStrip(run, history.at(index - 1), snapshot),
    changes: excerpt(history.changesAt(index), MOST_LINES, 0, changeLine),
    machine,
    steps: excerpt(recording.events, MOST_LINES, index, (_, step) => stepLine(step)),
    path: excerpt(
      path,
      MOST_LINES,
      path.findLastIndex((step) => step <= index),
      stepLine,
    ),
  };
}
