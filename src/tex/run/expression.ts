import { meaningAsRead } from "../expand";
import { RELAX } from "../meaning";
import { MAX_INTEGER, divideRounded } from "../numexpr";
import { otherToken, type Token } from "../token";
import type { Interpreter } from "./job";
import { nextNonBlank, scanInt } from "./scan";

const [PLUS, MINUS, TIMES, OVER, OPEN, CLOSE] = [..."+-*/()"].map(otherToken);

/** As `\numexpr`, whose `\relax` at the end is optional. */
export function scanExpression(tex: Interpreter): number {
  const { value, next } = scanSum(tex);
  if (meaningAsRead(tex, next) !== RELAX) tex.input.back(next);
  if (!Number.isNaN(value)) return value;
  tex.error({
    text: "Arithmetic overflow.",
    help: "I can't evaluate this expression,\nsince the result is out of range.",
  });
  return 0;
}

/** A value, which is NaN from the first overflow on, and the token that ended it. */
interface Scanned {
  readonly value: number;
  readonly next: Token;
}

function inRange(value: number): number {
  return Math.abs(value) <= MAX_INTEGER ? value + 0 : NaN;
}

function scanSum(tex: Interpreter): Scanned {
  let { value, next } = scanTerm(tex);
  while (next === PLUS || next === MINUS) {
    const term = scanTerm(tex);
    value = inRange(next === PLUS ? value + term.value : value - term.value);
    next = term.next;
  }
  return { value, next };
}

function scanTerm(tex: Interpreter): Scanned {
  let value = scanFactor(tex);
  let next = nextNonBlank(tex);
  while (next === TIMES || next === OVER) {
    const operator = next;
    const factor = scanFactor(tex);
    next = nextNonBlank(tex);
    if (operator === OVER) value = inRange(divideRounded(value, factor));
    else if (next !== OVER) value = inRange(value * factor);
    else {
      value = scale(value, factor, scanFactor(tex));
      next = nextNonBlank(tex);
    }
  }
  return { value, next };
}

/** A product that is divided at once may exceed the range. */
function scale(value: number, numerator: number, denominator: number): number {
  if (Number.isNaN(value * numerator * denominator) || denominator === 0) return NaN;
  const [product, divisor] = [
    BigInt(Math.abs(value)) * BigInt(Math.abs(numerator)),
    BigInt(Math.abs(denominator)),
  ];
  return inRange(
    Math.sign(value * numerator * denominator) * Number((2n * product + divisor) / (2n * divisor)),
  );
}

function scanFactor(tex: Interpreter): number {
  const token = nextNonBlank(tex);
  if (token !== OPEN) {
    tex.input.back(token);
    return scanInt(tex);
  }
  const { value, next } = scanSum(tex);
  if (next !== CLOSE) {
    tex.input.back(next);
    tex.error({
      text: "Missing ) inserted for expression.",
      help: "I was expecting to see `+', `-', `*', `/', or `)'. Didn't.",
    });
  }
  return value;
}
