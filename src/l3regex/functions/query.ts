// Putting the subject into the toks registers, over the automaton that has done its work.
import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import * as tlAnalysis from "../../expl3/tl-analysis";
import { Catcode, END_OF_INPUT, type Token, type Tokens } from "../../tex/token";
import { toksSet } from "../helpers/toks";
import { macro } from "../macro";
import { END_CATCODE } from "../regex";

export const querySet = macro("__regex_query_set:n", (r, subject: Tokens): void => {
  int.zero(r.balance);
  int.zero(r.currPos);
  querySetAux(r, END_OF_INPUT, END_CATCODE);
  tlAnalysis.mapInline(r, subject, (token, _, catcode) => querySetAux(r, token, catcode));
  querySetAux(r, END_OF_INPUT, END_CATCODE);
  int.setEq(r.maxPos, r.currPos);
});

/** Also notes the balance of the braces before the token. */
export const querySetAux = macro("__regex_query_set_aux:nN", (r, token: Token, catcode: number): void => {
  int.incr(r.currPos);
  toksSet(r, r.currPos.value, token);
  intarray.gset(r.balances, r.currPos.value, r.balance.value);
  if (catcode === Catcode.beginGroup) int.incr(r.balance);
  if (catcode === Catcode.endGroup) int.decr(r.balance);
});
