import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { COMPARED_MACROS } from "../../protocol/compared-macros";

/**
 * `\tracingmacros` starts a line for each macro entered: after `~~` where `\tracingstacklevels` cuts it down to
 * the name, else after an empty line. The escape character may be any, or none.
 */
const ENTRY = /(?:~~|\n\r?\n(?:~\.*)?)(?:\^\^)?[^_\n]?(__regex_\S+) /g;

const chunk = Buffer.allocUnsafe(2 ** 20);

/** Where the line ends begin that come before the last line, which may be incomplete. */
function endOfWholeLines(text: string): number {
  let end = Math.max(0, text.lastIndexOf("\n"));
  while (text[end - 1] === "\n" || text[end - 1] === "\r") end--;
  return end;
}

/** Follows the log of a running TeX, for the macros that one function enters. */
export class CallLog {
  private calls: string[] | undefined;
  private unfinished = "";

  /** The driver writes `mark` with "start" and with "end" around the function, somewhere after `position`. */
  constructor(
    private readonly path: string,
    private readonly mark: string,
    public position: number,
  ) {}

  /** Gives `undefined` for as long as TeX holds the end of the calls in its buffer. */
  read(): string[] | undefined {
    const file = openSync(this.path, "r");
    try {
      for (const { size } = fstatSync(file); this.position < size;) {
        const count = readSync(file, chunk, 0, chunk.length, this.position);
        this.position += count;
        if (this.scan(this.unfinished + chunk.toString("latin1", 0, count))) return this.calls;
      }
      return undefined;
    } finally {
      closeSync(file);
    }
  }

  /** Says whether the text holds the end of the function. */
  private scan(text: string): boolean {
    const start = this.calls === undefined ? text.indexOf(`${this.mark}start`) : 0;
    const end = text.indexOf(`${this.mark}end`);
    const cut = end >= 0 ? end : endOfWholeLines(text);
    this.unfinished = text.slice(cut);
    if (start < 0) return false;
    this.calls ??= [];
    for (const [, name] of text.slice(start, cut).matchAll(ENTRY)) {
      const known = COMPARED_MACROS.get(name);
      // The match itself would keep the whole text in memory.
      if (known !== undefined) this.calls.push(known);
    }
    return end >= 0;
  }
}
