// Replacing in the input. No braces are added here: the input need not be balanced.
import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import * as tl from "../../expl3/tl";
import * as tlBuild from "../../expl3/tl-build";
import { END_OF_INPUT, type Token, type Tokens } from "../../tex/token";
import { toksSet } from "../helpers/toks";
import type { Tl } from "../machine";
import { macro, redefineAs } from "../macro";
import { replacement, replacementPut } from "../replace/compile";
import { put } from "../replace/fragments";
import { replacementExpNotN, replacementExpNotV } from "../replace/names";
import { queryRange, replacementDoOneMatch } from "../replace/query";
import type { Unexpanded } from "../replace/replacement";
import { putSubmatchAux } from "../replace/submatch";
import { extract } from "./extract";
import { inputItem, peekAux, peekReinsert, reinsertItem } from "./peek";
import { expandIntoInput } from "./peek-expansion";

export const peekReplace = macro("__regex_peek_replace:nnTF", (r, build: Tl, text: Tokens): boolean => {
  tl.set(r.replacement, text);
  return peekAux(r, build, (r) => peekReplaceEnd(r));
});

export const peekReplaceEnd = macro("__regex_peek_replace_end:", (r): boolean => {
  if (!r.success.value) return peekReinsert(r, r.peekFalse.value);
  extract(r);
  querySetFromInput(r);
  redefineAs(r, replacementPut, peekReplacementPut);
  redefineAs(r, putSubmatchAux, peekPutSubmatchAux);
  redefineAs(r, inputItem, reinsertItem);
  redefineAs(r, replacementExpNotN, peekReplacementToken);
  redefineAs(r, replacementExpNotV, peekReplacementVar);
  replacement(r, r.replacement.value);
  const result: Unexpanded = [];
  replacementDoOneMatch(r, result, r.zerothSubmatch.value);
  queryRange(r, result, intarray.item(r.submatchEnd, r.zerothSubmatch.value), r.maxPos.value);
  expandIntoInput(r, result);
  return r.peekTrue.value(r);
});

export const querySetFromInput = macro("__regex_query_set_from_input_tl:", (r): void => {
  const read = tlBuild.end(r.peeked);
  int.zero(r.currPos);
  redefineAs(r, inputItem, querySetItem);
  querySetItem(r, [], END_OF_INPUT);
  for (const token of read) inputItem(r, [], token);
  querySetItem(r, [], END_OF_INPUT);
  int.setEq(r.maxPos, r.currPos);
});

export const querySetItem = macro("__regex_query_set_item:n", (r, _out: Token[], token: Token): void => {
  int.incr(r.currPos);
  toksSet(r, r.currPos.value, token);
});

/** Outside names, the original puts `\__regex_reinsert_item:n` before the token. `expandIntoInput` calls that. */
export const peekReplacementPut = macro("__regex_peek_replacement_put:n", (r, token: Token): void =>
  put(r, { kind: "token", token }),
);

export const peekReplacementToken = macro("__regex_peek_replacement_token:n", (_, token: Token): Tokens => [
  token,
]);

/** Keeps no balance. */
export const peekPutSubmatchAux = macro(
  "__regex_peek_replacement_put_submatch_aux:n",
  (r, group: number): void => put(r, { kind: "submatch", group }),
);

export const peekReplacementVar = macro("__regex_peek_replacement_var:N", (r, variable: Token): Tokens =>
  tl.valueOf(r, variable),
);
