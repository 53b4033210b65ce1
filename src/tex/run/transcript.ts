import type { Machine } from "../machine";
import { capacityExceeded } from "../limits";
import { printable } from "../print";
import { Register } from "../save-stack";

/** TeX Live's `max_print_line`. */
export const MAX_PRINT_LINE = 79;
/** In characters. A loop that only prints would otherwise fill the heap. */
const MAX_LENGTH = 50_000_000;

/** The terminal or the log file, where TeX breaks a line that reaches the width. */
class Stream {
  text = "";
  column = 0;

  constructor(private readonly width: number) {}

  write(chars: string): void {
    const all = [...chars];
    for (let start = 0; start < all.length;) {
      const piece = all.slice(start, (start += this.width - this.column));
      this.text += piece.join("");
      if ((this.column += piece.length) === this.width) this.endLine();
    }
  }

  endLine(): void {
    this.text += "\n";
    this.column = 0;
  }
}

/** TeX's printing routines. Texts are in the engine's characters. */
export class Transcript {
  readonly terminal: Stream;
  readonly log: Stream;
  readonly newLineChar: Register<number>;
  private selected: readonly Stream[];

  constructor(
    private readonly tex: Machine,
    private readonly width: number,
  ) {
    this.terminal = new Stream(width);
    this.log = new Stream(width);
    this.newLineChar = new Register(tex.saveStack, 10);
    this.selected = [this.terminal, this.log];
  }

  /** Prints a text in which `\n` ends a line. */
  print(text: string): void {
    text.split("\n").forEach((line, index) => {
      if (index > 0) this.endLine();
      for (const stream of this.selected) stream.write(printable(line));
    });
  }

  /** Makes `\newlinechar` end a line, as it does in the texts of `\write` and `\message`. */
  withLineEnds(text: string): string {
    const code = this.newLineChar.value;
    const isCharacter = code >= 0 && code <= this.tex.engine.maxCharCode;
    return isCharacter ? text.replaceAll(String.fromCodePoint(code), "\n") : text;
  }

  endLine(): void {
    for (const stream of this.selected) stream.endLine();
  }

  /** Prints at the start of a line. */
  printOnNewLine(text: string): void {
    if (this.selected.some((stream) => stream.column > 0)) this.endLine();
    this.print(text);
  }

  /** As `\write`. */
  writeLine(text: string): void {
    this.printOnNewLine(`${text}\n`);
  }

  /** As `\message`. */
  message(text: string): void {
    if (this.terminal.column + text.length > this.width - 2) this.endLine();
    else if (this.terminal.column > 0 || this.log.column > 0) this.print(" ");
    this.print(this.withLineEnds(text));
  }

  checkSize(): void {
    if (this.log.text.length > MAX_LENGTH) throw capacityExceeded("output size", MAX_LENGTH);
  }

  /** What `action` prints goes to the log file alone. */
  inLog(action: () => void): void {
    const { selected } = this;
    this.selected = [this.log];
    try {
      action();
    } finally {
      this.selected = selected;
    }
  }
}
