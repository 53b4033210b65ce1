// Picks the listener's reports and TeX's errors out of LaTeX's log, while that grows.
import { CATEGORY_LETTERS } from "../../l3regex/regex";
import { MODULE } from "./listener";

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Entry {
  /** The listener's, or `error` for one of TeX, or `place`. */
  readonly tag: string;
  readonly value: string;
  /** The tokens that were reported after it. */
  readonly tokens: string[];
  readonly place?: Place;
  /** Of an error, the lines that follow: the rest of its message, and then where TeX was. */
  readonly sequel?: string[];
}

/** An error under `-file-line-error`, which gives `!` only where no file is open. LaTeX also prints such lines itself. */
const ERROR = /^(?:! +|!(?=pdfTeX error)| (?===> Fatal)|(.+?):(\d+): +)(\S.*)$/s;
/** How the package iftex asks for an engine, before it stops TeX without an error. */
const BANNER = /^ *\* (.*TeX is required to compile this document\.)$/;
const SEQUEL_LINES = 8;
/** How TeX says why it gives up. */
const LAST_WORDS = /^(?:\*\*\* )?\((job aborted, no legal.*|That makes 100 errors.*)\)$/;
const EMPTY_NAME = "\\csname\\endcsname";

export function numbersOf(list: string): number[] {
  return Array.from(list.match(/\d+/g) ?? [], Number);
}

export function textOf(codes: string): string {
  return numbersOf(codes).reduce((text, code) => text + String.fromCodePoint(code), "");
}

/** The log is read a byte a character, since pdfTeX's may hold any bytes. */
export function fromUtf8(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString();
}

function parseToken(value: string): string {
  const [letter, text] = [CATEGORY_LETTERS[parseInt(value[0], 16)], textOf(value.slice(1))];
  return letter === "C" ? `C:${text === EMPTY_NAME ? "" : text.slice(1)}` : `${letter}:${text}`;
}

export class LogReader {
  private partialLine = "";
  /** The start of a report that has a line break in it. */
  private partialReport = "";
  private tokens: string[] = [];
  private sequel: string[] | undefined;
  private awaited: "place" | "signal" | undefined;
  private readonly knownTokens = new Map<string, string>();

  constructor(
    private readonly mark: string,
    private readonly onEntry: (entry: Entry) => void,
    /** What to call a file that TeX names so. Nothing if there is none: the line only looks like an error. */
    private readonly fileName: (printed: string) => string | undefined,
  ) {}

  add(text: string): void {
    const lines = (this.partialLine + text).split(/\r?\n/);
    this.partialLine = lines.pop() ?? "";
    for (const line of lines) this.readLine(this.partialReport + line);
  }

  private readLine(line: string): void {
    const { mark } = this;
    if (line.startsWith(mark)) {
      const isWhole = line.length > mark.length && line.endsWith(mark);
      this.partialReport = isWhole ? "" : line;
      if (isWhole) this.readReport(line.slice(mark.length, -mark.length));
    } else if (this.awaited === "signal" && line.includes(`${mark}signal `)) {
      const [, signal, end] = line.split(mark);
      this.awaited = undefined;
      this.readReport(end === undefined ? "cut" : signal);
    } else this.readError(line);
  }

  private readReport(report: string): void {
    if (report.startsWith("t ")) {
      if (!this.knownTokens.has(report)) this.knownTokens.set(report, parseToken(report.slice(2)));
      return void this.tokens.push(this.knownTokens.get(report) as string);
    }
    const [tag] = report.split(" ", 1);
    if (tag === "begin") this.awaited = "place";
    this.onEntry({ tag, value: report.slice(tag.length + 1), tokens: (this.tokens = []) });
  }

  private readError(line: string): void {
    const lastWords = (LAST_WORDS.exec(line) ?? BANNER.exec(line))?.[1];
    if (lastWords !== undefined) return this.onEntry({ tag: "error", value: lastWords, tokens: [] });
    const [, printed, number, text] = ERROR.exec(line) ?? [];
    const file = printed && this.fileName(fromUtf8(printed));
    if (text === undefined || (printed && !file)) {
      if (this.sequel && this.sequel.length < SEQUEL_LINES) this.sequel.push(fromUtf8(line));
      return;
    }
    this.sequel = undefined;
    if (text.includes(`${MODULE}_signal:w`)) return void (this.awaited = "signal");
    const place = file ? { file, line: Number(number) } : undefined;
    const value = fromUtf8(text).trim();
    if (!/^OK\b/.test(text))
      return this.onEntry({ tag: "error", value, tokens: [], place, sequel: (this.sequel = []) });
    // The document's own `\showbox` is no error either.
    if (this.awaited !== "place") return;
    this.awaited = undefined;
    this.onEntry({ tag: "place", value, tokens: [], place });
  }
}
