// Where the submatches lie in the subject. LaTeX has that in its arrays, and does not tell.
import { groupEndReplace } from "../l3regex/functions/replace";
import type { RegexMachine } from "../l3regex/machine";
import { patch } from "../l3regex/macro";
import { MIN_POS } from "../l3regex/match/match";
import type { Position, ReplaceResult } from "./results";

type Positions = ReplaceResult["positions"];

/** `undefined` for a group that took no part. */
function positionOf(begin: number, end: number): Position | undefined {
  return begin === 0 ? undefined : { start: begin - MIN_POS, end: end - MIN_POS };
}

/** That of an item of the sequence that was extracted last. */
export function itemPosition(r: RegexMachine, index: number): Position | undefined {
  return positionOf(r.submatchBegin.cells[index + 1], r.submatchEnd.cells[index + 1]);
}

/** A copy of the first entries of the submatch arrays. */
export class StoredSubmatches {
  private readonly begin: Int32Array;
  private readonly end: Int32Array;

  constructor(
    r: RegexMachine,
    private readonly count: number,
    private readonly groups: number,
  ) {
    this.begin = r.submatchBegin.cells.slice(1, count + 1);
    this.end = r.submatchEnd.cells.slice(1, count + 1);
  }

  byMatch(): Positions {
    const { count, groups } = this;
    return Array.from({ length: count / groups }, (_, match) =>
      Array.from({ length: groups }, (_, group) =>
        positionOf(this.begin[match * groups + group], this.end[match * groups + group]),
      ),
    );
  }
}

/** Has each replacement hand over its submatches, just before its group ends and their number is lost. */
export function onReplacing(r: RegexMachine, receive: (submatches: StoredSubmatches) => void): void {
  patch(r, groupEndReplace, (previous) => (r, variable, result) => {
    receive(new StoredSubmatches(r, r.submatch.value - r.minSubmatch.value, r.capturingGroup.value));
    previous(r, variable, result);
  });
}

/** Adds `positions`, worked out when first read: on a long subject they outweigh the result itself. */
export function withPositions<T extends object>(
  result: T,
  stored?: StoredSubmatches,
): T & { positions: Positions } {
  let positions: Positions | undefined;
  return Object.defineProperty(result as T & { positions: Positions }, "positions", {
    enumerable: true,
    get: () => (positions ??= stored?.byMatch() ?? []),
  });
}
