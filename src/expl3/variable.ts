import { Register } from "../tex/save-stack";
import type { Expl3Machine } from "./machine";

/** What the functions of this layer work on: a register of the machine, or a script's control sequence. */
export interface Variable<T> {
  /** Without the backslash. */
  readonly name: string;
  readonly value: T;
  /** Whether a change of the value in place would be undone when the current group ends. */
  readonly isSetInThisGroup: boolean;
  set(value: T): void;
  setGlobally(value: T): void;
}

export const EMPTY: readonly never[] = [];

/** Makes a variable of the machine, which obeys its groups. */
export function declare<T>(tex: Expl3Machine, name: string, value: T): Variable<T> {
  const variable = new Register(tex.saveStack, value, name);
  tex.variables.push(variable);
  return variable;
}
