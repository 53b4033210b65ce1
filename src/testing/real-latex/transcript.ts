/** Something that the driver said. */
export interface Report {
  readonly tag: string;
  readonly value: string;
}

const TEX_ERROR = /^! (.*)$/m;
const SIGNAL = /\{signal=([\d,]*);\}/;

/** The characters for a list such as `97,98,`. */
export function fromCodes(list: string): string {
  return Array.from(list.match(/\d+/g) ?? [], (code) => String.fromCodePoint(Number(code))).join("");
}

/** Picks the driver's reports and TeX's errors out of what TeX prints. */
export class Transcript {
  /** Up to the first error. What TeX does after that is worth nothing. */
  readonly reports: Report[] = [];
  readonly errors: string[] = [];
  /** Whether TeX has come back to the state that it had before the request. */
  isReady = false;

  private readonly frame: RegExp;
  private signalled = "";

  /** `word` is what stands for `@@` in the driver. */
  constructor(private readonly word: string) {
    this.frame = new RegExp(`<${word}([a-z-]+) ([^]*?)${word}>`);
  }

  /** `output` ends at a prompt, so it holds whole reports, and after them at most one error that TeX survives. */
  add(output: string): void {
    const pieces = output.split(this.frame);
    for (let index = 1; index < pieces.length; index += 3) this.report(pieces[index], pieces[index + 1]);
    const rest = pieces[pieces.length - 1];
    const error = TEX_ERROR.exec(rest)?.[1];
    if (error === undefined) return;
    const codes = error.includes(`${this.word}_signal:w`) ? SIGNAL.exec(rest)?.[1] : undefined;
    if (codes === undefined) this.errors.push(error.trim());
    else this.receiveSignal(codes);
  }

  values(tag: string): string[] {
    return this.reports.filter((report) => report.tag === tag).map((report) => report.value);
  }

  /** The number of the text that TeX was reading when it met its first error. */
  get unreadText(): number | undefined {
    const last = this.reports.at(-1);
    return last?.tag === "reading" ? Number(last.value) : undefined;
  }

  private report(tag: string, value: string): void {
    if (tag === "ready") this.isReady = true;
    else if (this.errors.length === 0) this.reports.push({ tag, value });
  }

  private receiveSignal(codes: string): void {
    this.signalled += fromCodes(codes);
    if (!codes.endsWith(",")) return;
    this.report("expandable", this.signalled);
    this.signalled = "";
  }
}
