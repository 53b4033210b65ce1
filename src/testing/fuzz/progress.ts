const BAR_WIDTH = 30;
const REDRAW_MS = 100;

type Stream = Pick<NodeJS.WriteStream, "write" | "isTTY" | "columns">;

/** Draws only on a terminal. */
export class ProgressBar {
  private readonly start = performance.now();
  private lastDrawn = -Infinity;

  constructor(
    private readonly stream: Stream,
    private readonly total: number,
  ) {}

  update(done: number, remark: string = ""): void {
    const now = performance.now();
    if (!this.stream.isTTY || now - this.lastDrawn < REDRAW_MS) return;
    this.lastDrawn = now;
    const filled = Math.floor((done / this.total) * BAR_WIDTH);
    const rate = Math.round((1000 * done) / (now - this.start));
    const line =
      `[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${done}/${this.total}  ${rate}/s  ${remark}`.trimEnd();
    // A line that wraps could not be drawn over.
    const width = (this.stream.columns || 80) - 1;
    this.stream.write(`\r${line.slice(0, width)}\x1b[K`);
  }

  /** Makes room for other output. The next update draws the bar again. */
  clear(): void {
    if (this.stream.isTTY) this.stream.write("\r\x1b[K");
    this.lastDrawn = -Infinity;
  }
}
