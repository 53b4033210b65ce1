// Reading the subject back from the toks registers. What a macro expands to is added to `out`.
import * as intarray from "../../expl3/intarray";
import { END_OF_INPUT, type Token } from "../../tex/token";
import { intarrayItem } from "../helpers/general";
import { toksUse } from "../helpers/toks";
import type { RegexMachine } from "../machine";
import { macro } from "../macro";
import type { Unexpanded } from "./replacement";

/** By how much the replacement of one match changes the balance of braces. Each replacement defines it anew. */
export const replacementBalanceOneMatch = macro(
  "__regex_replacement_balance_one_match:n",
  (r, entry: number): number => -submatchBalance(r, entry),
);

/** The tokens since the last match and, once a replacement has defined it anew, what replaces this one. */
export const replacementDoOneMatch = macro(
  "__regex_replacement_do_one_match:n",
  (r, out: Unexpanded, entry: number): void => queryBefore(r, out, entry),
);

export function queryBefore(r: RegexMachine, out: Unexpanded, entry: number): void {
  queryRange(r, out, intarray.item(r.submatchPrev, entry), intarray.item(r.submatchBegin, entry));
}

/** The registers at either end of the subject are empty. */
export const queryRange = macro(
  "__regex_query_range:nn",
  (r, out: Unexpanded, begin: number, end: number): void => {
    for (let position = begin; position < end; position++) {
      const token = toksUse(r, position) as Token;
      if (token !== END_OF_INPUT) out.push(token);
    }
  },
);

export const querySubmatch = macro("__regex_query_submatch:n", (r, out: Token[], entry: number): void =>
  queryRange(r, out, intarray.item(r.submatchBegin, entry), intarray.item(r.submatchEnd, entry)),
);

/** The submatch's left braces less its right braces. */
export const submatchBalance = macro(
  "__regex_submatch_balance:n",
  (r, entry: number): number =>
    intarrayItem(r, r.balances, intarray.item(r.submatchEnd, entry), 0) -
    intarrayItem(r, r.balances, intarray.item(r.submatchBegin, entry), 0),
);
