import type { Expl3Machine } from "./machine";
import { declare, type Variable } from "./variable";

export type Int = Variable<number>;

export function create(tex: Expl3Machine, name: string, value = 0): Int {
  return declare(tex, name, value);
}

export function set(variable: Int, value: number): void {
  variable.set(value);
}

export function gset(variable: Int, value: number): void {
  variable.setGlobally(value);
}

export function setEq(variable: Int, source: Int): void {
  variable.set(source.value);
}

export function zero(variable: Int): void {
  variable.set(0);
}

export function gzero(variable: Int): void {
  variable.setGlobally(0);
}

/** TeX's `\advance` wraps around without an error. */
export function add(variable: Int, amount: number): void {
  variable.set((variable.value + amount) | 0);
}

export function gadd(variable: Int, amount: number): void {
  variable.setGlobally((variable.value + amount) | 0);
}

export function sub(variable: Int, amount: number): void {
  add(variable, -amount);
}

export function incr(variable: Int): void {
  add(variable, 1);
}

export function gincr(variable: Int): void {
  gadd(variable, 1);
}

export function decr(variable: Int): void {
  add(variable, -1);
}

export function ifOdd(value: number): boolean {
  return value % 2 !== 0;
}

/** As `\int_step_inline:nnnn`, for a step that is not zero. */
export function stepInline(first: number, step: number, last: number, code: (value: number) => void): void {
  for (let value = first; step > 0 ? value <= last : value >= last; value += step) code(value);
}

export function gsub(variable: Int, amount: number): void {
  gadd(variable, -amount);
}

export function gdecr(variable: Int): void {
  gadd(variable, -1);
}
