// From the string that l3regex compiles back to the text that was typed.
import type { L3Regex } from "../api/l3regex";
import type { Span } from "../l3regex/regex";
import type { ProtocolText } from "../protocol/schema";
import { toEngineText, type Engine } from "../tex/engine";
import type { Machine } from "../tex/machine";
import { detokenize } from "../tex/print";
import { Catcode, END_OF_INPUT, SPACE, codeOf, stringTokens, type Token } from "../tex/token";
import { Tokenizer } from "../tex/tokenizer";
import { lineStarts, type Range } from "./request";

export interface PlacedToken extends Range {
  readonly token: Token;
}

/** A tokenizer that says where in the text each token stands. */
export class PlacingTokenizer extends Tokenizer {
  private readonly lineStarts: Uint32Array;

  constructor(tex: Machine, text: string, kind: "file" | "argument") {
    super(tex, text, kind);
    this.lineStarts = lineStarts(text);
  }

  *tokens(): Generator<PlacedToken> {
    for (let token = this.next(); token !== END_OF_INPUT; token = this.next()) {
      const lineStart = this.lineStarts[this.lineNumber - 1];
      yield { token, start: lineStart + this.tokenStart, end: lineStart + this.position };
    }
  }
}

/** For each unit of the engine's text, the character of the typed text that it is part of. */
function typedRanges(engine: Engine, typed: string): Range[] {
  const ranges: Range[] = [];
  let start = 0;
  for (const char of typed) {
    const range = { start, end: (start += char.length) };
    for (let units = toEngineText(engine, char).length; units > 0; units--) ranges.push(range);
  }
  return ranges;
}

export class TypedText {
  readonly typed: string;
  /** The same, with spaces in place of all that l3regex never sees as a character: comments, `~`, line ends. */
  readonly plain: string;
  readonly comments: readonly Range[];
  readonly parameters: readonly Range[];
  /** Whether a typed space makes a token, as it does outside expl3 code. */
  readonly hasSpaces: boolean;
  /** For each character of the string that l3regex makes of the text. */
  private readonly characters: Range[] = [];

  constructor(
    tex: L3Regex,
    readonly path: string,
    readonly given: ProtocolText,
    /** Where `given` has stand-ins for the parameters of the text that was typed. */
    excerpt?: { readonly typed: string; readonly parameters: readonly Range[] },
  ) {
    const { machine } = tex;
    const list = tex.tokenize(given);
    const own = typeof given === "object" && "source" in given ? given : undefined;
    const source = typeof given === "string" ? given : own?.source;
    this.typed = source ?? (given as { str?: string }).str ?? list.detokenize();
    const text = toEngineText(machine.engine, this.typed);
    const read = (): { tokens: PlacedToken[]; catcodes: number[] } => ({
      tokens:
        source === undefined ? ofString(text) : [...new PlacingTokenizer(machine, text, "argument").tokens()],
      catcodes: [..." %"].map((char) => machine.catcodes.get(codeOf(char))),
    });
    const { tokens, catcodes } = own === undefined ? read() : machine.inRegime(own.regime, read);
    this.hasSpaces = source === undefined || catcodes[0] === Catcode.space;
    this.plain = this.placeCharacters(machine, text, tokens);
    const comments = [...this.typed.matchAll(/%/g)].filter(({ index }) => this.plain[index] === " ");
    this.comments = catcodes[1] === Catcode.comment ? toLineEnds(this.typed, comments) : [];
    this.parameters = excerpt?.parameters ?? [];
    this.typed = excerpt?.typed ?? this.typed;
  }

  private placeCharacters(tex: Machine, text: string, tokens: readonly PlacedToken[]): string {
    const ranges = typedRanges(tex.engine, this.typed);
    const plain = Array<string>(this.typed.length).fill(" ");
    for (const { token, start, end } of tokens) {
      const printed = detokenize(tex, [token]);
      const last = Math.min(end, ranges.length) - 1;
      // Each letter of a name has its own place, unless `^^` notation spells it.
      const isSpelled = printed.startsWith(text.slice(start, end));
      let at = start;
      for (const char of printed) {
        const first = Math.min(isSpelled ? at : start, last);
        this.characters.push({ start: ranges[first].start, end: ranges[isSpelled ? first : last].end });
        at += char.length;
      }
      if (token === SPACE || /^[\n\r]/.test(text[start])) continue;
      for (let index = ranges[start].start; index < ranges[last].end; index++)
        plain[index] = this.typed[index];
    }
    return plain.join("");
  }

  /** Where a span of the compiler stands, without the spaces that it skipped. No span is the whole text. */
  rangeOf(span: Span = { start: 0, end: Infinity }): Range {
    const { characters, plain } = this;
    const last = characters[Math.min(span.end, characters.length) - 1];
    let start = characters[span.start]?.start ?? last?.start ?? 0;
    // The space that TeX prints after a name has the place of the name's last letter.
    let end = Math.max(start, last?.end ?? 0);
    while (start < end - 1 && plain[start] === " ") start++;
    while (end > start + 1 && plain[end - 1] === " " && !this.isEscaped(end - 1)) end--;
    return { start: this.parameters.find((each) => each.end === start + 1)?.start ?? start, end };
  }

  at({ start, end }: Range): string {
    return this.plain.slice(start, end);
  }

  /** Whether a parameter stands in the range, or just after it. */
  dependsOnParameter({ start, end }: Range): boolean {
    return this.parameters.some((each) => each.start <= end && start < each.end);
  }

  isEscaped(offset: number): boolean {
    let start = offset;
    while (this.plain[start - 1] === "\\") start--;
    return (offset - start) % 2 === 1;
  }

  /** The matches of a global pattern that do not start in the middle of an escape. */
  find(pattern: RegExp, within?: Range): (Range & { groups: readonly string[] })[] {
    const offset = within?.start ?? 0;
    return [...(within === undefined ? this.plain : this.at(within)).matchAll(pattern)]
      .map((groups) => ({
        start: offset + groups.index,
        end: offset + groups.index + groups[0].length,
        groups,
      }))
      .filter(({ start }) => !this.isEscaped(start));
  }
}

function ofString(text: string): PlacedToken[] {
  let end = 0;
  return [...text].map((char) => ({ token: stringTokens(char)[0], start: end, end: (end += char.length) }));
}

function toLineEnds(text: string, signs: readonly { index: number }[]): Range[] {
  const comments: Range[] = [];
  for (const { index: start } of signs) {
    if (start < (comments.at(-1)?.end ?? 0)) continue;
    const length = text.slice(start).search(/[\n\r]|$/);
    comments.push({ start, end: start + length });
  }
  return comments;
}
