import { diffArrays } from "diff";
import { visibleToken } from "../../io/visible";

/** Equal tokens that are shown on each side of a difference. */
const CONTEXT = 4;
const MAX_COLUMNS = 24;
/** Aligning takes time in proportion to the square of this. */
const MAX_EDITS = 200;

interface Column {
  readonly expected: string;
  readonly actual: string;
}

const ELLIPSIS: Column = { expected: "…", actual: "…" };

function sideBySide(expected: readonly string[], actual: readonly string[]): Column[] {
  return Array.from({ length: Math.max(expected.length, actual.length) }, (_, index) => ({
    expected: expected[index] ?? "",
    actual: actual[index] ?? "",
  }));
}

/** Pairs the tokens, leaving a gap opposite one that the other list lacks. */
function align(expected: string[], actual: string[]): Column[] {
  const changes = diffArrays(expected, actual, { maxEditLength: MAX_EDITS });
  if (changes === undefined) return sideBySide(expected, actual);
  return changes.flatMap(({ value, added, removed }, index) => {
    if (added) return changes[index - 1]?.removed ? [] : sideBySide([], value);
    if (removed) return sideBySide(value, changes[index + 1]?.added ? changes[index + 1].value : []);
    return sideBySide(value, value);
  });
}

function differs(column: Column): boolean {
  return column.expected !== column.actual;
}

function nearDifferences(columns: readonly Column[]): Column[] {
  const shown: Column[] = [];
  for (const [index, column] of columns.entries()) {
    if (shown.length >= MAX_COLUMNS) return shown.at(-1) === ELLIPSIS ? shown : [...shown, ELLIPSIS];
    const neighbours = columns.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1);
    if (neighbours.some(differs)) shown.push(column);
    else if (shown.at(-1) !== ELLIPSIS) shown.push(ELLIPSIS);
  }
  return shown;
}

/** Three rows of text to print one above the other. */
export interface TokenDiff {
  readonly expected: string;
  readonly actual: string;
  /** Carets under the tokens that differ. */
  readonly marks: string;
  /** From 0. */
  readonly firstDifference: number;
}

export function tokenDiff(expected: string[], actual: string[]): TokenDiff {
  const columns = align(expected, actual);
  const cells = nearDifferences(columns).map((column) => {
    const texts = [column.expected, column.actual].map(visibleToken);
    const width = Math.max(...texts.map((text) => text.length));
    return [...texts, differs(column) ? "^".repeat(width) : ""].map((text) => text.padEnd(width));
  });
  const row = (index: number): string => cells.map((cell) => cell[index]).join(" ");
  return { expected: row(0), actual: row(1), marks: row(2), firstDifference: columns.findIndex(differs) };
}
