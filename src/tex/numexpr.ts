import { Derailment } from "./errors";

export const MAX_INTEGER = 0x7fffffff;

/** Division as in `\numexpr`: to the nearest integer, with ties away from zero. */
export function divideRounded(dividend: number, divisor: number): number {
  const quotient = Math.floor((2 * Math.abs(dividend) + Math.abs(divisor)) / (2 * Math.abs(divisor)));
  return dividend < 0 === divisor < 0 ? quotient : 0 - quotient;
}

/** One step of TeX's scanner for integer constants. */
export function appendDigit(value: number, digit: number, radix: number): number {
  const result = value * radix + digit;
  if (result > MAX_INTEGER) throw new Derailment("Number too big.", `TeX's integers end at ${MAX_INTEGER}.`);
  return result;
}
