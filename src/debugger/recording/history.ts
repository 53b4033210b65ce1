import { applyPatches, enablePatches, freeze } from "immer";
import { UsageError } from "../../tex/errors";
import type { RecordedEvent, Recording, Snapshot } from "./format";
import { emptySnapshot } from "./tape";

/** A register, a flag, a cell of an intarray or a toks register that an event changed. */
export interface RegisterChange {
  /** As in `\l__regex_curr_pos_int`, `\g__regex_state_active_intarray[3]` or `\toks3`. */
  readonly name: string;
  /** Absent where it had no value. */
  readonly before?: number | boolean | string;
  readonly after?: number | boolean | string;
}

/** Any snapshot is at most this many events after one that is kept. */
const CHECKPOINT_INTERVAL = 128;

/** The cells that a patch names. One that brings a new array names them all. */
function patchedCells({ path, value }: RecordedEvent["changes"][number]): number[] {
  if (path.length > 2) return [Number(path[2])];
  return Array.isArray(value) ? [...value.keys()].slice(1) : [];
}

/** The machine after any event of a recording, as frozen snapshots that share what did not change. */
export class History {
  /** The snapshots before event 0, before event `CHECKPOINT_INTERVAL`, and so on. */
  private readonly checkpoints: Snapshot[] = [freeze(emptySnapshot(), true)];
  /** By the number of events before them. A step asks for the same few again and again. */
  private readonly recent = new Map<number, Snapshot>();

  constructor(readonly recording: Recording) {
    enablePatches();
  }

  /** The snapshot after an event, counted from 0. That at -1 is the machine before the first. */
  at(index: number): Snapshot {
    const { checkpoints } = this;
    const { length } = this.recording.events;
    if (!Number.isInteger(index) || index < -1 || index >= length) {
      throw new UsageError(`there is no event ${index}: the recording has events 0 to ${length - 1}`);
    }
    const checkpoint = Math.floor((index + 1) / CHECKPOINT_INTERVAL);
    for (let last = checkpoints.length - 1; last < checkpoint; last++) {
      checkpoints.push(
        this.replay(checkpoints[last], last * CHECKPOINT_INTERVAL, (last + 1) * CHECKPOINT_INTERVAL),
      );
    }
    let start = index + 1;
    while (start > checkpoint * CHECKPOINT_INTERVAL && !this.recent.has(start)) start--;
    const snapshot = this.replay(this.recent.get(start) ?? checkpoints[checkpoint], start, index + 1);
    if (this.recent.size >= 2 * CHECKPOINT_INTERVAL) this.recent.clear();
    this.recent.set(index + 1, snapshot);
    return snapshot;
  }

  /** What the event changed of LaTeX's own state. */
  changesAt(index: number): RegisterChange[] {
    const snapshots = [this.at(index - 1), this.at(index)];
    const changes = new Map<string, RegisterChange>();
    const note = (name: string, read: (snapshot: Snapshot) => RegisterChange["after"]): void => {
      const [before, after] = snapshots.map(read);
      if (before !== after) changes.set(name, { name, before, after });
    };
    const noteState = (index: number): void =>
      note(`\\toks${index + 1}`, ({ states }) => states[index]?.toks);
    for (const patch of this.recording.events[index].changes) {
      const [part, key] = patch.path;
      if (part === "registers") note(`\\${key}`, ({ registers }) => registers[key]);
      if (part === "states") noteState(Number(key));
      if (part !== "intarrays") continue;
      for (const cell of patchedCells(patch))
        note(`\\${key}[${cell}]`, ({ intarrays }) => intarrays[key]?.[cell] ?? 0);
    }
    return [...changes.values()];
  }

  /** Applies the events from `start` up to `end`, which is excluded. */
  private replay(snapshot: Snapshot, start: number, end: number): Snapshot {
    const patches = this.recording.events.slice(start, end).flatMap(({ changes }) => changes);
    return patches.length === 0 ? snapshot : applyPatches(snapshot, patches);
  }
}
