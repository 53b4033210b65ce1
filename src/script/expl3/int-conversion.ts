import { detokenize } from "../../tex/print";
import { romanNumeral } from "../../tex/run/primitives/expansion";
import { Catcode, charToken, codeOf, type Tokens } from "../../tex/token";
import { tlItems } from "../../expl3/tl";
import { expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { firstCase } from "./conditional";
import { evaluate } from "./int-expression";

const ROMAN_WORTH: Readonly<Record<string, number>> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

/** These conversions give letters their usual category. */
export function withLetters(text: string): Tokens {
  return [...text].map((char) =>
    charToken(codeOf(char), /[a-z]/i.test(char) ? Catcode.letter : Catcode.other),
  );
}

/** The digits of a number in a system without zero, as in a, b, …, z, aa. */
function bijectiveDigits(value: number, base: number): number[] {
  const digits: number[] = [];
  for (let rest = value; rest > 0 && base > 1; rest = Math.floor((rest - 1) / base))
    digits.unshift(1 + ((rest - 1) % base));
  return digits;
}

function toAlph(value: number): string {
  return String.fromCharCode(...bijectiveDigits(value, 26).map((digit) => codeOf("a") - 1 + digit));
}

function toBase(value: number, base: number): string {
  return base >= 2 && base <= 36 ? value.toString(base) : "";
}

/** A conversion to lower case, and its twin with a capital in the name. */
function toText(name: string, convert: (value: number) => string): Expl3Binding[] {
  return [
    expandable(`int_to_${name}:n`, (tex, value) => withLetters(convert(evaluate(tex, value)))),
    expandable(`int_to_${name[0].toUpperCase()}${name.slice(1)}:n`, (tex, value) =>
      withLetters(convert(evaluate(tex, value)).toUpperCase()),
    ),
  ];
}

function fromDigits(
  tex: Expl3Interpreter,
  tokens: Tokens,
  base: number,
  worth: (char: string) => number,
): number {
  const [, signs, digits] = /^([-+]*)(.*)$/s.exec(detokenize(tex, tokens).replaceAll(" ", "")) ?? [
    "",
    "",
    "",
  ];
  const value = [...digits].reduce((sum, char) => sum * base + (worth(char) || 0), 0);
  return signs.replaceAll("+", "").length % 2 === 0 ? value : 0 - value;
}

const digitWorth = (char: string): number => parseInt(char, 36);

function fromRoman(text: string): number {
  const values = [...text.toLowerCase().replaceAll(" ", "")].map((char) => ROMAN_WORTH[char]);
  if (values.some((value) => value === undefined)) return -1;
  let sum = 0;
  for (let index = 0; index < values.length; index++) {
    sum += values[index] < values[index + 1] ? values[index + 1] - values[index++] : values[index];
  }
  return sum;
}

export function intConversionsBindings(): readonly Expl3Binding[] {
  return [
    expandable("int_to_arabic:n", evaluate),
    ...toText("alph", toAlph),
    ...toText("roman", romanNumeral),
    ...Object.entries({ bin: 2, oct: 8, hex: 16 }).flatMap(([name, base]) => [
      ...toText(name, (value) => toBase(value, base)),
      expandable(`int_from_${name}:n`, (tex, text) => fromDigits(tex, text, base, digitWorth)),
    ]),
    expandable("int_to_base:nn", (tex, value, base) =>
      withLetters(toBase(evaluate(tex, value), evaluate(tex, base))),
    ),
    expandable("int_to_Base:nn", (tex, value, base) =>
      withLetters(toBase(evaluate(tex, value), evaluate(tex, base)).toUpperCase()),
    ),
    expandable("int_to_symbols:nnn", (tex, value, base, symbols) =>
      bijectiveDigits(evaluate(tex, value), evaluate(tex, base)).flatMap(
        (digit) => firstCase(tlItems(symbols), (key) => evaluate(tex, key) === digit) || [],
      ),
    ),
    expandable("int_from_base:nn", (tex, text, base) =>
      fromDigits(tex, text, evaluate(tex, base), digitWorth),
    ),
    expandable("int_from_alph:n", (tex, text) => fromDigits(tex, text, 26, (char) => digitWorth(char) - 9)),
    expandable("int_from_roman:n", (tex, text) => fromRoman(detokenize(tex, text))),
  ];
}
