// Lines up text on a terminal.
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;
const CONTEXT = 40;

export function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "").replace(WIDE, "..")].length;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Breaks lines at spaces. A longer word stays whole. */
export function wrapped(text: string, width: number): string[] {
  return Array.from(
    text.matchAll(new RegExp(`\\S(.{0,${Math.max(width, 20) - 1}}(?= |$)|\\S*)`, "gu")),
    ([line]) => line.trimEnd(),
  );
}

/** The first lines, and the command that prints the rest. */
export function atMost(lines: readonly string[], most: number, command: string): readonly string[] {
  if (lines.length <= most) return lines;
  return [...lines.slice(0, most), `… and ${lines.length - most} more, which "${command}" lists`];
}

/** Pads the cells of each column to one width. */
export function columns(rows: readonly (readonly string[])[], gap = "  "): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, widthOf(cell))));
  const pad = (cell: string, index: number): string => cell + " ".repeat(widths[index] - widthOf(cell));
  return rows.map((row) => row.map(pad).join(gap).trimEnd());
}

/** The text around a stretch of it, and carets to go under that stretch. */
export function underlined(text: string, start: number, end: number): [line: string, carets: string] {
  const before = start > CONTEXT ? `…${text.slice(start - CONTEXT, start)}` : text.slice(0, start);
  const rest =
    text.length > start + 2 * CONTEXT ? `${text.slice(start, start + 2 * CONTEXT)}…` : text.slice(start);
  return [
    before + rest,
    " ".repeat(widthOf(before)) + "^".repeat(Math.max(1, widthOf(rest.slice(0, end - start)))),
  ];
}
