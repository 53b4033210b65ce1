// Places in a recording that are worth going to.
import type { RecordedEvent, Recording, State } from "./format";
import type { History } from "./history";

export type Direction = 1 | -1;

/** The nearest event in that direction that passes the test, if there is one. */
export function findEvent(
  { events }: Recording,
  from: number,
  direction: Direction,
  test: (event: RecordedEvent, index: number) => boolean,
): number | undefined {
  for (let index = from + direction; index >= 0 && index < events.length; index += direction) {
    if (test(events[index], index)) return index;
  }
  return undefined;
}

function edge({ events }: Recording, direction: Direction): number {
  return direction > 0 ? events.length - 1 : 0;
}

/** Where the matcher takes up another token of the subject, or else that end of the recording. */
export function nextToken(recording: Recording, from: number, direction: Direction): number {
  const found = findEvent(recording, from, direction, ({ kind, nested }) => kind === "token" && !nested);
  return found ?? edge(recording, direction);
}

export function startsPhase({ events }: Recording, index: number): boolean {
  return events[index].phase !== events[index - 1]?.phase;
}

export function nextPhase(recording: Recording, from: number, direction: Direction): number {
  const found = findEvent(recording, from, direction, (_, index) => startsPhase(recording, index));
  return found ?? edge(recording, direction);
}

/** The event that says most about the outcome: the failing test, the finished replacement, or the first match. */
export function decisiveEvent(recording: Recording): number {
  const { events, failure, matches } = recording;
  const last = events.length - 1;
  if (failure !== undefined) return failure.tests[0];
  return events[last].phase === "replace" || "derailed" in recording.response
    ? last
    : (matches[0]?.event ?? last);
}

/** The event that completes the automaton that is built or run at this one; failing that, the last to add to it. */
export function automatonEvent(recording: Recording, index: number, nested: boolean): number {
  const from = nested ? (findEvent(recording, index + 1, -1, ({ kind }) => kind === "nested") ?? 0) : -1;
  return findEvent(recording, from, 1, ({ kind }) => kind === "built") ?? recording.events.length - 1;
}

/** All the states of the main automaton, or of the nested one at this event, even while it is being built. */
export function automatonAt(history: History, index: number, nested: boolean): readonly State[] {
  const { states, registers } = history.at(automatonEvent(history.recording, index, nested));
  return nested ? states.slice(Number(registers.l__regex_min_state_int) - 1) : states;
}
