// A compiled replacement.
import type { Token } from "../../tex/token";
import type { Span } from "../regex";

export type Replacement = readonly Piece[];

export type Piece = { readonly span: Span } & (
  | { readonly kind: "token"; readonly token: Token }
  | { readonly kind: "submatch"; readonly group: number }
  /** `\c{…}` or `\u{…}`: the pieces spell a name. Inside another name, the result is made a string. */
  | { readonly kind: "name"; readonly gives: NameResult; readonly pieces: Replacement }
);

/** The control sequence itself, the value of that variable, or its expansion by one step. */
export type NameResult = "cs" | "value" | "expansion";
