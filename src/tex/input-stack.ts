import { Derailment } from "./errors";
import { END_OF_INPUT, type Token, type Tokens } from "./token";

/** TeX Live's `stack_size`. */
const MAX_DEPTH = 10_000;

interface Frame {
  readonly tokens: Tokens;
  position: number;
}

/** The token lists that TeX is in the middle of reading, innermost last. */
export class InputStack {
  private readonly frames: Frame[] = [];

  /** Puts tokens in front of the input. */
  push(tokens: Tokens): void {
    if (tokens.length === 0) return;
    if (this.frames.length >= MAX_DEPTH) {
      throw new Derailment(
        `TeX capacity exceeded, sorry [input stack size=${MAX_DEPTH}].`,
        "A macro expands to itself without end.",
      );
    }
    this.frames.push({ tokens, position: 0 });
  }

  /** The next token, not expanded, or {@link END_OF_INPUT}. */
  next(): Token {
    const frame = this.frames.at(-1);
    if (frame === undefined) return END_OF_INPUT;
    const token = frame.tokens[frame.position++];
    // Leaving a list with its last token keeps tail recursion flat.
    if (frame.position === frame.tokens.length) this.frames.pop();
    return token;
  }

  /** Removes and returns all that is left. */
  drain(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token !== END_OF_INPUT; token = this.next()) tokens.push(token);
    return tokens;
  }
}
