import { MAX_MEGABYTES } from "./caps";
import { Editor } from "./editor";
import type { RecordedEvent, Snapshot } from "./format";

export type EventFields = Omit<RecordedEvent, "changes" | "messages">;

export function emptySnapshot(): Snapshot {
  return { registers: {}, intarrays: {}, states: [], elements: [], search: null, nested: null, output: [] };
}

/** Ends the observed run: there is no use in going on once nothing more is written down. */
export class TapeFull extends Error {}

/** Writes events. Each takes with it the edits of the snapshot, and the messages, since the last one. */
export class Tape {
  readonly events: RecordedEvent[] = [];
  readonly snapshot = emptySnapshot();
  readonly edit = new Editor(this.snapshot, (patch) => this.patches.push(this.serialize(patch)));
  readonly registers = this.edit.at("registers");
  /** How often the observer has been told of a call or a return, and that number at each event. */
  tick = 0;
  readonly ticks: number[] = [];
  private patches: string[] = [];
  private messages: RecordedEvent["messages"];
  private size = 0;

  constructor(readonly maxEvents: number) {}

  report(kind: "error" | "warning", text: string): void {
    (this.messages ??= []).push({ kind, text });
  }

  /** Sets consecutive cells of an intarray. Those before them that were never set hold 0, as in TeX. */
  setCells(name: string, first: number, values: readonly number[]): void {
    const intarrays = this.edit.at("intarrays");
    if (!(name in intarrays.value))
      return intarrays.set(name, new Array<number>(first).fill(0).concat(values));
    const cells = intarrays.at(name);
    while (cells.value.length < first) cells.push(0);
    values.forEach((value, offset) => cells.set(first + offset, value));
  }

  add(fields: EventFields): void {
    if (this.events.length >= this.maxEvents) throw new TapeFull(`its cap of ${this.maxEvents} events`);
    const event = JSON.parse(this.serialize({ ...fields, messages: this.messages }));
    event.changes = JSON.parse(`[${this.patches.join()}]`);
    this.events.push(event);
    this.ticks.push(this.tick);
    this.patches = [];
    this.messages = undefined;
  }

  /** Through JSON, so that a recording is the same whether it is fresh or was stored. */
  private serialize(value: object): string {
    const json = JSON.stringify(value);
    this.size += json.length;
    if (this.size > MAX_MEGABYTES * 1e6) throw new TapeFull(`its cap of ${MAX_MEGABYTES} MB`);
    return json;
  }
}
