import { standardEscapechar } from "../../l3regex/helpers/general";
import type { RegexMachine } from "../../l3regex/machine";
import type { Span } from "../../l3regex/regex";
import { detokenize } from "../../tex/print";
import type { Tokens } from "../../tex/token";
import type { Place, Source } from "./format";
import { readable } from "../../advice/words";

/** Under pdfTeX, the bytes of one UTF-8 character. */
const BYTE_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^]/gu;

/** The string that LaTeX compiles, and the offsets of the spaces after control words that nobody would type. */
function stringOf(tex: RegexMachine, tokens: Tokens): { string: string; hidden: Set<number> } {
  const pieces = tex.saveStack.inGroup(() => {
    standardEscapechar.body(tex);
    return tokens.map((token) => detokenize(tex, [token]));
  });
  const hidden = new Set<number>();
  let length = 0;
  pieces.forEach((piece, index) => {
    length += piece.length;
    if (/^\\[a-z]+ $/i.test(piece) && !/^[a-z]/i.test(pieces[index + 1] ?? "")) hidden.add(length - 1);
  });
  return { string: pieces.join(""), hidden };
}

/** The regexes and replacements as people read them, and where each compiled element came from. */
export class Sources {
  readonly list: Source[] = [];
  private readonly places = new WeakMap<object, Place>();
  /** For each character of the latest source as TeX counts them, where it starts and ends in the text. */
  private starts: number[] = [];
  private ends: number[] = [];

  constructor(private readonly tex: RegexMachine) {}

  /** Returns the place of the whole text. */
  add(role: Source["role"], tokens: Tokens): Place {
    const { engine } = this.tex;
    let text = "";
    this.starts = [];
    this.ends = [];
    const { string, hidden } = stringOf(this.tex, tokens);
    for (const { 0: char, index } of string.matchAll(engine.unicode ? /[^]/gu : BYTE_SEQUENCE)) {
      const start = text.length;
      if (!hidden.has(index)) text += readable(engine, char);
      for (let count = [...char].length; count > 0; count--) {
        this.starts.push(start);
        this.ends.push(text.length);
      }
    }
    return { source: this.list.push({ role, text }) - 1, start: 0, end: text.length };
  }

  /** A span of the latest source, without the spaces that the compiler skipped after it. */
  place(span: Span): Place {
    const source = this.list.length - 1;
    const { text } = this.list[source];
    const start = this.starts[span.start] ?? text.length;
    let end = Math.max(start, this.ends[span.end - 1] ?? 0);
    while (end > start + 1 && text[end - 1] === " " && text[end - 2] !== "\\") end--;
    return { source, start, end };
  }

  textAt({ source, start, end }: Place): string {
    return this.list[source].text.slice(start, end);
  }

  /** Notes where an element or a piece of a replacement stands. */
  remember(compiled: object, place: Place): void {
    this.places.set(compiled, place);
  }

  placeOf(compiled: object): Place | undefined {
    return this.places.get(compiled);
  }
}
