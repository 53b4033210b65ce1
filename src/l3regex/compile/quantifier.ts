// Quantifiers. Each macro ends by closing the class or the group before it.
import * as int from "../../expl3/int";
import { msgError, msgWarning } from "../../expl3/msg";
import { appendDigit } from "../../tex/numexpr";
import { isDigit } from "../escape/escape";
import type { Pair } from "../escape/stream";
import type { RegexMachine } from "../machine";
import { findMacro, macro, type Macro } from "../macro";
import { ONCE, UNBOUNDED } from "../regex";
import { compileAbortTokens, compileSpecial } from "./compile";
import { put } from "./fragments";
import { compileRaw } from "./raw";

/** Reads a number into the variable, if a digit comes next. */
export const getDigits = macro("__regex_get_digits:NTFw", (r, variable: int.Int): boolean => {
  const stream = r.stream.value;
  if (!ifRawDigit(r, stream.peek())) return false;
  let value = 0;
  do value = appendDigit(value, Number(stream.next().char), 10);
  while (ifRawDigit(r, stream.peek()));
  int.set(variable, value);
  return true;
});

export const ifRawDigit = macro(
  "__regex_if_raw_digit:NNTF",
  (_, { reader, char }: Pair): boolean => reader === compileRaw && isDigit(char),
);

function nextQuantifier(r: RegexMachine): Macro<[], void> | undefined {
  const { reader, char } = r.stream.value.peek();
  return reader === compileSpecial ? findMacro(`__regex_compile_quantifier_${char}:w`) : undefined;
}

export const compileIfQuantifier = macro(
  "__regex_compile_if_quantifier:TFw",
  (r): boolean => nextQuantifier(r) !== undefined,
);

export const compileQuantifier = macro("__regex_compile_quantifier:w", (r): void => {
  const quantifier = nextQuantifier(r);
  if (quantifier === undefined) return quantifierNone(r);
  r.stream.value.next();
  quantifier(r);
});

export const quantifierNone = macro("__regex_compile_quantifier_none:", (r): void =>
  put(r, { kind: "close", quantifier: ONCE }),
);

/** Reads what looked like a braced quantifier as literal characters, with numbers as TeX prints them. */
export const quantifierAbort = macro("__regex_compile_quantifier_abort:eNN", (r, read: string): void => {
  quantifierNone(r);
  msgWarning(r, r.messages.invalidQuantifier(read, r.stream.value.peek().char));
  compileAbortTokens(r, read);
});

export const quantifierLazyness = macro(
  "__regex_compile_quantifier_lazyness:nnNN",
  (r, min: number, more: number): void => {
    const lazy = r.stream.value.accept(compileSpecial, "?");
    put(r, { kind: "close", quantifier: { min, more, lazy } });
  },
);

macro("__regex_compile_quantifier_?:w", (r): void => quantifierLazyness(r, 0, 1));
macro("__regex_compile_quantifier_*:w", (r): void => quantifierLazyness(r, 0, UNBOUNDED));
macro("__regex_compile_quantifier_+:w", (r): void => quantifierLazyness(r, 1, UNBOUNDED));

macro("__regex_compile_quantifier_{:w", (r): void => {
  if (getDigits(r, r.internalA)) bracedAfterMin(r);
  else quantifierAbort(r, "{");
});

export const bracedAfterMin = macro("__regex_compile_quantifier_braced_auxi:w", (r): void => {
  const stream = r.stream.value;
  if (stream.accept(compileSpecial, "}")) quantifierLazyness(r, r.internalA.value, 0);
  else if (!stream.accept(compileSpecial, ",")) quantifierAbort(r, `{${r.internalA.value}`);
  else if (getDigits(r, r.internalB)) bracedAfterMax(r);
  else bracedAfterComma(r);
});

export const bracedAfterComma = macro("__regex_compile_quantifier_braced_auxii:w", (r): void => {
  if (r.stream.value.accept(compileSpecial, "}")) quantifierLazyness(r, r.internalA.value, UNBOUNDED);
  else quantifierAbort(r, `{${r.internalA.value},`);
});

export const bracedAfterMax = macro("__regex_compile_quantifier_braced_auxiii:w", (r): void => {
  const [min, max] = [r.internalA.value, r.internalB.value];
  if (!r.stream.value.accept(compileSpecial, "}")) return quantifierAbort(r, `{${min},${max}`);
  if (min > max) {
    msgError(r, r.messages.backwardsQuantifier(min, max));
    int.zero(r.internalB);
  } else int.sub(r.internalB, min);
  quantifierLazyness(r, min, r.internalB.value);
});
