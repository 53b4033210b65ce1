// What the seeded code calls. It is bundled with the port, so that each copy of that has switches of its own.

export interface Switches {
  /** The number of the fault that is on, or -1. */
  active: number;
  /** How many more switches and rounds of loops may be passed before the run counts as endless. */
  fuel: number;
  /** 1 for each fault that would have changed a value, or what is run. */
  readonly touched: Uint8Array;
}

declare const SWITCHES: Switches;
const switches = SWITCHES;

export function $burn(): void {
  if (--switches.fuel < 0) throw new Error("endless");
}

export function $on(id: number): boolean {
  $burn();
  switches.touched[id] = 1;
  return id === switches.active;
}

export function $pick(id: number, faulty: unknown, original: unknown): unknown {
  if (faulty !== original) return $on(id) ? faulty : original;
  $burn();
  return original;
}
