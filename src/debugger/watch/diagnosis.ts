// Why a test refused a token.
import { tokenNotation } from "../../api/token-list";
import { itemsAccept } from "../../l3regex/match/items";
import type { Matcher } from "../../l3regex/match/matcher";
import { CATEGORY_LETTERS, type Class } from "../../l3regex/regex";
import { Catcode, END_OF_INPUT, charCodeOf, charToken, codeOf, isControlSequence } from "../../tex/token";
import type { Token } from "../../tex/token";
import { categoryText, listed, quote, tokenText } from "../words";

/** No regex names this character, so that a test that accepts it does not care which it gets. */
const UNNAMED_CHARACTER = 0x10fffe;
const CHARACTER_CATCODES = [...CATEGORY_LETTERS.slice(1)]
  .filter((letter) => letter !== "-")
  .map((letter) => CATEGORY_LETTERS.indexOf(letter));

export interface Diagnosis {
  /** Follows "fails on the token" in a sentence. */
  readonly remark: string;
  readonly wrongCatcode?: true;
}

/** The token, or the end, as a sentence names it. */
export function tokenWords(m: Matcher): string {
  if (m.currToken !== END_OF_INPUT) return quote(tokenText(m.tex.engine, tokenNotation(m.tex, m.currToken)));
  return `the end of the ${m.outer === undefined ? "subject" : "name"}`;
}

/** Puts the same test to tokens that are like the current one. Characters start no nested match. */
export function diagnose(m: Matcher, { items, positive }: Class): Diagnosis {
  const accepts = (token: Token): boolean => itemsAccept(m, items, token) === positive;
  if (m.currToken === END_OF_INPUT) return { remark: "" };
  if (isControlSequence(m.currToken)) {
    const wantsBackslash =
      accepts(charToken(codeOf("\\"), Catcode.other)) &&
      !accepts(charToken(UNNAMED_CHARACTER, Catcode.other));
    const advice = `: a control sequence is one token with no backslash in it, which ${quote("\\c{…}")} matches`;
    return { remark: wantsBackslash ? advice : "" };
  }
  const wanted = CHARACTER_CATCODES.filter((catcode) => accepts(charToken(charCodeOf(m.currToken), catcode)));
  if (wanted.length === 0) return { remark: "" };
  const has = categoryText(tokenNotation(m.tex, m.currToken)[0]);
  const wants = wanted.map((catcode) => categoryText(CATEGORY_LETTERS[catcode]));
  const contrast = `it has ${has}${wants.length > 3 ? "" : `, not ${listed(wants, "or")}`}`;
  if (accepts(charToken(UNNAMED_CHARACTER, wanted[0]))) return { remark: `: ${contrast}` };
  return { remark: `: the character is right but the catcode is wrong, as ${contrast}`, wrongCatcode: true };
}
