import type { Engine } from "./engine";
import { checkHardLimit, engineCapacityExceeded, type Limits } from "./limits";

const NO_CELLS = new Int32Array(0);
/** Small enough for V8 to keep on its own heap, which makes allocation cheap. */
const FIRST_SIZE = 16;

/**
 * An integer array, indexed from 1. pdfTeX and XeTeX keep one in the parameters of a font, which cannot
 * grow. Storage is allocated as it is needed: call `reserve`, then use `cells` directly.
 */
export class IntArray {
  cells: Int32Array = NO_CELLS;
  private readonly capacity: number;

  constructor(
    tex: { engine: Engine; limits: Limits },
    readonly name: string,
    size: number,
    private readonly causeOfOverflow: string,
  ) {
    this.capacity = tex.limits === "tex" && tex.engine.boundedIntArrays ? size : Infinity;
  }

  /** Makes the cells up to `lastIndex` available, and returns all cells. */
  reserve(lastIndex: number): Int32Array {
    if (lastIndex >= this.cells.length) this.grow(lastIndex);
    return this.cells;
  }

  set(index: number, value: number): void {
    this.reserve(index)[index] = value;
  }

  get(index: number): number {
    return index < this.cells.length ? this.cells[index] : 0;
  }

  /** Fails as TeX does if the array has no such cell. */
  checkIndex(index: number): void {
    if (index > this.capacity) {
      const texError = `Font \\${this.name} has only ${this.capacity} fontdimen parameters.`;
      throw engineCapacityExceeded(texError, this.causeOfOverflow);
    }
    checkHardLimit("array cells", index);
  }

  private grow(lastIndex: number): void {
    this.checkIndex(lastIndex);
    const length = Math.max(FIRST_SIZE, lastIndex + 1, 2 * this.cells.length);
    const cells = new Int32Array(Math.min(length, this.capacity + 1));
    cells.set(this.cells);
    this.cells = cells;
  }
}
