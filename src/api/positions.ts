import { MIN_SUBMATCH } from "../l3regex/functions/query";
import type { Replaced } from "../l3regex/functions/replace";
import type { ReplaceResult } from "./results";

type Positions = ReplaceResult["positions"];

function listPositions({ submatches, groups }: Replaced): Positions {
  return Array.from({ length: (submatches.next - MIN_SUBMATCH) / groups }, (_, match) =>
    Array.from({ length: groups }, (_, group) => submatches.span(MIN_SUBMATCH + match * groups + group)),
  );
}

/** Adds `positions`, worked out when first read: on a long subject they outweigh the result itself. */
export function withPositions<T extends object>(result: T, replaced: Replaced): T & { positions: Positions } {
  let positions: Positions | undefined;
  return Object.defineProperty(result as T & { positions: Positions }, "positions", {
    enumerable: true,
    get: () => (positions ??= listPositions(replaced)),
  });
}
