// e-TeX's expressions of integers, dimensions and glue. An integer counts as glue with only a width.
import { meaningAsRead } from "../expand";
import { RELAX } from "../meaning";
import { MAX_INTEGER } from "../numexpr";
import { otherToken, type Token } from "../token";
import type { Interpreter } from "./job";
import { MAX_DIMEN, addGlue, mapGlue, type Glue, type LengthKind } from "./length";
import { nextNonBlank, scanInt } from "./scan";
import { scanLength } from "./scan-length";

const [PLUS, MINUS, TIMES, OVER, OPEN, CLOSE] = [..."+-*/()"].map(otherToken);

type Kind = LengthKind | "integer";

/** As `\numexpr`, whose `\relax` at the end is optional. */
export function scanExpression(tex: Interpreter): number {
  return new Expression(tex).scan("integer").width;
}

/** As `\dimexpr` and `\glueexpr`. */
export function scanLengthExpression(tex: Interpreter, kind: LengthKind): Glue {
  return new Expression(tex).scan(kind);
}

/** Rounds ties away from zero. The product may exceed the range. */
function scale(value: number, numerator: number, denominator: number): number {
  if (denominator === 0) return Infinity;
  if (denominator === 1 || Number.isNaN(value)) return value * numerator;
  const product = BigInt(Math.abs(value)) * BigInt(Math.abs(numerator));
  const divisor = BigInt(Math.abs(denominator));
  return Math.sign(value * numerator * denominator) * Number((2n * product + divisor) / (2n * divisor));
}

class Expression {
  /** The token after what has been read. */
  private next: Token = 0;
  private hasOverflowed = false;

  constructor(private readonly tex: Interpreter) {}

  scan(kind: Kind): Glue {
    const { tex } = this;
    const value = this.sum(kind);
    if (meaningAsRead(tex, this.next) !== RELAX) tex.input.back(this.next);
    if (!this.hasOverflowed) return value;
    tex.error({
      text: "Arithmetic overflow.",
      help: "I can't evaluate this expression,\nsince the result is out of range.",
    });
    return { width: 0 };
  }

  private inRange(kind: Kind, value: Glue): Glue {
    return mapGlue(value, (amount) => {
      const isTooLarge = Math.abs(amount) > (kind === "integer" ? MAX_INTEGER : MAX_DIMEN);
      this.hasOverflowed ||= isTooLarge;
      return isTooLarge ? 0 : amount + 0;
    });
  }

  private sum(kind: Kind): Glue {
    let value = this.term(kind);
    while (this.next === PLUS || this.next === MINUS) {
      const sign = this.next === PLUS ? 1 : -1;
      const term = mapGlue(this.term(kind), (amount) => sign * amount);
      value = this.inRange(kind, addGlue(value, term));
    }
    return value;
  }

  private term(kind: Kind): Glue {
    let value = this.factor(kind);
    while (this.next === TIMES || this.next === OVER) {
      const numerator = this.next === TIMES ? this.factor("integer").width : 1;
      const denominator = this.next === OVER ? this.factor("integer").width : 1;
      const scaled = mapGlue(value, (amount) => scale(amount, numerator, denominator));
      value = this.inRange(kind, scaled);
    }
    return value;
  }

  private factor(kind: Kind): Glue {
    const value = this.operand(kind);
    this.next = nextNonBlank(this.tex);
    return value;
  }

  private operand(kind: Kind): Glue {
    const { tex } = this;
    const token = nextNonBlank(tex);
    if (token !== OPEN) {
      tex.input.back(token);
      return kind === "integer" ? { width: scanInt(tex) } : scanLength(tex, kind);
    }
    const value = this.sum(kind);
    if (this.next !== CLOSE) {
      tex.input.back(this.next);
      tex.error({
        text: "Missing ) inserted for expression.",
        help: "I was expecting to see `+', `-', `*', `/', or `)'. Didn't.",
      });
    }
    return value;
  }
}
