// A flag is a counter that can be raised during expansion. All changes to it are local.
import type { Expl3Machine } from "./machine";
import { declare, type Variable } from "./variable";

export type Flag = Variable<number>;

export function create(tex: Expl3Machine, name: string): Flag {
  return declare(tex, `flag ${name}`, 0);
}

export function clear(flag: Flag): void {
  flag.set(0);
}

export function raise(flag: Flag): void {
  flag.set(flag.value + 1);
}

export function ensureRaised(flag: Flag): void {
  if (!ifRaised(flag)) raise(flag);
}

export function ifRaised(flag: Flag): boolean {
  return flag.value > 0;
}

export function height(flag: Flag): number {
  return flag.value;
}
