// The functions that collect submatches. Each match takes one entry of the submatch arrays for each group.
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import type { Seq } from "../../expl3/seq";
import type { Tokens } from "../../tex/token";
import type { Tl } from "../machine";
import { macro } from "../macro";
import { match, multiMatch, singleMatch } from "../match/match";
import { groupEndExtractSeq } from "./extract-seq";
import { querySet } from "./query";

export const extractOnce = macro(
  "__regex_extract_once:nnN",
  (r, build: Tl, subject: Tokens, result: Seq<Tokens>): void => {
    group.begin(r);
    singleMatch(r);
    build(r);
    match(r, subject);
    extract(r);
    querySet(r, subject);
    groupEndExtractSeq(r, result);
  },
);

export const extractAll = macro(
  "__regex_extract_all:nnN",
  (r, build: Tl, subject: Tokens, result: Seq<Tokens>): void => {
    group.begin(r);
    multiMatch(r, extract);
    build(r);
    match(r, subject);
    querySet(r, subject);
    groupEndExtractSeq(r, result);
  },
);

/** Each match gives the tokens before it, in place of submatch 0, and then its groups. */
export const split = macro(
  "__regex_split:nnN",
  (r, build: Tl, subject: Tokens, result: Seq<Tokens>): void => {
    group.begin(r);
    multiMatch(r, (r) => {
      if (r.startPos.value >= r.successPos.value) return;
      extract(r);
      const zeroth = r.zerothSubmatch.value;
      intarray.gset(r.submatchPrev, zeroth, 0);
      intarray.gset(r.submatchEnd, zeroth, intarray.item(r.submatchBegin, zeroth));
      intarray.gset(r.submatchBegin, zeroth, r.startPos.value);
    });
    build(r);
    match(r, subject);
    querySet(r, subject);
    intarray.gset(r.submatchPrev, r.submatch.value, 0);
    intarray.gset(r.submatchEnd, r.submatch.value, r.maxPos.value);
    intarray.gset(r.submatchBegin, r.submatch.value, r.startPos.value);
    int.incr(r.submatch);
    if (r.emptySuccess.value && r.startPos.value === r.maxPos.value) int.decr(r.submatch);
    groupEndExtractSeq(r, result);
  },
);

/** Stores the last match. Only its zeroth entry says where the attempt started, and which case matched. */
export const extract = macro("__regex_extract:", (r): void => {
  if (!r.success.value) return;
  int.setEq(r.zerothSubmatch, r.submatch);
  const [zeroth, groups] = [r.zerothSubmatch.value, r.capturingGroup.value];
  for (let made = 0; made < groups; made++) {
    intarray.gset(r.submatchPrev, r.submatch.value, 0);
    intarray.gset(r.submatchCase, r.submatch.value, 0);
    int.incr(r.submatch);
  }
  intarray.gset(r.submatchPrev, zeroth, r.startPos.value);
  intarray.gset(r.submatchCase, zeroth, r.case.value);
  int.zero(r.internalA);
  for (const position of r.successSubmatches.value) extractAux(r, position);
});

/** The starts of the groups come first, then their ends. */
export const extractAux = macro("__regex_extract_aux:w", (r, position: number): void => {
  const [entry, groups] = [r.zerothSubmatch.value + r.internalA.value, r.capturingGroup.value];
  if (r.internalA.value < groups) intarray.gset(r.submatchBegin, entry, position);
  else intarray.gset(r.submatchEnd, entry - groups, position);
  int.incr(r.internalA);
});
