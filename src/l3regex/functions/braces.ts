import { LEFT_BRACE, RIGHT_BRACE, type Token, type Tokens } from "../../tex/token";

export function addBraces(left: number, tokens: Tokens, right: number): Tokens {
  if (left + right === 0) return tokens;
  return new Array<Token>(left).fill(LEFT_BRACE).concat(tokens, new Array<Token>(right).fill(RIGHT_BRACE));
}
