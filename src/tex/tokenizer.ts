import { Derailment } from "./errors";
import type { Machine } from "./machine";
import { caretNotation } from "./print";
import { INVALID_UTF8, invalidCharacter } from "./tex-errors";
import { Catcode, END_OF_INPUT, SPACE, charToken, type Token } from "./token";

type State = "newLine" | "midLine" | "skippingBlanks";

const LINE_END = /\r\n?|\n/g;
const LOWERCASE_HEX = /^[0-9a-f]+$/;

/**
 * TeX's eyes. Reads one token at a time, under the catcodes of that moment.
 * The text is in the engine's characters: see `toEngineText`.
 */
export class Tokenizer {
  /** The number of the current line, from 1. */
  lineNumber = 0;
  /** Where in the line the last token began, from 0. */
  tokenStart = 0;
  /** The current line, with its end-of-line character. */
  line = "";
  position = 0;
  /** Whether a token was asked for after the last. */
  hasEnded = false;

  private nextLineStart = 0;
  private state: State = "newLine";
  /** The length in the line of the character that `peekChar` returned last. */
  private charLength = 0;

  /** An `argument` starts and ends in mid-line, as the text between two braces does. */
  constructor(
    private readonly tex: Machine,
    private readonly text: string,
    private readonly kind: "file" | "argument",
  ) {}

  next(): Token {
    for (;;) {
      while (this.position >= this.line.length) if (!this.readLine()) return END_OF_INPUT;
      this.tokenStart = this.position;
      const code = this.peekChar();
      const catcode = this.tex.catcodes.get(code);
      this.position += this.charLength;
      switch (catcode) {
        case Catcode.escape:
          return this.readControlSequence();
        case Catcode.endOfLine:
          this.position = this.line.length;
          if (this.state === "newLine") return this.tex.cs("par");
          if (this.state === "midLine") return SPACE;
          break;
        case Catcode.space:
          if (this.state !== "midLine") break;
          this.state = "skippingBlanks";
          return SPACE;
        case Catcode.comment:
          this.position = this.line.length;
          break;
        case Catcode.ignored:
          break;
        case Catcode.invalid:
          this.tex.error(invalidCharacter(code < 256 ? caretNotation(code) : String(code), this.lineNumber));
          break;
        default:
          this.state = "midLine";
          return charToken(code, catcode);
      }
    }
  }

  /** As `\endinput`: the current line is the last. */
  endAfterLine(): void {
    this.nextLineStart = Infinity;
  }

  /** Takes the next character of the line as it stands, as `\verb` does. */
  nextVerbatim(acrossLines = false): string | undefined {
    while (acrossLines && this.position >= this.line.length) if (!this.readLine()) return undefined;
    const code = this.line.codePointAt(this.position);
    if (code === undefined) return undefined;
    this.state = "midLine";
    this.position += code > 0xffff ? 2 : 1;
    return String.fromCodePoint(code);
  }

  /** Takes the characters up to `end` and that text itself, across lines, as the verbatim environment does. */
  readVerbatimUntil(end: string): string | undefined {
    let text = "";
    do {
      const found = this.line.indexOf(end, this.position);
      if (found >= 0) {
        text += this.line.slice(this.position, found);
        this.position = found + end.length;
        this.state = "midLine";
        return text;
      }
      text += `${this.line.slice(this.position).trimEnd()}\n`;
      this.position = this.line.length;
    } while (this.readLine());
    return undefined;
  }

  private readLine(): boolean {
    const { text, nextLineStart: start } = this;
    this.hasEnded = start > text.length || (start === text.length && this.kind === "file");
    if (this.hasEnded) return false;
    LINE_END.lastIndex = start;
    const lineEnd = LINE_END.exec(text);
    let end = lineEnd?.index ?? text.length;
    this.nextLineStart = end + (lineEnd?.[0].length ?? 1);
    if (lineEnd === null && this.kind === "argument") {
      this.line = text.slice(start);
    } else {
      while (end > start && text[end - 1] === " ") end--;
      const endLineChar = this.tex.endLineChar.value;
      const isCharacter = endLineChar >= 0 && endLineChar <= this.tex.engine.maxCharCode;
      this.line = text.slice(start, end) + (isCharacter ? String.fromCodePoint(endLineChar) : "");
    }
    this.state = this.lineNumber === 0 && this.kind === "argument" ? "midLine" : "newLine";
    this.lineNumber++;
    this.position = 0;
    return true;
  }

  private readControlSequence(): Token {
    if (this.position >= this.line.length) return this.tex.cs("");
    const first = this.peekChar(true);
    const catcode = this.tex.catcodes.get(first);
    let name = String.fromCodePoint(first);
    this.position += this.charLength;
    while (catcode === Catcode.letter && this.position < this.line.length) {
      const code = this.peekChar(true);
      if (this.tex.catcodes.get(code) !== Catcode.letter) break;
      name += String.fromCodePoint(code);
      this.position += this.charLength;
    }
    this.state = catcode === Catcode.letter || catcode === Catcode.space ? "skippingBlanks" : "midLine";
    return this.tex.cs(name);
  }

  /** The character at `position`, after `^^` notation is reduced, which may give another `^`. */
  private peekChar(inName = false): number {
    const { line, tex } = this;
    let code = line.codePointAt(this.position) ?? 0;
    let end = this.position + (code > 0xffff ? 2 : 1);
    while (line.charCodeAt(end) === code && tex.catcodes.get(code) === Catcode.superscript) {
      const digits = this.hexDigitsAfterCarets(code, end);
      if (digits > 0) {
        const value = parseInt(line.slice(end + digits - 1, end + 2 * digits - 1), 16);
        // XeTeX leaves the first caret as it is if the code is beyond Unicode.
        if (value > tex.engine.maxCharCode) break;
        end += 2 * digits - 1;
        code = value;
      } else if (line.charCodeAt(end + 1) < 128) {
        code = line.charCodeAt(end + 1) ^ 64;
        end += 2;
      } else {
        // In a name, LuaTeX applies the notation to the first byte of the character.
        if (inName && end + 1 < line.length && tex.engine.name === "luatex") tex.error(INVALID_UTF8);
        break;
      }
    }
    tex.checkCharacter(code);
    this.charLength = end - this.position;
    return code;
  }

  /** The n for which n carets, the second of them at `second`, are followed by n hexadecimal digits, or 0. */
  private hexDigitsAfterCarets(caret: number, second: number): number {
    const { line, tex } = this;
    const mostCarets = tex.engine.unicode ? 6 : 2;
    let carets = 2;
    while (carets < mostCarets && line.charCodeAt(second + carets - 1) === caret) carets++;
    if (tex.engine.name === "luatex" && carets % 2 === 1) carets--;
    const digits = line.slice(second + carets - 1, second + 2 * carets - 1);
    const isHex = digits.length === carets && LOWERCASE_HEX.test(digits);
    if (isHex && (tex.engine.name !== "luatex" || parseInt(digits, 16) <= tex.engine.maxCharCode))
      return carets;
    if (tex.engine.name === "luatex" && carets > 2) {
      throw new Derailment(
        `${"^".repeat(carets)} needs ${carets === 4 ? "four" : "six"} hex digits.`,
        `See line ${this.lineNumber}.`,
      );
    }
    return 0;
  }
}
