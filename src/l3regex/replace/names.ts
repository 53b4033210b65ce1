// The names in a replacement, which go through TeX's own `\csname`: the subject's tokens are expanded there.
import { valueOf } from "../../expl3/tl";
import { scanCsname, withInput } from "../../tex/expand";
import { checkHardLimit } from "../../tex/limits";
import type { Token, Tokens } from "../../tex/token";
import type { RegexMachine } from "../machine";
import { macro } from "../macro";
import type { Piece, Replacement } from "./replacement";

export type NamePiece = Extract<Piece, { kind: "name" }>;

export const replacementExpNotN = macro("__regex_replacement_exp_not:N", (_, token: Token): Tokens => [
  token,
]);

export const replacementExpNotV = macro("__regex_replacement_exp_not:V", (r, variable: Token): Tokens =>
  valueOf(r, variable),
);

/** What LaTeX has between `\cs:w` and `\cs_end:`, and the latter. `submatch` gives the tokens for a group. */
export function spelling(r: RegexMachine, pieces: Replacement, submatch: (group: number) => Tokens): Tokens {
  const tokens: Token[] = [];
  const spell = (inside: Replacement): void => {
    for (const piece of inside) {
      if (piece.kind === "token") tokens.push(piece.token);
      else if (piece.kind === "submatch") for (const token of submatch(piece.group)) tokens.push(token);
      else {
        tokens.push(
          r.cs("exp_after:wN"),
          r.cs(piece.gives === "value" ? "tl_to_str:V" : "tl_to_str:N"),
          r.cs("cs:w"),
        );
        spell(piece.pieces);
      }
    }
    checkHardLimit("tokens", tokens.push(r.cs("cs_end:")));
  };
  spell(pieces);
  return tokens;
}

/** A name ends early if it holds `\endcsname`, or if a macro in it swallows the start of an inner name. */
export function readName(r: RegexMachine, tokens: Tokens): { name: Token; leftOver: Tokens } {
  return withInput(r, tokens, () => ({ name: scanCsname(r), leftOver: r.input.drain() }));
}
