// Lengths as values, in scaled points. One that depends on a font is NaN, since no font is loaded.

export const POINT = 65536;
export const MAX_DIMEN = 2 ** 30 - 1;

/** An amount of stretch or shrink. Its order is 0 for points, and 1 to 3 for fil, fill and filll. */
export interface Flex {
  readonly amount: number;
  readonly order: number;
}

/** A dimension is glue without `plus` and `minus`. */
export interface Glue {
  readonly width: number;
  readonly plus?: Flex;
  readonly minus?: Flex;
}

export type LengthKind = "dimen" | "skip";

/** Both kinds of register share one table. */
export function lengthKey(kind: LengthKind, register: number): number {
  return 2 * register + Number(kind === "skip");
}

/** LaTeX's `\maxdimen`, `\p@`, `\c_max_dim` and `\c_max_skip`. */
const CONSTANTS = new Map([
  [lengthKey("dimen", 10), MAX_DIMEN],
  [lengthKey("dimen", 11), POINT],
  [lengthKey("dimen", 15), MAX_DIMEN],
  [lengthKey("skip", 15), MAX_DIMEN],
]);

export function initialLength(key: number): Glue {
  return { width: CONSTANTS.get(key) ?? 0 };
}

/** The shortest decimal that TeX would read as this many scaled points. */
export function decimalText(scaled: number): string {
  let text = `${scaled < 0 ? "-" : ""}${Math.floor(Math.abs(scaled) / POINT)}.`;
  let rest = 10 * (Math.abs(scaled) % POINT) + 5;
  let tolerance = 10;
  do {
    if (tolerance > POINT) rest += POINT / 2 - 50000;
    text += Math.floor(rest / POINT);
    rest = 10 * (rest % POINT);
    tolerance *= 10;
  } while (rest > tolerance);
  return text;
}

export function glueText({ width, plus, minus }: Glue): string {
  const flexText = (word: string, flex?: Flex): string =>
    flex && flex.amount !== 0
      ? ` ${word} ${decimalText(flex.amount)}${flex.order > 0 ? `fi${"l".repeat(flex.order)}` : "pt"}`
      : "";
  return `${decimalText(width)}pt${flexText("plus", plus)}${flexText("minus", minus)}`;
}

export function mapGlue({ width, plus, minus }: Glue, change: (amount: number) => number): Glue {
  const changed = (flex?: Flex): Flex | undefined => flex && { ...flex, amount: change(flex.amount) };
  return { width: change(width), plus: changed(plus), minus: changed(minus) };
}

/** Of two amounts of stretch, one of a higher order replaces the other. */
export function addGlue(a: Glue, b: Glue): Glue {
  const sum = (x?: Flex, y?: Flex): Flex | undefined => {
    if (!x || x.amount === 0) return y;
    if (!y || y.amount === 0) return x;
    return x.order === y.order ? { ...x, amount: x.amount + y.amount } : x.order > y.order ? x : y;
  };
  return { width: a.width + b.width, plus: sum(a.plus, b.plus), minus: sum(a.minus, b.minus) };
}
