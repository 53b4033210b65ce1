export interface Measurement {
  readonly milliseconds: number;
  /** The number of matches, of items, or of tokens in the result: all contenders must agree on it. */
  readonly count: number;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function millisecondsOf(body: () => unknown): number {
  const start = performance.now();
  body();
  return performance.now() - start;
}

/** The median of as many runs as fit in the time, after as long a warm-up. */
export function measureWarm(run: () => unknown, milliseconds = 400): number {
  const sample = (): number[] => {
    const times: number[] = [];
    for (const end = performance.now() + milliseconds; performance.now() < end;)
      times.push(millisecondsOf(run));
    return times;
  };
  sample();
  return median(sample());
}

export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = header.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column].length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  console.log(
    [line(header), line(widths.map((width) => "-".repeat(width))), ...rows.map(line), ""].join("\n"),
  );
}
