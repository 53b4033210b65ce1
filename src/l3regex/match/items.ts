// The tests on the current token. Returning true stands for LaTeX's jump to the break point.
import { csToStr } from "../../expl3/str";
import { CONTROL_SEQUENCE, END_OF_INPUT, catcodeOf, charCodeOf, codeOf, type Token } from "../../tex/token";
import { PROPERTIES } from "../properties";
import { categoryBit, type AssertionTest, type ExactCsItem, type Item } from "../regex";
import type { Matcher } from "./matcher";

/** The "character codes" of a control sequence, and of either end of the subject. */
export const CS_CHAR = -1;
export const END_CHAR = -2;
/** No category test accepts the end of the subject. */
const END_CATCODE = 15;

export function charOfToken(token: Token): number {
  if (token === END_OF_INPUT) return END_CHAR;
  return catcodeOf(token) === CONTROL_SEQUENCE ? CS_CHAR : charCodeOf(token);
}

/**
 * Whether one of the items accepts the token.
 * @macro \__regex_break_true:w \__regex_break_point:TF
 */
export function itemsAccept(m: Matcher, items: readonly Item[], token: Token): boolean {
  for (let index = 0; index < items.length; index++) if (itemAccepts(m, items[index], token)) return true;
  return false;
}

/**
 * @macro \__regex_item_reverse:n \__regex_item_caseful_equal:n \__regex_item_caseful_range:nn
 * @macro \__regex_item_caseless_equal:n \__regex_item_caseless_range:nn \__regex_item_catcode:
 * @macro \__regex_item_catcode:nT \__regex_item_catcode_reverse:nT \__regex_item_exact:nn \__regex_prop_.:
 */
function itemAccepts(m: Matcher, item: Item, token: Token): boolean {
  const char = charOfToken(token);
  const catcode = token === END_OF_INPUT ? END_CATCODE : catcodeOf(token);
  switch (item.kind) {
    case "equal":
      return item.code === char || (item.caseless && item.code === caseChanged(char));
    case "range":
      return (
        isWithin(char, item.min, item.max) ||
        (item.caseless && isWithin(caseChanged(char), item.min, item.max))
      );
    case "property":
      return itemsAccept(m, PROPERTIES[item.name], token);
    case "any":
      return char > END_CHAR;
    case "reverse":
      return !itemsAccept(m, item.items, token);
    case "catcode":
      return (item.mask & categoryBit(catcode)) !== 0 && itemsAccept(m, item.items, token) !== item.reverse;
    case "exact":
      return item.catcode === catcode && item.code === char;
    case "exactCs":
      return catcode === CONTROL_SEQUENCE && itemExactCs(item, csToStr(m.tex, token));
    case "cs":
      return catcode === CONTROL_SEQUENCE && m.itemCs(item, csToStr(m.tex, token));
    case "strayBranch":
      return false;
  }
}

function isWithin(char: number, min: number, max: number): boolean {
  return min <= char && char <= max;
}

const [UPPER_A, UPPER_Z, LOWER_A, LOWER_Z] = [..."AZaz"].map(codeOf);

/**
 * Swaps the case of an ASCII letter.
 * @macro \__regex_compute_case_changed_char: \__regex_maybe_compute_ccc:
 */
function caseChanged(char: number): number {
  if (isWithin(char, LOWER_A, LOWER_Z)) return char - (LOWER_A - UPPER_A);
  return isWithin(char, UPPER_A, UPPER_Z) ? char + (LOWER_A - UPPER_A) : char;
}

/** @macro \__regex_item_exact_cs:n \__regex_curr_cs_to_str: */
function itemExactCs({ names, otherSpaces }: ExactCsItem, name: string): boolean {
  return names.includes(name) && !(otherSpaces && name.includes(" "));
}

const IS_WORD_CHARACTER = new Uint8Array(128);
for (const item of PROPERTIES.prop_w) {
  if (item.kind === "range") IS_WORD_CHARACTER.fill(1, item.min, item.max + 1);
  if (item.kind === "equal") IS_WORD_CHARACTER[item.code] = 1;
}

function isWordToken(token: Token): boolean {
  const char = charOfToken(token);
  return char >= 0 && char < 128 && IS_WORD_CHARACTER[char] === 1;
}

/** @macro \__regex_b_test: \__regex_Z_test: \__regex_A_test: \__regex_G_test: */
export function assertionHolds(m: Matcher, test: AssertionTest): boolean {
  switch (test) {
    case "b":
      return isWordToken(m.lastToken) !== isWordToken(m.currToken);
    case "Z":
      return m.currToken === END_OF_INPUT;
    case "A":
      return m.lastToken === END_OF_INPUT;
    case "G":
      return m.currPos === m.startPos;
  }
}
