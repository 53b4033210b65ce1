import { msgError, msgWarning } from "../../expl3/msg";
import { appendDigit } from "../../tex/numexpr";
import { isDigit } from "../escape";
import { messages } from "../messages";
import { ONCE, UNBOUNDED, type Quantifier } from "../regex";
import type { Character, Compiler } from "./compiler";

/** @macro \__regex_if_raw_digit:NNTF */
function isRawDigit({ tag, char }: Character): boolean {
  return tag === "raw" && isDigit(char);
}

/** @macro \__regex_get_digits:NTFw \__regex_get_digits_loop:nw */
function getDigits({ stream }: Compiler): number | undefined {
  if (!isRawDigit(stream.peek())) return undefined;
  let value = 0;
  while (isRawDigit(stream.peek())) value = appendDigit(value, Number(stream.next().char), 10);
  return value;
}

/** @macro \__regex_compile_if_quantifier:TFw */
export function isQuantifierNext({ stream }: Compiler): boolean {
  const { tag, char } = stream.peek();
  return tag === "special" && "?*+{".includes(char);
}

/**
 * Reads the quantifier after a class or a group, if there is one.
 * @macro \__regex_compile_quantifier:w \__regex_compile_quantifier_none:
 * @macro \__regex_compile_quantifier_?:w \__regex_compile_quantifier_*:w \__regex_compile_quantifier_+:w
 */
export function compileQuantifier(c: Compiler): Quantifier {
  if (!isQuantifierNext(c)) return ONCE;
  switch (c.stream.next().char) {
    case "?":
      return quantifierLaziness(c, 0, 1);
    case "*":
      return quantifierLaziness(c, 0, UNBOUNDED);
    case "+":
      return quantifierLaziness(c, 1, UNBOUNDED);
    default:
      return quantifierBraced(c);
  }
}

/**
 * Reads what looked like a braced quantifier as literal characters, with numbers as TeX prints them.
 * @macro \__regex_compile_quantifier_abort:eNN
 */
function quantifierAbort(c: Compiler, read: string): Quantifier {
  msgWarning(c.tex, messages.invalidQuantifier(read, c.stream.peek().char));
  c.abortTokens(read);
  return ONCE;
}

/** @macro \__regex_compile_quantifier_lazyness:nnNN */
function quantifierLaziness(c: Compiler, min: number, more: number): Quantifier {
  return { min, more, lazy: c.stream.accept("special", "?") };
}

/**
 * Reads the rest of `{n}`, `{n,}` or `{n,m}`.
 * @macro \__regex_compile_quantifier_{:w \__regex_compile_quantifier_braced_auxi:w
 * @macro \__regex_compile_quantifier_braced_auxii:w \__regex_compile_quantifier_braced_auxiii:w
 */
function quantifierBraced(c: Compiler): Quantifier {
  const min = getDigits(c);
  if (min === undefined) return quantifierAbort(c, "{");
  if (c.stream.accept("special", "}")) return quantifierLaziness(c, min, 0);
  if (!c.stream.accept("special", ",")) return quantifierAbort(c, `{${min}`);
  const max = getDigits(c);
  if (!c.stream.accept("special", "}")) return quantifierAbort(c, `{${min},${max ?? ""}`);
  if (max === undefined) return quantifierLaziness(c, min, UNBOUNDED);
  if (min > max) msgError(c.tex, messages.backwardsQuantifier(min, max));
  return quantifierLaziness(c, min, Math.max(0, max - min));
}
