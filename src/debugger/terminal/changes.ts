// What an event changed, one register or one intarray a line.
import type { RegisterChange } from "../recording/history";
import { shorten } from "../../advice/words";

const LONGEST_VALUE = 100;
const CELL = /^(.*)\[(\d+)\]$/;

interface Run {
  readonly first: number;
  last: number;
  readonly text: string;
}

function changeText({ before, after }: RegisterChange, length: number): string {
  const [from, to] = [before, after].map(
    (value = "(unset)") => shorten(String(value).trimEnd(), length) || "(empty)",
  );
  return before === undefined ? to : `${from} -> ${to}`;
}

/** Neighbouring cells that changed alike are one run. */
function runsText(cells: [cell: number, text: string][]): string {
  const runs: Run[] = [];
  for (const [cell, text] of cells.sort(([a], [b]) => a - b)) {
    const run = runs.at(-1);
    if (run?.last === cell - 1 && run.text === text) run.last = cell;
    else runs.push({ first: cell, last: cell, text });
  }
  return runs
    .map(({ first, last, text }) => `[${first}${last > first ? `..${last}` : ""}] ${text}`)
    .join(", ");
}

/** Long values are cut short unless `whole`. */
export function changeLines(changes: readonly RegisterChange[], whole: boolean): string[] {
  const length = whole ? Infinity : LONGEST_VALUE;
  const lines: string[] = [];
  const arrays = new Map<string, [number, string][]>();
  for (const change of changes) {
    const [, array, cell] = CELL.exec(change.name) ?? [];
    const text = changeText(change, length);
    if (array === undefined) lines.push(`${change.name}: ${text}`);
    else if (arrays.has(array)) arrays.get(array)?.push([Number(cell), text]);
    else arrays.set(array, [[Number(cell), text]]);
  }
  return [...lines, ...[...arrays].map(([name, cells]) => `${name}: ${shorten(runsText(cells), length)}`)];
}
