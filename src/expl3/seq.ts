import type { Machine } from "../tex/machine";
import { braced, type Tokens } from "../tex/token";
import type { Expl3Machine } from "./machine";
import { tlItems } from "./tl";
import { EMPTY, declare, type Variable } from "./variable";

export type Seq<T> = Variable<readonly T[]>;

export function create<T>(tex: Expl3Machine, name: string): Seq<T> {
  return declare<readonly T[]>(tex, name, EMPTY);
}

export function clear<T>(seq: Seq<T>): void {
  seq.set(EMPTY);
}

/** Puts all the items at once, where a loop of `putRight` would take quadratic time. */
export function setFromItems<T>(seq: Seq<T>, items: readonly T[]): void {
  seq.set(items);
}

export function setFilter<T>(seq: Seq<T>, source: Seq<T>, test: (item: T) => boolean): void {
  seq.set(source.value.filter(test));
}

export function setMap<T>(seq: Seq<T>, source: Seq<T>, map: (item: T) => T): void {
  seq.set(source.value.map(map));
}

/** The top of a stack is its left end. */
export function push<T>(seq: Seq<T>, item: T): void {
  seq.set([item, ...seq.value]);
}

export function putRight<T>(seq: Seq<T>, item: T): void {
  seq.set([...seq.value, item]);
}

/** This and the two that pop give `undefined` where LaTeX gives `\q_no_value`. */
export function get<T>(seq: Seq<T>): T | undefined {
  return seq.value[0];
}

export function pop<T>(seq: Seq<T>): T | undefined {
  const items = seq.value;
  if (items.length > 0) seq.set(items.slice(1));
  return items[0];
}

export function popRight<T>(seq: Seq<T>): T | undefined {
  const items = seq.value;
  if (items.length > 0) seq.set(items.slice(0, -1));
  return items.at(-1);
}

export function count<T>(seq: Seq<T>): number {
  return seq.value.length;
}

export function ifEmpty<T>(seq: Seq<T>): boolean {
  return seq.value.length === 0;
}

/** What a sequence variable holds. */
export function seqTokens(tex: Machine, items: readonly Tokens[]): Tokens {
  const marker = tex.cs("__seq_item:n");
  return [tex.cs("s__seq"), ...items.flatMap((item) => [marker, ...braced(item)])];
}

/** After the scan mark, every second item is one of the sequence. */
export function seqItems(tokens: Tokens): Tokens[] {
  return tlItems(tokens).filter((_, index) => index > 0 && index % 2 === 0);
}
