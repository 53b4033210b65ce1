import { Derailment } from "../../tex/errors";
import { LEFT_BRACE, RIGHT_BRACE, braceStep, type Token, type Tokens } from "../../tex/token";
import type { RegexMachine } from "../machine";

export function addBraces(left: number, tokens: Tokens, right: number): Tokens {
  return new Array<Token>(left).fill(LEFT_BRACE).concat(tokens, new Array<Token>(right).fill(RIGHT_BRACE));
}

/** Early releases only count braces, and break down on a result such as `}{`. */
export function requireMisorderRepair(tex: RegexMachine): void {
  if (tex.behaviours.repairsMisorderedBraces) return;
  throw new Derailment("Too many }'s.", "In the result a brace closes before it opens.");
}

/** The first right brace that closes neither a brace of the list nor one of `open` before it. */
export function indexOfExtraRightBrace(tokens: Tokens, open: number): number {
  let depth = open;
  return tokens.findIndex((token) => (depth += braceStep(token)) < 0);
}
