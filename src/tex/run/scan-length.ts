import { meaningAsRead } from "../expand";
import type { Cell, Meaning } from "../meaning";
import { Catcode, otherToken, type Token } from "../token";
import { Unsupported, type Interpreter } from "./job";
import { MAX_DIMEN, POINT, mapGlue, type Flex, type Glue, type LengthKind } from "./length";
import {
  actingCatcode,
  digitValue,
  integerCell,
  nextAfterExpansion,
  nextNonBlank,
  scanInt,
  scanKeyword,
  scanOptionalSpace,
  scanSigns,
} from "./scan";

/** A command that stands for a length. */
export interface HoldsLength {
  readonly lengthKind: LengthKind;
  /** Reads what the command takes. */
  length(tex: Interpreter): Cell<Glue>;
}

export function asLength(meaning: Meaning | undefined): HoldsLength | undefined {
  return meaning && "lengthKind" in meaning ? (meaning as unknown as HoldsLength) : undefined;
}

/** For an amount on which a result depends. */
export function certain(amount: number): number {
  if (Number.isNaN(amount)) throw new Unsupported("the value of a length in em or ex");
  return amount;
}

const DECIMAL_POINTS = [...".,"].map(otherToken);
const MAX_DECIMALS = 17;
/** Each unit as a fraction of points. */
const UNITS = Object.entries({
  pt: [1, 1],
  in: [7227, 100],
  pc: [12, 1],
  cm: [7227, 254],
  mm: [7227, 2540],
  bp: [7227, 7200],
  dd: [1238, 1157],
  cc: [14856, 1157],
});

/** The digits after a decimal point, in 65536ths. */
function scanFraction(tex: Interpreter): number {
  const digits: number[] = [];
  let token = nextAfterExpansion(tex);
  for (; digitValue(token) < 10; token = nextAfterExpansion(tex)) digits.push(digitValue(token));
  if (actingCatcode(tex, token) !== Catcode.space) tex.input.back(token);
  const doubled = digits
    .slice(0, MAX_DECIMALS)
    .reduceRight((sum, digit) => Math.floor((sum + 2 * POINT * digit) / 10), 0);
  return Math.floor((doubled + 1) / 2);
}

/** The number before a unit, in 65536ths. */
function scanFactor(tex: Interpreter, first: Token): number {
  const constant = integerCell(tex, meaningAsRead(tex, first));
  if (constant) return POINT * constant.get();
  if (digitValue(first) >= 10 && !DECIMAL_POINTS.includes(first)) {
    tex.input.back(first);
    return POINT * scanInt(tex);
  }
  let [whole, token] = [0, first];
  for (; digitValue(token) < 10; token = nextAfterExpansion(tex)) whole = 10 * whole + digitValue(token);
  if (DECIMAL_POINTS.includes(token)) return POINT * whole + scanFraction(tex);
  tex.input.back(token);
  return POINT * whole;
}

function scanUnit(tex: Interpreter, factor: number): number {
  const token = nextNonBlank(tex);
  const meaning = meaningAsRead(tex, token);
  const unit = asLength(meaning)?.length(tex).get().width ?? integerCell(tex, meaning)?.get();
  if (unit !== undefined)
    return Math.trunc(factor / POINT) * unit + Math.trunc(((factor % POINT) * unit) / POINT);
  tex.input.back(token);
  const amount = scanNamedUnit(tex, factor);
  scanOptionalSpace(tex);
  return amount;
}

function scanNamedUnit(tex: Interpreter, factor: number): number {
  if (scanKeyword(tex, "em") || scanKeyword(tex, "ex")) return factor === 0 ? 0 : NaN;
  if (["px", "nd", "nc"].some((unit) => scanKeyword(tex, unit)))
    throw new Unsupported("the units px, nd and nc");
  scanKeyword(tex, "true");
  const [numerator, denominator] = UNITS.find(([unit]) => scanKeyword(tex, unit))?.[1] ?? [];
  if (numerator !== undefined) return Math.trunc((factor * numerator) / denominator);
  if (scanKeyword(tex, "sp")) return Math.trunc(factor / POINT);
  tex.error({ text: "Illegal unit of measure (pt inserted)." });
  return factor;
}

export function limitDimen(tex: Interpreter, amount: number): number {
  if (!(Math.abs(amount) > MAX_DIMEN)) return amount + 0;
  tex.error({ text: "Dimension too large." });
  return Math.sign(amount) * MAX_DIMEN;
}

function scanFlex(tex: Interpreter, mayBeInfinite: boolean): Flex {
  const { isNegative, token } = scanSigns(tex);
  let amount = asLength(meaningAsRead(tex, token))?.length(tex).get().width;
  let order = 0;
  if (amount === undefined) {
    amount = scanFactor(tex, token);
    if (mayBeInfinite && scanKeyword(tex, "fil")) {
      for (order = 1; order < 3 && scanKeyword(tex, "l");) order++;
      scanOptionalSpace(tex);
    } else amount = scanUnit(tex, amount);
  }
  return { amount: limitDimen(tex, isNegative ? -amount : amount), order };
}

export function scanDimen(tex: Interpreter): number {
  return scanFlex(tex, false).amount;
}

export function scanGlue(tex: Interpreter): Glue {
  const { isNegative, token } = scanSigns(tex);
  const signed = (amount: number): number => (isNegative ? 0 - amount : amount);
  const held = asLength(meaningAsRead(tex, token));
  if (held?.lengthKind === "skip") return mapGlue(held.length(tex).get(), signed);
  tex.input.back(token);
  const width = signed(scanDimen(tex));
  const [plus, minus] = ["plus", "minus"].map((word) =>
    scanKeyword(tex, word) ? scanFlex(tex, true) : undefined,
  );
  return { width, plus, minus };
}

export function scanLength(tex: Interpreter, kind: LengthKind): Glue {
  return kind === "skip" ? scanGlue(tex) : { width: scanDimen(tex) };
}
