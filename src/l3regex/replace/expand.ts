// Turns a compiled replacement into tokens, for one match.
import { valueOf } from "../../expl3/tl";
import { Derailment } from "../../tex/errors";
import { csname, scanNameTokens, withInput } from "../../tex/expand";
import { HARD_LIMITS, checkHardLimit, hardLimitExceeded } from "../../tex/limits";
import { RELAX } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import {
  Catcode,
  LEFT_BRACE,
  RIGHT_BRACE,
  braceStep,
  catcodeOf,
  charCodeOf,
  charOf,
  charToken,
  isControlSequence,
  stringTokens,
} from "../../tex/token";
import type { Token, Tokens } from "../../tex/token";
import type { Query } from "../functions/query";
import type { RegexMachine } from "../machine";
import type { Piece, Replacement } from "./replacement";

type NamePiece = Extract<Piece, { kind: "name" }>;

function isParameter(token: Token | undefined): boolean {
  return token !== undefined && catcodeOf(token) === Catcode.parameter;
}

/** As `\tl_to_str:n` inside `\csname`, where LuaTeX alone does not double a parameter character. */
function stringInName(tex: RegexMachine, tokens: Tokens): Tokens {
  const plain = (token: Token): Token =>
    isParameter(token) ? charToken(charCodeOf(token), Catcode.other) : token;
  return stringTokens(detokenize(tex, tex.engine.name === "luatex" ? tokens.map(plain) : tokens));
}

/** In the body of a definition two parameter characters stand for the second, and one alone is an error. */
function asDefinitionBody(tokens: Tokens): Tokens {
  const body: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    if (isParameter(tokens[index]) && !isParameter(tokens[++index])) {
      throw new Derailment(
        "Illegal parameter number in definition of \\l__exp_internal_tl.",
        "A submatch in a name has a lone #.",
      );
    }
    body.push(tokens[index]);
  }
  return body;
}

export function unbalancedNames(): Derailment {
  return new Derailment(
    "Missing number, treated as zero.",
    "The submatches in names have unbalanced braces.",
  );
}

export class Expander {
  readonly output: Token[] = [];
  /** A peek function expands all that follows a variable before it takes the value, so their errors come in reverse. */
  private readonly missingVariables: Token[] = [];
  /** A peek function leaves a submatch bare in a name, so that its braces count for the group around the expansion. */
  openBraces = 0;
  private spelledTokens = 0;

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
      if (this.closedEarly && piece.kind === "token" && !isControlSequence(piece.token))
        throw unbalancedNames();
      if (piece.kind === "token") output.push(piece.token);
      else if (piece.kind === "submatch") query.appendSubmatch(output, zeroth + piece.group);
      else this.appendName(piece, zeroth);
      if (output.length > HARD_LIMITS.tokens) throw hardLimitExceeded("tokens");
      this.tex.observer?.pieceExpanded?.(piece, output);
    }
    while (this.missingVariables.length > 0) valueOf(this.tex, this.missingVariables.pop() as Token);
  }

  /** @macro \__regex_peek_replacement_token:n \__regex_peek_replacement_var:N */
  private appendName(piece: NamePiece, zeroth: number): void {
    const name = this.controlSequence(piece, zeroth);
    if (this.peeking && piece.gives === "value" && this.tex.meanings.get(name) === RELAX)
      this.missingVariables.push(name);
    else for (const token of this.nameResult(piece, name)) this.output.push(token);
  }

  private controlSequence({ pieces }: NamePiece, zeroth: number): Token {
    const { tex } = this;
    const spelling = pieces.flatMap((piece) => this.spelling(piece, zeroth));
    checkHardLimit("tokens", (this.spelledTokens += spelling.length));
    const name = withInput(tex, [...spelling, tex.cs("cs_end:")], () => scanNameTokens(tex));
    const isInDefinition = this.peeking && !tex.behaviours.peekExpandsWithoutDefining;
    return csname(tex, (isInDefinition ? asDefinitionBody(name) : name).map(charOf).join(""));
  }

  /** @macro \__regex_replacement_exp_not:N \__regex_replacement_exp_not:V */
  private nameResult({ gives }: NamePiece, token: Token): Tokens {
    const { tex } = this;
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
    if (piece.kind === "name")
      return stringInName(tex, this.nameResult(piece, this.controlSequence(piece, zeroth)));
    const tokens: Token[] = [];
    this.query.appendSubmatch(tokens, zeroth + piece.group);
    if (!this.peeking) {
      // The wrapper does not stop `\csname`, but a macro that takes an argument sees it.
      const wrapper = tex.cs("exp_not:n");
      return tokens.flatMap((token) =>
        braceStep(token) === 0 ? [wrapper, LEFT_BRACE, token, RIGHT_BRACE] : [token],
      );
    }
    return tokens.filter((token) => this.closedEarly || (this.openBraces += braceStep(token)) >= 0);
  }

  /** Whether a right brace in a name has ended the expansion, and been lost in doing so. */
  private get closedEarly(): boolean {
    return this.openBraces < 0;
  }
}
