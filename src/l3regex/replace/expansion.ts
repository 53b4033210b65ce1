// The second expansion of a result, which turns its replacements into tokens.
import { expandOnce, readArgument, withInput } from "../../tex/expand";
import { HARD_LIMITS, checkHardLimit, checkMainMemory, hardLimitExceeded } from "../../tex/limits";
import { meaningOf } from "../../tex/meaning";
import { END_OF_INPUT, LEFT_BRACE, RIGHT_BRACE, braceStep, type Token, type Tokens } from "../../tex/token";
import type { RegexMachine } from "../machine";
import { readName, replacementExpNotN, replacementExpNotV, spelling, type NamePiece } from "./names";
import { querySubmatch } from "./query";
import type { Piece, Unexpanded } from "./replacement";

/** One step of an `e` argument, for the token that was read last. Says whether it was expanded. */
export function expandUnlessProtected(r: RegexMachine, token: Token): boolean {
  const meaning = meaningOf(r, token);
  const isProtected = meaning !== undefined && "protected" in meaning && meaning.protected;
  return !r.input.suppressed && !isProtected && expandOnce(r, token);
}

/** As an `e` argument, but for tokens whose braces need not balance. */
export function expandUnbalanced(r: RegexMachine, tokens: Tokens): Tokens {
  const expanded: Token[] = [];
  const guard = r.cs("exp_not:n");
  withInput(r, tokens, () => {
    for (let steps = 0, token = r.input.next(); token !== END_OF_INPUT; token = r.input.next()) {
      if (token === guard) expanded.push(...readArgument(r, token));
      else if (!expandUnlessProtected(r, token)) expanded.push(token);
      checkMainMemory(++steps - tokens.length);
    }
  });
  return expanded;
}

export class Expansion {
  tokens: Token[] = [];
  /** The left braces less the right ones, as far as the tokens are checked. */
  depth = 0;
  private checked = 0;
  private item = 0;
  private piece = 0;
  private spelled = 0;
  private hasNames = false;

  constructor(
    private readonly r: RegexMachine,
    private readonly text: Unexpanded,
  ) {}

  /**
   * Expands after `open` left braces, and gives false at a right brace that closes none. Another try goes on
   * from there, unless names are to be read again, with any errors that they raise.
   */
  run(open: number): boolean {
    if (this.hasNames) Object.assign(this, new Expansion(this.r, this.text));
    const { tokens, text } = this;
    for (;;) {
      while (this.checked < tokens.length)
        if ((this.depth += braceStep(tokens[this.checked++])) < -open) return false;
      if (tokens.length > HARD_LIMITS.tokens) throw hardLimitExceeded("tokens");
      if (this.item === text.length) return true;
      const next = text[this.item];
      if (typeof next === "number") tokens.push(next);
      else if (this.piece < next.pieces.length) {
        this.expandPiece(next.pieces[this.piece++], next.entry);
        continue;
      }
      this.item++;
      this.piece = 0;
    }
  }

  expandPiece(piece: Piece, entry: number): void {
    if (piece.kind === "token") this.tokens.push(piece.token);
    else if (piece.kind === "submatch") querySubmatch(this.r, this.tokens, entry + piece.group);
    else this.expandName(piece, entry);
  }

  private expandName({ gives, pieces }: NamePiece, entry: number): void {
    const { r } = this;
    this.hasNames = true;
    const tokens = spelling(r, pieces, (group) => this.guardedSubmatch(entry + group));
    checkHardLimit("tokens", (this.spelled += tokens.length - 1));
    const { name, leftOver } = readName(r, tokens);
    for (const token of (gives === "cs" ? replacementExpNotN : replacementExpNotV)(r, name))
      this.tokens.push(token);
    if (leftOver.length > 0) for (const token of expandUnbalanced(r, leftOver)) this.tokens.push(token);
  }

  /** The guard does not stop `\csname`, but a macro that takes an argument sees it. */
  private guardedSubmatch(entry: number): Tokens {
    const tokens: Token[] = [];
    querySubmatch(this.r, tokens, entry);
    const guard = this.r.cs("exp_not:n");
    return tokens.flatMap((token) =>
      braceStep(token) === 0 ? [guard, LEFT_BRACE, token, RIGHT_BRACE] : token,
    );
  }
}
