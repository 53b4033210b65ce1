import type { RegexMachine } from "../machine";
import type { Body } from "../macro";
import type { Span } from "../regex";

/** The macro that is to take a character. */
export type Reader = Body<[char: string], void>;

/** Beyond the end of the text, a pair has no reader and no character. */
export interface Pair extends Span {
  readonly reader: Reader | undefined;
  readonly char: string;
}

/** A regex or a replacement as a string, and the pairs of a macro and a character that the first pass makes of it. */
export class Stream {
  /** How many characters of the text have been read, in either pass. */
  position = 0;
  private readonly pairs: Pair[] = [];
  private index = 0;
  private readonly end: Pair;

  constructor(readonly text: readonly string[]) {
    this.end = { reader: undefined, char: "", start: text.length, end: text.length };
  }

  /** Adds a pair for the text from `start` up to what has been read. */
  put(reader: Reader, char: string, start: number): void {
    this.pairs.push({ reader, char, start, end: this.position });
  }

  peek(ahead = 0): Pair {
    return this.index + ahead < this.pairs.length ? this.pairs[this.index + ahead] : this.end;
  }

  /** The pair that was read last. */
  get last(): Pair {
    return this.pairs[this.index - 1];
  }

  next(): Pair {
    const pair = this.peek();
    if (pair !== this.end) this.index++;
    this.position = pair.end;
    return pair;
  }

  isNext(reader: Reader, char: string, ahead = 0): boolean {
    const pair = this.peek(ahead);
    return pair.reader === reader && pair.char === char;
  }

  /** Takes the next pair if it is this one. */
  accept(reader: Reader, char: string): boolean {
    return this.isNext(reader, char) && this.next() !== this.end;
  }

  /** Has these characters read next. They take the places of as many that were read last. */
  putBack(reader: Reader, text: string): void {
    for (const char of [...text].reverse()) {
      this.index--;
      this.pairs[this.index] = { ...this.pairs[this.index], reader, char };
    }
  }
}

export const NO_STREAM = new Stream([]);

/** Runs each pair. `continues` says that a pair goes on with the construct before it. */
export function useStream(r: RegexMachine, continues = (): boolean => false): void {
  const stream = r.stream.value;
  for (let pair = stream.next(); pair.reader !== undefined; pair = stream.next()) {
    if (!continues()) r.constructStart.set(pair.start);
    pair.reader(r, pair.char);
  }
}
