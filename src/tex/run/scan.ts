import { meaningAsRead, nextUnexpandable } from "../expand";
import { RELAX, type Cell, type Meaning } from "../meaning";
import { MAX_INTEGER } from "../numexpr";
import {
  Catcode,
  END_OF_INPUT,
  SPACE,
  braceStep,
  catcodeOf,
  charCodeOf,
  charOf,
  codeOf,
  isControlSequence,
  isDefinable,
  otherToken,
  type Token,
} from "../token";
import { Unsupported, type Interpreter, type ReadsArguments } from "./job";

const [PLUS, MINUS, EQUALS, BACKQUOTE, OCTAL, HEXADECIMAL] = [..."+-=`'\""].map(otherToken);

export const MISSING_NUMBER = {
  text: "Missing number, treated as zero.",
  help: `A number should have been here; I inserted \`0'.
(If you can't figure out why I needed to see a number,
look up \`weird error' in the index to The TeXbook.)`,
};

/** The category that the token just read acts with, whether it is a character or was `\let` to one. */
export function actingCatcode(tex: Interpreter, token: Token): number | undefined {
  if (!isDefinable(token)) return catcodeOf(token);
  const meaning = meaningAsRead(tex, token);
  return meaning?.kind === "character" ? catcodeOf(meaning.token) : undefined;
}

/**
 * Where TeX expands, a protected macro of LaTeX takes its arguments. The command that stands for it does nothing
 * yet, but they must become tokens now, under the catcodes of this moment.
 */
export function tokenizeArguments(tex: Interpreter, token: Token): Token {
  const meaning = isDefinable(token) ? meaningAsRead(tex, token) : undefined;
  let left = (meaning as ReadsArguments | undefined)?.takes ?? 0;
  if (left === 0) return token;
  const read: Token[] = [];
  for (let depth = 0; left > 0 && depth >= 0;) {
    const next = tex.input.next();
    if (next === END_OF_INPUT) break;
    read.push(next);
    if ((depth += braceStep(next)) === 0 && next !== SPACE) left--;
  }
  tex.input.push(read, "to be read again");
  tex.input.suppressed = false;
  return token;
}

/** The token that ends a number, a keyword or an expansion. */
export function nextAfterExpansion(tex: Interpreter): Token {
  return tokenizeArguments(tex, nextUnexpandable(tex));
}

export function nextNonBlank(tex: Interpreter): Token {
  for (;;) {
    const token = nextAfterExpansion(tex);
    if (actingCatcode(tex, token) !== Catcode.space) return token;
  }
}

export function nextNonBlankNonRelax(tex: Interpreter): Token {
  for (;;) {
    const token = nextNonBlank(tex);
    if (token === END_OF_INPUT || meaningAsRead(tex, token) !== RELAX) return token;
  }
}

export function scanOptionalSpace(tex: Interpreter): void {
  const token = nextAfterExpansion(tex);
  if (actingCatcode(tex, token) !== Catcode.space) tex.input.back(token);
}

export function scanOptionalEquals(tex: Interpreter): void {
  const token = nextNonBlank(tex);
  if (token !== EQUALS) tex.input.back(token);
}

/** Takes a keyword in either case, if it is next. */
export function scanKeyword(tex: Interpreter, keyword: string): boolean {
  const read: Token[] = [];
  for (const letter of keyword) {
    const token = read.length === 0 ? nextNonBlank(tex) : nextAfterExpansion(tex);
    if (token === END_OF_INPUT || isDefinable(token) || charOf(token).toLowerCase() !== letter) {
      tex.input.back(token);
      tex.input.push(read);
      return false;
    }
    read.push(token);
  }
  return true;
}

/** Reads the token that an assignment defines. */
export function scanDefinable(tex: Interpreter): Token {
  let token = tex.input.next();
  while (token === SPACE) token = tex.input.next();
  tex.job.assigned.add(token);
  if (isDefinable(token)) return token;
  tex.input.back(token);
  return missingControlSequence(tex);
}

/** Reports a character where a name was due, and returns the name that TeX defines in its place. */
export function missingControlSequence(tex: Interpreter): Token {
  tex.input.push([tex.cs("inaccessible")], "inserted text");
  tex.error({ text: "Missing control sequence inserted." });
  return tex.input.next();
}

/** The integer that a command stands for, if it stands for one. Reads what the command takes. */
export function integerCell(tex: Interpreter, meaning: Meaning | undefined): Cell<number> | undefined {
  if (meaning?.kind === "count") return countCell(tex, meaning.register);
  if (meaning?.kind === "chardef") return { get: () => meaning.value };
  if (meaning?.kind === "length") throw new Unsupported("arithmetic on math lengths");
  return meaning?.kind === "primitive" ? meaning.integer?.(tex) : undefined;
}

export function countCell({ counts }: Interpreter, register: number): Cell<number> {
  return { get: () => counts.get(register), set: (value, global) => counts.set(register, value, global) };
}

/** Reads the signs before a quantity, and its first token. */
export function scanSigns(tex: Interpreter): { isNegative: boolean; token: Token } {
  let isNegative = false;
  let token = nextNonBlank(tex);
  for (; token === PLUS || token === MINUS; token = nextNonBlank(tex))
    isNegative = isNegative !== (token === MINUS);
  return { isNegative, token };
}

export function scanInt(tex: Interpreter): number {
  const { isNegative, token } = scanSigns(tex);
  const value =
    token === BACKQUOTE
      ? scanAlphabeticConstant(tex)
      : (integerCell(tex, meaningAsRead(tex, token))?.get() ?? scanDigits(tex, token));
  return isNegative ? 0 - value : value;
}

function scanAlphabeticConstant(tex: Interpreter): number {
  const token = tex.input.next();
  const chars =
    token === END_OF_INPUT ? [] : [...(isControlSequence(token) ? tex.names.name(token) : charOf(token))];
  if (chars.length === 1) {
    scanOptionalSpace(tex);
    return codeOf(chars[0]);
  }
  tex.input.back(token);
  tex.error({
    text: "Improper alphabetic constant.",
    help: "A one-character control sequence belongs after a ` mark.\nSo I'm essentially inserting \\0 here.",
  });
  return codeOf("0");
}

export function digitValue(token: Token): number {
  const code = charCodeOf(token);
  const isOther = catcodeOf(token) === Catcode.other;
  if (isOther && code >= 48 && code <= 57) return code - 48;
  return (isOther || catcodeOf(token) === Catcode.letter) && code >= 65 && code <= 70 ? code - 55 : Infinity;
}

function scanDigits(tex: Interpreter, first: Token): number {
  const radix = first === OCTAL ? 8 : first === HEXADECIMAL ? 16 : 10;
  let token = radix === 10 ? first : nextAfterExpansion(tex);
  if (digitValue(token) >= radix) {
    tex.input.back(token);
    tex.error(MISSING_NUMBER);
    return 0;
  }
  let value = 0;
  for (; digitValue(token) < radix; token = nextAfterExpansion(tex)) {
    const longer = value * radix + digitValue(token);
    if (longer > MAX_INTEGER && value <= MAX_INTEGER) tex.error({ text: "Number too big." });
    value = longer;
  }
  if (actingCatcode(tex, token) !== Catcode.space) tex.input.back(token);
  return Math.min(value, MAX_INTEGER);
}

function checkRange(tex: Interpreter, value: number, what: string, max: number): number {
  if (value >= 0 && value <= max) return value;
  tex.error({
    text: `Bad ${what} code (${value}).`,
    help: `A ${what} number must be between 0 and ${max}.\nI changed this one to zero.`,
  });
  return 0;
}

export function scanCharCode(tex: Interpreter): number {
  return checkRange(tex, scanInt(tex), "character", tex.engine.maxCharCode);
}

export function scanRegisterNumber(tex: Interpreter): number {
  return checkRange(tex, scanInt(tex), "register", tex.engine.maxRegister);
}
