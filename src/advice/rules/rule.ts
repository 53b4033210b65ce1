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
  /** A `guess` is a hint only if its rewrite makes the regex match. A `doubt` has no rewrite if that loses a match. */
  readonly certainty?: "guess" | "doubt";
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
