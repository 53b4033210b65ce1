import type { Machine } from "../tex/machine";
import { LEFT_BRACE, RIGHT_BRACE, type Tokens } from "../tex/token";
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

/** The functions that get or pop give `undefined` where LaTeX gives `\q_no_value`. */
export function get<T>(seq: Seq<T>): T | undefined {
  return seq.value[0];
}

export function getRight<T>(seq: Seq<T>): T | undefined {
  return seq.value.at(-1);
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

export function concat<T>(seq: Seq<T>, left: Seq<T>, right: Seq<T>): void {
  seq.set([...left.value, ...right.value]);
}

export function reverse<T>(seq: Seq<T>): void {
  seq.set(seq.value.toReversed());
}

/** Counts from 1, and from the end if the index is negative. Says whether there was such an item. */
export function setItem<T>(seq: Seq<T>, index: number, item: T): boolean {
  const items = seq.value;
  if (index === 0 || Math.abs(index) > items.length) return false;
  seq.set(items.with(index > 0 ? index - 1 : index, item));
  return true;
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
  const tokens = [tex.cs("s__seq")];
  for (const item of items) {
    tokens.push(marker, LEFT_BRACE);
    for (const token of item) tokens.push(token);
    tokens.push(RIGHT_BRACE);
  }
  return tokens;
}

/** After the scan mark, every second item is one of the sequence. */
export function seqItems(tokens: Tokens): Tokens[] {
  return tlItems(tokens).filter((_, index) => index > 0 && index % 2 === 0);
}
