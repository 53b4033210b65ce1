// Whether a document takes the tokens that an old release lets out of a result, or stops with an error of TeX.
import { CATEGORY_LETTERS } from "../regex";
import { catcodeOf, charOf, isControlSequence, type Token, type Tokens } from "../../tex/token";
import type { Machine } from "../../tex/machine";

/** The commands that every document has, and that take no argument. No other command of LaTeX2e exists here. */
export const TEXT_COMMANDS: readonly string[] = [..." /-,;:!@#$%&_{}\\", "par"];

/** The token's category letter. Whatever is set as text counts as a letter. */
function letterOf(tex: Machine, token: Token): string {
  if (isControlSequence(token))
    return tex.meanings.get(token) !== undefined || TEXT_COMMANDS.includes(tex.names.name(token)) ? "L" : "C";
  const letter = CATEGORY_LETTERS[catcodeOf(token)];
  if (letter !== "A") return letter === "O" ? "L" : letter;
  return charOf(token) === "~" ? "L" : tex.engine.unicode || charOf(token) < "\x80" ? "A" : charOf(token);
}

const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

function isFormula(letters: string): boolean {
  const flat = letters.replace(/B([^BE]*)E/g, (group, inside) => (isFormula(inside) ? "L" : group));
  return flat === letters
    ? /^(L(UL(DL)?|DL(UL)?)?)*$/.test(`L${letters.replaceAll("S", "")}`)
    : isFormula(flat);
}

export function canBeTypeset(tex: Machine, tokens: Tokens): boolean {
  const letters = tokens.map((token) => letterOf(tex, token)).join("");
  const text = letters
    .replace(UTF8_CHARACTER, "L")
    .replace(/M([^M]*)M/g, (formula, inside) => (isFormula(inside) ? "L" : formula));
  return /^[LSBE]*$/.test(text);
}
