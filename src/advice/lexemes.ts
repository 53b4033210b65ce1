// A regex as it was typed, in the pieces that an edit may change. They cover a regex with faults too.
import type { Part } from "./parts";
import { contains, type Range } from "./request";
import type { TypedText } from "./typed-text";

export interface Lexeme extends Range {
  readonly source: string;
  /** The class in brackets that it is a member of. */
  readonly inClass: Part | undefined;
}

const LEXEME = new RegExp(
  [
    /\\[cux]\s*r?\s*\{(?:\\.|[^\\}])*\}/,
    /\\c\s*(?:[A-Z]|\[[\s^A-Z]*\])/,
    /\\x\s*[\da-fA-F]{1,2}/,
    /\(\s*\?\s*(?:[:|]|-?\s*i\s*\))/,
    /\{\s*\d+\s*(?:,\s*\d*\s*)?\}/,
    /\[:\^?[a-z]+:\]/,
    /\\.|\S/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gsu",
);

export function isBracketed({ element, source }: Part): boolean {
  return element.kind === "class" && /^(\\c\s*([A-Z]|\[[\s^A-Z]*\])\s*)?\[/.test(source);
}

export function lexemesOf(text: TypedText, parts: readonly Part[]): Lexeme[] {
  const classes = parts.filter(isBracketed).map((part) => {
    const end = part.source.lastIndexOf("]");
    const start = part.start + part.source.search(/(?<!\\c\s*)\[/) + 1;
    return { part, start, end: end < 0 ? part.end : part.start + end };
  });
  return [...text.plain.matchAll(LEXEME)].map(({ 0: source, index: start }) => {
    const range = { start, end: start + source.length };
    return { ...range, source, inClass: classes.find((members) => contains(members, range))?.part };
  });
}

export function opensGroup({ source }: Lexeme): boolean {
  return source[0] === "(" && !source.endsWith(")");
}

export function isCatcodeTest({ source }: Lexeme): boolean {
  return /^\\c\s*[A-Z[]/.test(source);
}

/** The character that a member of a class, or a lexeme that is no operator, stands for. */
export function characterOf(lexeme: Lexeme | undefined): string | undefined {
  return /^(?:\\(?![A-Za-z\d]))?(.)$/su.exec(lexeme?.source ?? "")?.[1];
}

/** With a backslash before each character that may have a meaning. */
export function escaped(text: string): string {
  return text.replace(/[ -/:-@[-`{-~]/g, "\\$&");
}
