// Turns a compiled replacement into tokens, for one match.
import { braceDepths, valueOf } from "../../expl3/tl";
import { Derailment } from "../../tex/errors";
import { scanCsname, withInput } from "../../tex/expand";
import { HARD_LIMITS, hardLimitExceeded } from "../../tex/limits";
import { detokenize } from "../../tex/print";
import { LEFT_BRACE, RIGHT_BRACE, braceStep, stringTokens, type Token, type Tokens } from "../../tex/token";
import type { Query } from "../functions/query";
import type { RegexMachine } from "../machine";
import type { Piece, Replacement } from "./replacement";

type NamePiece = Extract<Piece, { kind: "name" }>;

export class Expander {
  readonly output: Token[] = [];

  constructor(
    private readonly tex: RegexMachine,
    private readonly query: Query,
    /** The peek functions put tokens back in the input one by one, with nothing to protect them. */
    private readonly peeking = false,
  ) {}

  /**
   * Appends the tokens since the last match, then the replacement for the match whose submatches start at `zeroth`.
   * @macro \__regex_replacement_do_one_match:n
   */
  doOneMatch(replacement: Replacement, zeroth: number): void {
    const { query, output } = this;
    const { prev, begin } = query.submatches;
    query.appendRange(output, prev.cells[zeroth], begin.cells[zeroth]);
    this.tex.observer?.matchReached?.(query, zeroth, output);
    for (let index = 0; index < replacement.length; index++) {
      const piece = replacement[index];
      if (piece.kind === "token") output.push(piece.token);
      else if (piece.kind === "submatch") query.appendSubmatch(output, zeroth + piece.group);
      else for (const token of this.nameResult(piece, zeroth)) output.push(token);
      if (output.length > HARD_LIMITS.tokens) throw hardLimitExceeded("tokens");
      this.tex.observer?.pieceExpanded?.(piece, output);
    }
  }

  /**
   * @macro \__regex_replacement_exp_not:N \__regex_replacement_exp_not:V
   * @macro \__regex_peek_replacement_token:n \__regex_peek_replacement_var:N
   */
  private nameResult({ gives, pieces }: NamePiece, zeroth: number): Tokens {
    const { tex } = this;
    const spelling = pieces.flatMap((piece) => this.spelling(piece, zeroth));
    const token = withInput(tex, [...spelling, tex.cs("cs_end:")], () => scanCsname(tex));
    if (gives === "cs") return [token];
    if (gives === "value") return valueOf(tex, token);
    const meaning = tex.meanings.get(token);
    return meaning?.kind === "macro" ? meaning.body : [token];
  }

  /**
   * What a piece of a name gives `\csname` to expand.
   * @macro \__regex_peek_replacement_put_submatch_aux:n
   */
  private spelling(piece: Piece, zeroth: number): Tokens {
    const { tex } = this;
    if (piece.kind === "token") return [piece.token];
    if (piece.kind === "name") return stringTokens(detokenize(tex, this.nameResult(piece, zeroth)));
    const tokens: Token[] = [];
    this.query.appendSubmatch(tokens, zeroth + piece.group);
    if (!this.peeking) {
      // The wrapper does not stop `\csname`, but a macro that takes an argument sees it.
      const wrapper = tex.cs("exp_not:n");
      return tokens.flatMap((token) =>
        braceStep(token) === 0 ? [wrapper, LEFT_BRACE, token, RIGHT_BRACE] : [token],
      );
    }
    const { final, lowest } = braceDepths(tokens);
    if (final === 0 && lowest === 0) return tokens;
    throw new Derailment("Missing \\endcsname inserted.", "A submatch in a name has unbalanced braces.");
  }
}
