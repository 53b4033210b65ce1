import fc, { type Arbitrary } from "fast-check";
import { codeOf } from "../../../tex/token";
import { character, concat, weighted, word } from "./choices";

function characterBetween(min: number, max: number): Arbitrary<string> {
  // XeTeX and LuaTeX keep U+FFFF for their own use in names, and the port does not follow them there.
  return fc.integer({ min, max }).map((code) => String.fromCodePoint(code === 0xffff ? 0xfffe : code));
}

export const printableAscii: Arbitrary<string> = characterBetween(0x20, 0x7e);

/** From all of Unicode, as the engines class characters as letters or not by their own tables. */
const rareCharacter = weighted(
  [6, printableAscii],
  [3, characterBetween(0, 0xff)],
  [2, characterBetween(0x100, 0x33ff)],
  [1, characterBetween(0xf900, 0x1ffff)],
  [1, character("\u2028\ufeff\ud7ff\ue000\ufffd\ufffe\u{10ffff}")],
);

/** Few common characters, so that a regex and a subject often meet. */
export const anyCharacter: Arbitrary<string> = weighted(
  [120, character("aaabbc")],
  [16, character("ABZz")],
  [16, character("1209")],
  [12, fc.constant(" ")],
  [16, character("{}#$&^_~")],
  [16, character(".,-:!<>@|()[]*+?=/\\%\"'`")],
  [8, character("éÉßÿλ水€😀\xa0\xad\u0301")],
  [2, character("\t\n\r\f\v\0\x01\x1b\x7f\x85")],
  [6, rareCharacter],
);

export const categoryLetter: Arbitrary<string> = character("LLLOOOCBEMTPUDSA");

const USUAL_CATEGORIES: Readonly<Record<string, string>> = {
  "{": "B",
  "}": "E",
  $: "M",
  "&": "T",
  "#": "P",
  "^": "U",
  _: "D",
  " ": "S",
  "~": "A",
};

/** The token that the character usually is in a document. */
export function usualToken(char: string): string {
  return `${USUAL_CATEGORIES[char] ?? (/\p{L}/u.test(char) ? "L" : "O")}:${char}`;
}

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  "\t": "\\t",
  "\n": "\\n",
  "\r": "\\r",
  "\f": "\\f",
  "\x1b": "\\e",
};

/** The ways to write a character in a regex or a replacement. A few leave a special character unescaped. */
export const spelledCharacter: Arbitrary<{ char: string; text: string }> = fc
  .tuple(anyCharacter, fc.nat(29))
  .map(([char, style]) => {
    const hex = codeOf(char).toString(16);
    if (style === 0) return { char, text: `\\x{${hex}}` };
    if (style === 1 && hex.length <= 2) return { char, text: `\\x${hex.padStart(2, "0").toUpperCase()}` };
    if (style === 2 || /[a-z0-9\xa0-\u{10ffff}]/iu.test(char)) return { char, text: char };
    return { char, text: NAMED_ESCAPES[char] ?? (/\p{Cc}/u.test(char) ? `\\x{${hex}}` : `\\${char}`) };
  });

/** Escapes at the edges of their syntax, for a regex or a replacement. */
export const oddEscape: Arbitrary<string> = weighted(
  [
    3,
    word(
      String.raw`\a \e \f \x \x0 \xg \x4 \x{} \x{0} \x{0061} \x{ff} \x{100} \x{3bb} \x{10FFFF} \x{110000}`,
    ),
  ],
  [1, fc.constantFrom("\\x 61", "\\x{ 6 1 }", "\\x6 1", "\\x20", "\\x{20}")],
  [
    1,
    word(
      String.raw`\x{7f} \x{80} \xFf \x{d800} \x{fffd} \x{fffe} \x{10000} \x{7FFFFFFF} \x{80000000} \x{-1} \x{000000061}`,
    ),
  ],
  [2, concat("\\", character("ijklmopqyCEFIJLMOPQRTUXYé"))],
);
