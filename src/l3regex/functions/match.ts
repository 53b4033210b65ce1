// The functions that only say whether, or how often, a regex matches. `build` makes the automaton.
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import type { Tokens } from "../../tex/token";
import { caseBuild } from "../build/build";
import type { Tl } from "../machine";
import { macro } from "../macro";
import { disableSubmatches } from "../match/actions";
import { match, multiMatch, singleMatch } from "../match/match";
import { regexesOf, type Cases } from "./cases";

export const ifMatch = macro("__regex_if_match:nn", (r, build: Tl, subject: Tokens): void => {
  group.begin(r);
  disableSubmatches(r);
  singleMatch(r);
  build(r);
  match(r, subject);
  group.end(r);
});

export const matchCase = macro("__regex_match_case:nnTF", (r, cases: Cases, subject: Tokens): boolean => {
  const regexes = regexesOf(r, "regex_match_case:nn", cases);
  if (regexes === undefined) return false;
  ifMatch(r, (r) => caseBuild(r, regexes), subject);
  return r.success.value;
});

export const count = macro("__regex_count:nnN", (r, build: Tl, subject: Tokens, result: int.Int): void => {
  group.begin(r);
  disableSubmatches(r);
  int.zero(r.matchCount);
  multiMatch(r, (r) => int.incr(r.matchCount));
  build(r);
  match(r, subject);
  const matches = r.matchCount.value;
  group.end(r);
  int.set(result, matches);
});
