import { Immer, enablePatches } from "immer";
import { MAX_MEGABYTES } from "./caps";
import type { RecordedEvent, Snapshot } from "./format";

export type Change = (draft: Snapshot) => void;
export type EventFields = Omit<RecordedEvent, "changes" | "messages">;

export function emptySnapshot(): Snapshot {
  return { registers: {}, intarrays: {}, states: [], elements: [], search: null, nested: null, output: [] };
}

/** Ends the observed run: there is no use in going on once nothing more is written down. */
export class TapeFull extends Error {}

/** Writes events, each with the patches that turn the last snapshot into the next. */
export class Tape {
  readonly events: RecordedEvent[] = [];
  snapshot = emptySnapshot();
  /** These snapshots stay in here, so that freezing them would only cost time. */
  private readonly immer = new Immer({ autoFreeze: false });
  private deferred: Change[] = [];
  private messages: NonNullable<RecordedEvent["messages"]> = [];
  private size = 0;

  constructor(readonly maxEvents: number) {
    enablePatches();
  }

  /** A change that deserves no event of its own goes with the next one. */
  defer(change: Change): void {
    this.deferred.push(change);
  }

  /** So does a message. */
  report(kind: "error" | "warning", text: string): void {
    this.messages.push({ kind, text });
  }

  /** Stops the recording if this many more bytes are too many. */
  requireRoom(bytes: number): void {
    if (this.events.length >= this.maxEvents) throw new TapeFull(`its cap of ${this.maxEvents} events`);
    if (this.size + bytes > MAX_MEGABYTES * 1e6) throw new TapeFull(`its cap of ${MAX_MEGABYTES} MB`);
  }

  /** Returns the index of the event. */
  add(fields: EventFields, change?: Change): number {
    const [snapshot, changes] = this.immer.produceWithPatches(this.snapshot, (draft) => {
      for (const deferred of this.deferred) deferred(draft);
      change?.(draft);
    });
    const messages = this.messages.length > 0 ? this.messages : undefined;
    // Through JSON, so that a recording is the same whether it is fresh or was stored.
    const json = JSON.stringify({ ...fields, messages, changes });
    this.requireRoom(json.length);
    this.size += json.length;
    this.snapshot = snapshot;
    this.deferred = [];
    this.messages = [];
    return this.events.push(JSON.parse(json)) - 1;
  }
}

/** Sets consecutive cells of an intarray. Those before them that were never set hold 0, as in TeX. */
export function setCells(draft: Snapshot, name: string, first: number, values: readonly number[]): void {
  draft.intarrays[name] ??= [];
  const cells = draft.intarrays[name];
  while (cells.length < first) cells.push(0);
  values.forEach((value, offset) => (cells[first + offset] = value));
}
