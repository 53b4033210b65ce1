// The subject and the positions of the matches in it, from which results are put together.
import { IntArray } from "../../tex/int-array";
import type { Token, Tokens } from "../../tex/token";
import { checkRegister } from "../../tex/toks";
import type { RegexMachine } from "../machine";
import { ARRAY_SIZE, MIN_POS, type Matcher } from "../match/matcher";
import type { Span } from "../regex";

export const MIN_SUBMATCH = 1;

const TOO_MANY_SUBMATCHES = "The matches and their groups need more cells than the engine's arrays have.";

/** One entry for each group of each match. Only a match's zeroth entry has a `prev` and a `case`. */
export class Submatches {
  /** Where the attempt started: the tokens from there to `begin` are not part of the match. */
  readonly prev: IntArray;
  readonly begin: IntArray;
  readonly end: IntArray;
  readonly case: IntArray;
  /** The first free entry. */
  next = MIN_SUBMATCH;

  constructor(tex: RegexMachine) {
    const array = (name: string): IntArray =>
      new IntArray(tex, `g__regex_submatch_${name}_intarray`, ARRAY_SIZE, TOO_MANY_SUBMATCHES);
    this.prev = array("prev");
    this.begin = array("begin");
    this.end = array("end");
    this.case = array("case");
  }

  /**
   * Stores the submatches of the last match, and returns the entry of the zeroth.
   * @macro \__regex_extract: \__regex_extract_aux:w
   */
  extract(m: Matcher): number {
    const groups = m.program.nfa.capturingGroup;
    const zeroth = this.next;
    const last = (this.next += groups) - 1;
    this.prev.reserve(last)[zeroth] = m.startPos;
    this.case.reserve(last)[zeroth] = m.caseNumber;
    const begin = this.begin.reserve(last);
    const end = this.end.reserve(last);
    const block = m.successSubmatches.cells;
    for (let group = 0; group < groups; group++) {
      begin[zeroth + group] = block[1 + group];
      end[zeroth + group] = block[1 + groups + group];
    }
    m.tex.observer?.submatchesStored?.("\\__regex_extract:", this, zeroth, last);
    return zeroth;
  }

  /** The entry's tokens, counted from 0, or `undefined` if its group took no part in the match. */
  span(entry: number): Span | undefined {
    const begin = this.begin.cells[entry];
    return begin === 0 ? undefined : { start: begin - MIN_POS, end: this.end.cells[entry] - MIN_POS };
  }
}

/**
 * LaTeX copies the subject into one toks register for each token. We read it in place, under the same limit.
 * @macro \__regex_query_set:n \__regex_query_set_aux:nN \__regex_query_set_from_input_tl: \__regex_query_set_item:n
 */
export class Query {
  /** The position of the end of the subject. */
  readonly maxPos: number;

  constructor(
    tex: RegexMachine,
    readonly subject: Tokens,
    readonly submatches: Submatches,
  ) {
    this.maxPos = subject.length + MIN_POS;
    checkRegister(
      tex,
      this.maxPos,
      "To extract or replace, LaTeX needs a register for each token of the subject.",
    );
    tex.observer?.querySet?.(this);
  }

  /** @macro \__regex_query_range:nn \__regex_query_range_loop:ww */
  appendRange(output: Token[], begin: number, end: number): void {
    const { subject } = this;
    for (let index = Math.max(begin - MIN_POS, 0); index < end - MIN_POS; index++)
      output.push(subject[index]);
  }

  /** @macro \__regex_query_submatch:n */
  appendSubmatch(output: Token[], entry: number): void {
    this.appendRange(output, this.submatches.begin.cells[entry], this.submatches.end.cells[entry]);
  }
}
