// Tests on the current token. Where the original jumps to the break point, a test returns true.
import * as bool from "../../expl3/bool";
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import { divideRounded } from "../../tex/numexpr";
import { CONTROL_SEQUENCE, codeOf } from "../../tex/token";
import { buildForCs } from "../build/build";
import type { RegexMachine, Tl } from "../machine";
import { macro, redefine } from "../macro";
import { disableSubmatches } from "../match/actions";
import { matchCs, singleMatch } from "../match/match";
import { END_CATCODE, categoryBit, type ExactCsItem, type Item, type Regex } from "../regex";
import { currCsToStr } from "./general";
import { PROPERTIES, propAny } from "./properties";

const [UPPER_A, UPPER_Z, LOWER_A, LOWER_Z] = [..."AZaz"].map(codeOf);
const ASCII_LOWER = LOWER_A - UPPER_A;

/** Runs the items of a class, up to the first that accepts the token. */
export function useItems(r: RegexMachine, items: readonly Item[]): boolean {
  for (let index = 0; index < items.length; index++) if (useItem(r, items[index])) return true;
  return false;
}

function useItem(r: RegexMachine, item: Item): boolean {
  switch (item.kind) {
    case "equal":
      return item.caseless ? itemCaselessEqual(r, item.code) : itemCasefulEqual(r, item.code);
    case "range":
      return item.caseless
        ? itemCaselessRange(r, item.min, item.max)
        : itemCasefulRange(r, item.min, item.max);
    case "property":
      return PROPERTIES[item.name](r);
    case "any":
      return propAny(r);
    case "reverse":
      return itemReverse(r, (r) => useItems(r, item.items));
    case "catcode":
      return (item.reverse ? itemCatcodeReverse : itemCatcode)(r, item.mask, (r) => useItems(r, item.items));
    case "exact":
      return itemExact(r, item.catcode, item.code);
    case "exactCs":
      return itemExactCs(r, item);
    case "cs":
      return itemCs(r, item.regex);
    case "strayBranch":
      return false;
  }
}

export const itemReverse = macro("__regex_item_reverse:n", (r, tests: Tl<boolean>): boolean => !tests(r));

export const itemCasefulEqual = macro(
  "__regex_item_caseful_equal:n",
  (r, code: number): boolean => code === r.currChar.value,
);

export const itemCasefulRange = macro(
  "__regex_item_caseful_range:nn",
  (r, min: number, max: number): boolean => min <= r.currChar.value && r.currChar.value <= max,
);

export const itemCaselessEqual = macro("__regex_item_caseless_equal:n", (r, code: number): boolean => {
  if (code === r.currChar.value) return true;
  maybeComputeCcc(r);
  return code === r.caseChangedChar.value;
});

export const itemCaselessRange = macro(
  "__regex_item_caseless_range:nn",
  (r, min: number, max: number): boolean => {
    if (min <= r.currChar.value && r.currChar.value <= max) return true;
    maybeComputeCcc(r);
    return min <= r.caseChangedChar.value && r.caseChangedChar.value <= max;
  },
);

function doNothing(): void {}

/** Swaps the case of an ASCII letter, at most once for each token. */
export const computeCaseChangedChar = macro("__regex_compute_case_changed_char:", (r): void => {
  const char = r.currChar.value;
  int.setEq(r.caseChangedChar, r.currChar);
  if (LOWER_A <= char && char <= LOWER_Z) int.sub(r.caseChangedChar, ASCII_LOWER);
  if (UPPER_A <= char && char <= UPPER_Z) int.add(r.caseChangedChar, ASCII_LOWER);
  redefine(r, maybeComputeCcc, doNothing);
});

export const maybeComputeCcc = macro("__regex_maybe_compute_ccc:", computeCaseChangedChar.body);

/** The current category's digit in a set of categories. The end of the subject is in no set. */
export const itemCatcodeDigit = macro("__regex_item_catcode:", (r): number =>
  r.currCatcode.value === END_CATCODE ? 0 : categoryBit(r.currCatcode.value),
);

export const itemCatcode = macro(
  "__regex_item_catcode:nT",
  (r, mask: number, tests: Tl<boolean>): boolean => {
    const digit = itemCatcodeDigit(r);
    return digit !== 0 && int.ifOdd(divideRounded(mask, digit)) && tests(r);
  },
);

export const itemCatcodeReverse = macro(
  "__regex_item_catcode_reverse:nT",
  (r, mask: number, tests: Tl<boolean>): boolean => itemCatcode(r, mask, (r) => itemReverse(r, tests)),
);

export const itemExact = macro(
  "__regex_item_exact:nn",
  (r, catcode: number, code: number): boolean => catcode === r.currCatcode.value && code === r.currChar.value,
);

export const itemExactCs = macro(
  "__regex_item_exact_cs:n",
  (r, { names, otherSpaces }: ExactCsItem): boolean => {
    if (r.currCatcode.value !== CONTROL_SEQUENCE) return false;
    const name = currCsToStr(r);
    return names.includes(name) && !(otherSpaces && name.includes(" "));
  },
);

/** Builds and runs a second automaton on the name, in a group that then gives the outer match its variables back. */
export const itemCs = macro("__regex_item_cs:n", (r, regex: Regex): boolean => {
  if (r.currCatcode.value !== CONTROL_SEQUENCE) return false;
  group.begin(r);
  singleMatch(r);
  disableSubmatches(r);
  buildForCs(r, regex);
  bool.setEq(r.savedSuccess, r.success);
  matchCs(r, currCsToStr(r));
  const matched = r.success.value;
  bool.gsetEq(r.success, r.savedSuccess);
  group.end(r);
  return matched;
});
