import type { Token } from "../../tex/token";

/** Packed tokens below this are the ASCII characters, of any category, and the first few control sequences. */
const REMEMBERED_TOKENS = 2048;
const REMEMBERED_CLASSES = 64;
const NO_CELLS = new Uint8Array(0);

export const enum Verdict {
  Unknown,
  Rejected,
  Accepted,
}

/** Remembers what each class said of each ASCII token, so that its items are tried once in a match. */
export class ClassVerdicts {
  private cells = NO_CELLS;
  private classes = 0;

  reset(classCount: number): void {
    this.classes = Math.min(classCount, REMEMBERED_CLASSES);
    const size = this.classes * REMEMBERED_TOKENS;
    if (size > this.cells.length) this.cells = new Uint8Array(size);
    else this.cells.fill(Verdict.Unknown, 0, size);
  }

  get(classIndex: number, token: Token): Verdict {
    if (classIndex >= this.classes || token >>> 0 >= REMEMBERED_TOKENS) return Verdict.Unknown;
    return this.cells[classIndex * REMEMBERED_TOKENS + token];
  }

  set(classIndex: number, token: Token, verdict: Verdict): void {
    if (classIndex < this.classes && token >>> 0 < REMEMBERED_TOKENS) {
      this.cells[classIndex * REMEMBERED_TOKENS + token] = verdict;
    }
  }
}
