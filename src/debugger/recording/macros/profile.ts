// How often each macro ran, in the whole call: the caps of the recording do not matter here.
import { MACROS } from "../../../l3regex/macro";
import type { Request } from "../../../protocol/schema";
import { MAX_PROFILED_CALLS } from "../caps";
import { fullName } from "./names";
import { Enough, replay } from "./replay";

export interface Profile {
  /** The macros that ran, the most frequent first. */
  readonly rows: readonly { readonly macro: string; readonly calls: number }[];
  readonly total: number;
  /** Whether counting stopped at its cap, before the call ended. */
  readonly isCapped: boolean;
}

export function profileOf(request: Request): Profile {
  const counts = MACROS.map(() => 0);
  let total = 0;
  replay(request, Infinity, (_r, _tick, turn) => {
    if (turn === undefined || turn.returning || turn.macro.macroName === "") return;
    counts[turn.macro.index]++;
    if (++total === MAX_PROFILED_CALLS) throw new Enough();
  });
  const rows = MACROS.map((macro) => ({ macro: fullName(macro), calls: counts[macro.index] }))
    .filter(({ calls }) => calls > 0)
    .sort((a, b) => b.calls - a.calls);
  return { rows, total, isCapped: total === MAX_PROFILED_CALLS };
}
