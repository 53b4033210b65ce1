import type { Expl3Machine } from "./machine";
import { declare, type Variable } from "./variable";

export type Bool = Variable<boolean>;

export function create(tex: Expl3Machine, name: string): Bool {
  return declare(tex, name, false);
}

export function setTrue(variable: Bool): void {
  variable.set(true);
}

export function setFalse(variable: Bool): void {
  variable.set(false);
}

export function gsetTrue(variable: Bool): void {
  variable.setGlobally(true);
}

export function gsetFalse(variable: Bool): void {
  variable.setGlobally(false);
}

export function setEq(variable: Bool, source: Bool): void {
  variable.set(source.value);
}

export function gsetEq(variable: Bool, source: Bool): void {
  variable.setGlobally(source.value);
}
