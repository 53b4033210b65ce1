// A compiled replacement.
import type { Token } from "../../tex/token";
import type { Span } from "../regex";

export type Replacement = readonly Piece[];

export type SimplePiece =
  { readonly kind: "token"; readonly token: Token } | { readonly kind: "submatch"; readonly group: number };

export type Piece = { readonly span: Span } & (
  | SimplePiece
  /** `\c{…}` or `\u{…}`: the pieces spell a name. Inside another name, the result is made a string. */
  | { readonly kind: "name"; readonly gives: NameResult; readonly pieces: Replacement }
);

/** The control sequence itself, the value of that variable, or its expansion by one step. */
export type NameResult = "cs" | "value" | "expansion";

/** What a match adds to the balance of braces: a number, that of a submatch, or one list for each case. */
export type BalanceTerm =
  number | { readonly submatch: number } | { readonly cases: readonly (readonly BalanceTerm[])[] };

/** The replacement for the match whose submatches start at `entry`. */
export interface Instance {
  readonly pieces: Replacement;
  readonly entry: number;
}

/** A result after the first of its two expansions: tokens of the subject, and replacements. */
export type Unexpanded = (Token | Instance)[];
