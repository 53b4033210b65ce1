// The steps that the port has taken on one automaton, by situation and class of token.
import type { RegexMachine } from "../l3regex/machine";
import type { Token } from "../tex/token";
import { askStep, type Situation, type Step } from "./ask-port";
import { OBJECT } from "./budget";
import type { Automaton } from "./compiled";
import { END_CLASS, TokenClasses } from "./token-classes";

/** An entry is the number of the next situation, and below it these bits. It is 0 until the port has been asked. */
export const enum Entry {
  /** The attempt goes on, and there is nothing to skip. */
  GoesOn = 1,
  Succeeds = 2,
  SetsCase = 4,
  Ends = 8,
  /** The wildcard was the only thread, and still is. */
  Idles = 16,
  Bits = 5,
}

const FIRST_SHIFT = 4;
const FIRST_ROWS = 8;

/** Where a cell lies once the rows have grown from one width to another, each given as its power of two. */
export function widened(cell: number, from: number, to: number): number {
  return ((cell >> from) << to) + (cell & ((1 << from) - 1));
}

export class StepTable {
  readonly classes: TokenClasses;
  /** A row for each class, of `1 << shift` situations. */
  entries = new Int32Array(FIRST_ROWS << FIRST_SHIFT);
  shift = FIRST_SHIFT;
  readonly situations: Situation[] = [];
  /** The rest of what is known about each entry, in the same cell. */
  steps = new Array<Step | undefined>(this.entries.length).fill(undefined);
  private readonly numbers = new Map<string, number>();
  private readonly starts: number[] = [];

  /** `grow` says whether there is room for so many more cells. */
  constructor(
    private readonly r: RegexMachine,
    automaton: Automaton,
    private readonly grow: (cells: number) => boolean,
  ) {
    this.classes = new TokenClasses(r, automaton, grow);
  }

  /** The situation in which an attempt starts, after a token of this class. There are at most six. */
  start(lastClass: number, afterEmptyMatch: boolean): number {
    const index = 2 * lastClass + Number(afterEmptyMatch);
    return (this.starts[index] ??= this.numberOf({
      states: [1],
      lastChar: this.classes.lastChars[lastClass],
      afterEmptyMatch,
    }));
  }

  cellOf(situation: number, tokenClass: number): number {
    return (tokenClass << this.shift) + situation;
  }

  /** Asks the port for a step. Says whether there was room for it. */
  learn(from: number, tokenClass: number, token: Token, stepsTaken: number): boolean {
    if (!this.makeRoom(tokenClass)) return false;
    const cell = this.cellOf(from, tokenClass);
    const situation = this.situations[from];
    // A thread queues at most two, so this is paid before the step is known.
    if (!this.grow(OBJECT * (8 + 2 * situation.states.length))) return false;
    const step = askStep(this.r, situation, token, stepsTaken);
    const slots = step.origins.reduce((sum, origin) => sum + origin.slots.length, 0);
    if (!this.grow(OBJECT * Math.max(0, step.states.length - 2 * situation.states.length) + 2 * slots))
      return false;
    const next = this.numberOf({ states: step.states, lastChar: this.classes.lastChars[tokenClass] });
    const ends = step.states.length === 0 || tokenClass === END_CLASS;
    const idles =
      next === from && step.states.length === 1 && step.states[0] === 1 && this.classes.leading.length > 0;
    this.steps[cell] = step;
    this.entries[cell] =
      (next << Entry.Bits) |
      (ends ? Entry.Ends : idles ? Entry.Idles : Entry.GoesOn) |
      (step.winner === undefined ? 0 : Entry.Succeeds) |
      (step.case === 0 ? 0 : Entry.SetsCase);
    return true;
  }

  private numberOf(situation: Situation): number {
    const key = `${situation.states.join()} ${situation.lastChar} ${situation.afterEmptyMatch}`;
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.situations.push(situation) - 1));
    return number;
  }

  /** Leaves columns for the situation that a step may add, and for those in which attempts start. */
  private makeRoom(tokenClass: number): boolean {
    const rows = this.entries.length >> this.shift;
    const shift = this.situations.length + 7 > 1 << this.shift ? this.shift + 1 : this.shift;
    if (tokenClass < rows && shift === this.shift) return true;
    const size = (tokenClass < rows ? rows : 2 * tokenClass) << shift;
    if (!this.grow(3 * (size - this.entries.length))) return false;
    const entries = new Int32Array(size);
    const steps = new Array<Step | undefined>(size).fill(undefined);
    this.entries.forEach((entry, cell) => {
      entries[widened(cell, this.shift, shift)] = entry;
      steps[widened(cell, this.shift, shift)] = this.steps[cell];
    });
    this.steps = steps;
    this.entries = entries;
    this.shift = shift;
    return true;
  }
}
