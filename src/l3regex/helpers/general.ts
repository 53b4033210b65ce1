import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import { csToStr } from "../../expl3/str";
import { codeOf, type Tokens } from "../../tex/token";
import { macro } from "../macro";

export const standardEscapechar = macro("__regex_standard_escapechar:", (r): void => {
  int.set(r.escapeChar, codeOf("\\"));
});

export const currCsToStr = macro("__regex_curr_cs_to_str:", (r): string => csToStr(r, r.currToken.value));

export const intarrayItem = macro(
  "__regex_intarray_item:NnF",
  (_, array: intarray.IntArray, position: number, otherwise: number): number =>
    position > 0 ? intarray.item(array, position) : otherwise,
);

/** Leaves the loop over the subject. */
export const maplikeBreak = macro("__regex_maplike_break:", (r): void => r.pending.break());

export const tlOddItems = macro("__regex_tl_odd_items:n", (r, items: readonly unknown[]): unknown[] =>
  tlEvenItems(r, [[] satisfies Tokens, ...items]),
);

export const tlEvenItems = macro("__regex_tl_even_items:n", (_, items: readonly unknown[]): unknown[] =>
  items.filter((_, index) => int.ifOdd(index)),
);
