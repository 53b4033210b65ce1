// The first pass over a regex or a replacement: backslashes, `\x` and the like.
import { msgExpandableError } from "../expl3/msg";
import { checkHardLimit } from "../tex/limits";
import { appendDigit } from "../tex/numexpr";
import { detokenize } from "../tex/print";
import { codeOf, type Tokens } from "../tex/token";
import type { RegexMachine } from "./machine";
import { messages } from "./messages";
import type { Span } from "./regex";

/** A character, and how its reader is to take it. */
export interface Tagged<Tag> extends Span {
  readonly tag: Tag | "end";
  readonly char: string;
}

/** Chooses the tag of a character that stood alone, after a backslash, or as a code such as `\x41` or `\n`. */
export interface Tagger<Tag> {
  unescaped(char: string): Tag;
  escaped(char: string): Tag;
  readonly raw: Tag;
}

/** Tagged characters, then any number tagged `end`. A reader puts back what it has looked at and not used. */
export class TaggedStream<Tag> {
  /** In reverse, so that putting back is a push. */
  private readonly pending: Tagged<Tag>[];
  private readonly end: Tagged<Tag>;

  constructor(characters: Tagged<Tag>[], length: number) {
    this.pending = characters.reverse();
    this.end = { tag: "end", char: "", start: length, end: length };
  }

  next(): Tagged<Tag> {
    return this.pending.pop() ?? this.end;
  }

  peek(ahead = 0): Tagged<Tag> {
    return ahead < this.pending.length ? this.pending[this.pending.length - 1 - ahead] : this.end;
  }

  /**
   * Whether this comes next.
   * @macro \__regex_two_if_eq:NNNNTF
   */
  isNext(tag: Tag, char: string, ahead = 0): boolean {
    const next = this.peek(ahead);
    return next.tag === tag && next.char === char;
  }

  /** Takes the next character if it is this one. */
  accept(tag: Tag, char: string): boolean {
    return this.isNext(tag, char) && this.pending.pop() !== undefined;
  }

  putBack(character: Tagged<Tag>): void {
    if (character.tag !== "end") this.pending.push(character);
  }
}

/** @macro \__regex_escape_/a:w \__regex_escape_/t:w \__regex_escape_/n:w \__regex_escape_/f:w \__regex_escape_/r:w \__regex_escape_/e:w */
const NAMED_CHARACTERS = new Map(
  Object.entries({ a: "\x07", t: "\t", n: "\n", f: "\f", r: "\r", e: "\x1b" }),
);

/**
 * The text as a string, with the usual backslash whatever `\escapechar` is.
 * @macro \__regex_standard_escapechar:
 */
export function standardString(tex: RegexMachine, text: Tokens): string {
  return withStandardEscapeChar(tex, () => detokenize(tex, text));
}

/** Runs `body` in a group where control sequences print with a backslash. */
export function withStandardEscapeChar<T>(tex: RegexMachine, body: () => T): T {
  return tex.saveStack.inGroup(() => {
    if (tex.escapeChar.value !== codeOf("\\")) tex.escapeChar.set(codeOf("\\"));
    return body();
  });
}

interface Cursor {
  readonly chars: readonly string[];
  position: number;
}

/**
 * Turns the text into a string and tags its characters. Spaces that are not escaped are dropped.
 * @macro \__regex_escape_use:nnnn \__regex_escape_loop:N \__regex_escape_\:w \__regex_escape_~:w
 * @macro \__regex_escape_unescaped:N \__regex_escape_escaped:N \__regex_escape_raw:N
 * @macro \__regex_escape_\scan_stop::w \__regex_escape_/\scan_stop::w
 */
export function escapeUse<Tag>(tex: RegexMachine, tagger: Tagger<Tag>, text: Tokens): TaggedStream<Tag> {
  tex.observer?.enter?.("\\__regex_escape_use:nnnn");
  checkHardLimit("regex characters", text.length);
  const cursor: Cursor = { chars: [...standardString(tex, text)], position: 0 };
  const { chars } = cursor;
  checkHardLimit("regex characters", chars.length);
  const tagged: Tagged<Tag>[] = [];
  const put = (tag: Tag, char: string | undefined, start: number): void => {
    if (char !== undefined) tagged.push({ tag, char, start, end: cursor.position });
  };
  while (cursor.position < chars.length) {
    const start = cursor.position++;
    const char = chars[start];
    tex.piece = () => ({ start, end: cursor.position });
    if (char === " ") continue;
    if (char !== "\\") put(tagger.unescaped(char), char, start);
    else if (cursor.position === chars.length) msgExpandableError(tex, messages.trailingBackslash());
    else {
      const escaped = chars[cursor.position++];
      if (escaped === "x") put(tagger.raw, escapeX(tex, cursor), start);
      else if (NAMED_CHARACTERS.has(escaped)) put(tagger.raw, NAMED_CHARACTERS.get(escaped), start);
      else put(tagger.escaped(escaped), escaped, start);
    }
  }
  tex.observer?.leave?.("\\__regex_escape_use:nnnn");
  return new TaggedStream(tagged, chars.length);
}

/**
 * Reads what follows `\x`: a brace group of hexadecimal digits, or up to two of them.
 * @macro \__regex_escape_/x:w \__regex_escape_x_test:N \__regex_escape_x_testii:N \__regex_escape_x:N
 */
function escapeX(tex: RegexMachine, cursor: Cursor): string | undefined {
  while (cursor.chars[cursor.position] === " ") cursor.position++;
  if (cursor.chars[cursor.position] === "{") return escapeXLoop(tex, cursor);
  const first = hexadecimalUse(cursor);
  const second = first === undefined ? undefined : hexadecimalUse(cursor);
  return escapeXEnd(tex, second === undefined ? (first ?? 0) : 16 * (first ?? 0) + second);
}

/** @macro \__regex_escape_x_end:w */
function escapeXEnd(tex: RegexMachine, code: number): string | undefined {
  tex.checkCharacter(code);
  if (code <= tex.engine.maxCharCode) return String.fromCodePoint(code);
  msgExpandableError(tex, messages.xOverflow(code, tex.behaviours.hexMessagesLoseArguments));
  return undefined;
}

/**
 * Reads digits up to the right brace. Anything else ends the number too, and is read again.
 * @macro \__regex_escape_x_loop:N \__regex_escape_x_loop_error:n
 */
function escapeXLoop(tex: RegexMachine, cursor: Cursor): string | undefined {
  let code = 0;
  cursor.position++;
  for (;;) {
    const digit = hexadecimalUse(cursor);
    if (digit !== undefined) code = appendDigit(code, digit, 16);
    else if (cursor.chars[cursor.position] === " ") cursor.position++;
    else break;
  }
  const char = escapeXEnd(tex, code);
  const next = cursor.chars[cursor.position] ?? "";
  if (next === "}") cursor.position++;
  else msgExpandableError(tex, messages.xMissingRbrace(next, tex.behaviours.hexMessagesLoseArguments));
  return char;
}

/**
 * Takes the next character if it is a hexadecimal digit.
 * @macro \__regex_hexadecimal_use:NTF
 */
function hexadecimalUse(cursor: Cursor): number | undefined {
  const digit = parseInt(cursor.chars[cursor.position] ?? "", 16);
  if (Number.isNaN(digit)) return undefined;
  cursor.position++;
  return digit;
}

export function isDigit(char: string): boolean {
  return char >= "0" && char <= "9";
}

/**
 * Printable ASCII that is neither a letter nor a digit.
 * @macro \__regex_char_if_special:NTF
 */
export function charIfSpecial(char: string): boolean {
  return char >= " " && char <= "~" && !charIfAlphanumeric(char);
}

/** @macro \__regex_char_if_alphanumeric:NTF */
export function charIfAlphanumeric(char: string): boolean {
  return isDigit(char) || (char >= "A" && char <= "Z") || (char >= "a" && char <= "z");
}
