// Integer arrays: global, and counted from 1. These are the kernel's fast functions, which check no value.
import { checkHardLimit, engineCapacityExceeded } from "../tex/limits";
import type { Expl3Machine } from "./machine";

export interface IntArray {
  readonly name: string;
  readonly size: number;
  /** The last position that can be set. pdfTeX and XeTeX keep an array in a font, which cannot grow. */
  readonly capacity: number;
  readonly causeOfOverflow: string;
  /** Storage is allocated as it is needed: the cells beyond hold 0. */
  cells: Int32Array;
}

const NO_CELLS = new Int32Array(0);
/** Small enough for V8 to keep on its own heap, which makes allocation cheap. */
const FIRST_SIZE = 16;
/** Clearing more takes longer than allocating them again when they are needed. */
const MOST_KEPT_CELLS = 512;

export function create(tex: Expl3Machine, name: string, size: number, causeOfOverflow = ""): IntArray {
  const capacity = tex.limits === "tex" && tex.engine.boundedIntArrays ? size : Infinity;
  const array = { name, size, capacity, causeOfOverflow, cells: NO_CELLS };
  tex.intarrays.push(array);
  return array;
}

/** Makes the cells up to `last` available, or fails as TeX does. Gives all cells. */
export function reserve(array: IntArray, last: number): Int32Array {
  if (last < array.cells.length) return array.cells;
  if (last > array.capacity) {
    const texError = `Font \\${array.name} has only ${array.capacity} fontdimen parameters.`;
    throw engineCapacityExceeded(texError, array.causeOfOverflow);
  }
  checkHardLimit("array cells", last);
  const length = Math.max(FIRST_SIZE, last + 1, 2 * array.cells.length);
  const cells = new Int32Array(Math.min(length, array.capacity + 1));
  cells.set(array.cells);
  return (array.cells = cells);
}

export function gset(array: IntArray, position: number, value: number): void {
  reserve(array, position)[position] = value;
}

export function gzero(array: IntArray): void {
  if (array.cells.length > MOST_KEPT_CELLS) array.cells = NO_CELLS;
  else array.cells.fill(0);
}

export function item(array: IntArray, position: number): number {
  return position < array.cells.length ? array.cells[position] : 0;
}

export function rangeToClist(array: IntArray, first: number, last: number): number[] {
  const values: number[] = [];
  for (let position = first; position <= last; position++) values.push(item(array, position));
  return values;
}

export function gsetRangeFromClist(array: IntArray, first: number, values: readonly number[]): void {
  const cells = reserve(array, first + values.length - 1);
  for (let index = 0; index < values.length; index++) cells[first + index] = values[index];
}
