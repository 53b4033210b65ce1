import { escaped } from "../lexemes";
import type { Reading } from "../reading";
import type { Edit, Range } from "../request";
import type { TypedText } from "../typed-text";

/** docs/hints.md has an example of each. The names are stable. */
export const HINT_NAMES = [
  "command-as-text",
  "dollar-submatch",
  "missing-submatch",
  "undefined-variable",
  "impossible-anchor",
  "unescaped-dot",
  "unescaped-special",
  "letter-case",
  "catcode-test",
  "wrong-variable",
  "unexpanded-subject",
  "subject-catcodes",
  "class-as-group",
  "repeated-member",
  "obscure-range",
  "empty-alternative",
  "loose-anchor",
  "backreference",
  "lookaround",
  "named-group",
  "unicode-property",
  "possessive",
  "foreign-syntax",
  "tilde-space",
  "ignored-space",
  "percent-comment",
  "doubled-hash",
  "multibyte",
  "ascii-only",
  "catcode-range",
  "space-in-name",
  "peek-damages-brace",
  "peek-drops-tokens",
  "peek-brace-in-name",
  "repaired-brace",
  "byte-in-name",
  "stale-submatch",
  "endless-keep",
  "breakdown",
  "broken-function",
  "misleading-message",
  "release-dependent",
] as const;

export type HintName = (typeof HINT_NAMES)[number];

/** A hint whose rewrite has not been tried yet. */
export interface Suspicion extends Range {
  readonly name: HintName;
  readonly text: TypedText;
  readonly cause: string;
  /** What to write in its place. */
  readonly piece?: string;
  /** What must change elsewhere with it. */
  readonly edits?: readonly Edit[];
  /**
   * A `certain` rewrite is the only thing that can have been meant. A `narrowing` one is there to match less.
   * Any other must make a failing search match, and a `doubt` may not lose a match either.
   */
  readonly certainty?: "certain" | "narrowing" | "doubt";
}

export type Rule = (reading: Reading) => Suspicion[];

export function suspect(
  name: HintName,
  text: TypedText,
  { start, end }: Range,
  cause: string,
  remedy: Pick<Suspicion, "piece" | "edits" | "certainty"> = {},
): Suspicion {
  return { name, text, start, end, cause, ...remedy };
}

export function narrowing(suspicion: Suspicion): Suspicion {
  return { ...suspicion, certainty: "narrowing" };
}

export function editsOf(suspicions: readonly Suspicion[]): Edit[] {
  return suspicions.flatMap(({ start, end, piece, edits = [] }) =>
    piece === undefined ? [] : [{ start, end, piece }, ...edits],
  );
}

/** How a regex or a replacement names a control symbol. In a regex, a name with `\ ` would never match. */
export function commandPiece(symbol: string): string {
  return `\\c{${symbol === " " ? "\\s" : symbol === "," ? symbol : escaped(symbol)}}`;
}
