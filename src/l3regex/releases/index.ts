// The main text of the port is 2024-01-04. Any other release redefines some of its macros, as upstream did.
import type { RegexMachine } from "../machine";
import { DEFAULT_RELEASE, INTRODUCED, behavioursOf, type Behaviours } from "./dates";
import { UNDO } from "./earlier";
import { APPLY } from "./later";

export { DEFAULT_RELEASE, INTRODUCED, behavioursOf, sameBehaviour } from "./dates";

export type Changes = Partial<Record<keyof Behaviours, (r: RegexMachine) => void>>;

/** Walks from the main text to the machine's release, one change at a time. */
export function applyRelease(r: RegexMachine): void {
  if (r.release === DEFAULT_RELEASE) return;
  const has = behavioursOf(r.release);
  const names = Object.keys(INTRODUCED) as (keyof Behaviours)[];
  for (const name of names) if (has[name]) APPLY[name]?.(r);
  for (const name of names.reverse()) if (!has[name]) UNDO[name]?.(r);
}
