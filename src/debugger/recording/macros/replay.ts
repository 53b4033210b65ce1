// A run is deterministic, so the macro depth is not stored: the request is run again, up to the moment in question.
import { diffArrays } from "diff";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Macro } from "../../../l3regex/macro";
import { prepare } from "../../../protocol/machines";
import { errorResponse, perform } from "../../../protocol/respond";
import type { Request } from "../../../protocol/schema";
import { UsageError } from "../../../tex/errors";
import { HIGHEST_MAX_EVENTS } from "../caps";
import type { Recording } from "../format";
import { observable, recordWithTicks } from "../record";

/** A call or a return. */
export interface Turn {
  readonly macro: Macro;
  readonly args: readonly unknown[];
  readonly returning?: { readonly result: unknown; readonly interrupted: boolean };
}

/** Ticks count the turns from 1. Tick 0 comes before the function and one more after it, both with no turn. */
export type Visitor = (r: RegexMachine, tick: number, turn?: Turn) => void;

/** A visitor may throw it to end the run. */
export class Enough extends Error {}

export function replay(request: Request, lastTick: number, visit: Visitor): void {
  try {
    // The memo stands aside for an observer, but its macros would look redefined.
    const { tex } = prepare({ ...request, memo: false } as Request);
    let tick = 0;
    const next = (turn?: Turn): void => {
      visit(tex.machine, tick, turn);
      if (tick++ >= lastTick) throw new Enough();
    };
    next();
    tex.machine.observer = {
      enter: (macro, args) => next({ macro, args }),
      leave: (macro, args, result, interrupted) => next({ macro, args, returning: { result, interrupted } }),
    };
    perform(tex, observable(request));
    next();
  } catch (error) {
    // The recording already says how such a run ends.
    if (!(error instanceof Enough)) errorResponse(error);
  }
}

/** Beyond so many differences, a stored recording and a fresh one are paired event by event. */
const MOST_DIFFERENCES = 2000;

function outline({ events }: Recording): string[] {
  return events.map(({ kind, nested, position, state }) => [kind, nested, position, state].join());
}

/** The tick of each event. An earlier version may have stored other events: each takes that of its counterpart. */
export function eventTicks(recording: Recording): readonly number[] {
  const { request, events, truncated } = recording;
  const maxEvents = Math.min(events.length + (truncated ? 0 : MOST_DIFFERENCES), HIGHEST_MAX_EVENTS);
  let fresh: ReturnType<typeof recordWithTicks>;
  try {
    fresh = recordWithTicks(request, { maxEvents });
  } catch (error) {
    // Its events can be shown even if its request can no longer be run.
    if (error instanceof UsageError) return events.map(() => 0);
    throw error;
  }
  const freshTicks = fresh.ticks;
  const changes = diffArrays(outline(fresh.recording), outline(recording), {
    maxEditLength: MOST_DIFFERENCES,
  });
  const ticks: number[] = [];
  let next = 0;
  for (const { count, added, removed } of changes ?? [
    { count: events.length, added: false, removed: false },
  ]) {
    for (let left = count; left > 0; left--) {
      if (!added) next = Math.min(next + 1, freshTicks.length);
      if (!removed) ticks.push(freshTicks[next - 1] ?? 0);
    }
  }
  return ticks;
}
