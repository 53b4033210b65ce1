import { meaningAsRead } from "../../tex/expand";
import { readDelimited } from "../../tex/macro-call";
import { RELAX } from "../../tex/meaning";
import { tokenToString } from "../../tex/print";
import { scanExpression } from "../../tex/run/expression";
import { scanComparison } from "../../tex/run/primitives/conditionals";
import { MISSING_NUMBER, nextNonBlank } from "../../tex/run/scan";
import { END_OF_INPUT, otherToken, type Token, type Tokens } from "../../tex/token";
import { msgExpandableError } from "../../expl3/msg";
import type { Expl3Interpreter } from "./binding";

/** `\numexpr … \relax`. */
export function numexpr(tex: Expl3Interpreter, expression: Tokens): Tokens {
  return [tex.cs("__int_eval:w"), ...expression, tex.cs("__int_eval_end:")];
}

/** As `\int_eval:n`. Whatever follows a complete expression is left in the input, as in LaTeX. */
export function evaluate(tex: Expl3Interpreter, expression: Tokens): number {
  tex.input.push([...expression, tex.cs("__int_eval_end:")]);
  return scanExpression(tex);
}

/** As `\int_compare:nNnTF`. If the test fails, TeX skips what was left over from it. */
export function compare(tex: Expl3Interpreter, left: Tokens, relation: Token, right: Tokens): boolean {
  const end = tex.cs("__int_compare_end:");
  tex.input.push([tex.cs("__int_eval:w"), ...left, relation, ...numexpr(tex, right), end]);
  const holds = scanComparison(tex);
  const leftOver = readDelimited(tex, end, [end]);
  if (holds) tex.input.push(leftOver);
  return holds;
}

export const RELATIONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "=": (a, b) => a === b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
};

/** As `\int_compare:nTF`, which takes a chain of comparisons. */
export function compareChain(
  tex: Expl3Interpreter,
  chain: Tokens,
  scanOperand: (tex: Expl3Interpreter) => number = scanExpression,
): boolean {
  const end = tex.cs("__int_compare_end:");
  tex.input.push([...chain, end]);
  let holds: boolean | undefined;
  for (let left = scanOperand(tex); ;) {
    const first = nextNonBlank(tex);
    if (first === end || first === END_OF_INPUT) break;
    if (meaningAsRead(tex, first) === RELAX) continue;
    const symbol = tokenToString(tex, first);
    let relation = symbol;
    const second = tex.input.next();
    if (second === otherToken("=")) relation += "=";
    else tex.input.back(second);
    if (!Object.hasOwn(RELATIONS, relation)) {
      const text = `Relation '${symbol}' not among =,<,>,==,!=,<=,>=.`;
      msgExpandableError(tex, { name: "kernel/unknown-comparison", text });
      readDelimited(tex, end, [end]);
      return false;
    }
    const right = scanOperand(tex);
    holds = (holds ?? true) && RELATIONS[relation](left, right);
    left = right;
  }
  if (holds !== undefined) return holds;
  tex.error({ text: "Missing = inserted for \\ifnum." });
  tex.error(MISSING_NUMBER);
  return false;
}
