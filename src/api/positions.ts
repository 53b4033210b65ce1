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

/** The positions of a replacement, or how to work them out: on a long subject they outweigh the result itself. */
export type StoredPositions = Positions | (() => Positions);

const MOST_POSITIONS_AT_ONCE = 64;

function byMatch(begin: Int32Array, end: Int32Array, count: number, groups: number): Positions {
  const matches: (Position | undefined)[][] = [];
  for (let entry = 1; entry <= count; entry++) {
    if ((entry - 1) % groups === 0) matches.push([]);
    matches[matches.length - 1].push(positionOf(begin[entry], end[entry]));
  }
  return matches;
}

function storedPositions(r: RegexMachine): StoredPositions {
  const [count, groups] = [r.submatch.value - r.minSubmatch.value, r.capturingGroup.value];
  const arrays = [r.submatchBegin.cells, r.submatchEnd.cells];
  if (count <= MOST_POSITIONS_AT_ONCE) return byMatch(arrays[0], arrays[1], count, groups);
  const [begin, end] = arrays.map((cells) => cells.slice(0, count + 1));
  return () => byMatch(begin, end, count, groups);
}

/** Has each replacement hand over its submatches, just before its group ends and their number is lost. */
export function onReplacing(r: RegexMachine, receive: (positions: StoredPositions) => void): void {
  patch(r, groupEndReplace, (previous) => (r, variable, result) => {
    receive(storedPositions(r));
    previous(r, variable, result);
  });
}

export function withPositions<T extends object>(
  result: T,
  stored: StoredPositions,
): T & { positions: Positions } {
  if (typeof stored !== "function") return Object.assign(result, { positions: stored });
  let positions: Positions | undefined;
  return Object.defineProperty(result as T & { positions: Positions }, "positions", {
    enumerable: true,
    get: () => (positions ??= stored()),
  });
}
