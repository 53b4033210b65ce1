import type { Match, Place, RecordedEvent, Recording } from "../../recording/format";
import { History } from "../../recording/history";
import { Timeline } from "../../recording/macros/timeline";
import { engineOf } from "../../recording/summary";
import type { Engine } from "../../../tex/engine";

/** The test that read a token on the way to a match, or on the furthest way of a failure. */
export interface Reading {
  readonly state: number;
  readonly place?: Place;
  /** The match, counted from 0; absent after a failure. */
  readonly match?: number;
}

/** Whether the replacer goes on to another match. All its other copies come from a place in the replacement. */
export function startsReplacing({ kind, place }: RecordedEvent): boolean {
  return kind === "copy" && place === undefined;
}

/** A recording, with what every frame of it looks up. */
export class Run {
  readonly history: History;
  readonly timeline: Timeline;
  readonly engine: Engine;
  /** By position. */
  readonly readings = new Map<number, Reading>();
  /** The places of all elements, and of all pieces of the replacements. */
  readonly elements: readonly { place: Place; text: string }[];
  /** The tests that failed at the furthest point. A loop that merely ended there counts only if no other did. */
  readonly failedTests: readonly RecordedEvent[];

  constructor(
    readonly recording: Recording,
    ticks?: readonly number[],
  ) {
    const { events, matches, failure, request } = recording;
    this.history = new History(recording);
    this.timeline = new Timeline(recording, ticks);
    this.engine = engineOf(request);
    this.elements = this.history.at(events.length - 1).elements;
    matches.forEach(({ path, end }, match) => this.noteReadings(path, end, match));
    if (failure !== undefined) this.noteReadings(failure.path, failure.end);
    const tests = failure?.tests.map((index) => events[index]) ?? [];
    const passed = new Set(Array.from(this.readings.values(), ({ state }) => state));
    const neverPassed = tests.filter(({ state = 0 }) => !passed.has(state));
    this.failedTests = neverPassed.length > 0 ? neverPassed : tests;
  }

  /** The match that is being sought or replaced at an event. */
  matchAt(index: number): Match | undefined {
    const { events, matches } = this.recording;
    const { phase, kind } = events[index];
    if (kind === "copy") return matches[events.slice(0, index + 1).filter(startsReplacing).length - 1];
    if (kind === "store") return matches.findLast(({ event }) => event <= index);
    return matches.find(({ event }) => event >= index) ?? (phase === "match" ? undefined : matches.at(-1));
  }

  /** The events of that match's way, or of the furthest way with its failing test. */
  pathAt(index: number): readonly number[] {
    const { failure } = this.recording;
    return failure
      ? [...failure.path, ...failure.tests].sort((a, b) => a - b)
      : (this.matchAt(index)?.path ?? []);
  }

  /** The last action of a path at each position is the one that read the token. */
  private noteReadings(path: readonly number[], end: number, match?: number): void {
    for (const index of path) {
      const { position = end, state = 0, place } = this.recording.events[index];
      if (position < end) this.readings.set(position, { state, place, match });
    }
  }
}
