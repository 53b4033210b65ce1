// From a compiled regex to an automaton: the frame around it.
import * as int from "../../expl3/int";
import * as seq from "../../expl3/seq";
import type { Tokens } from "../../tex/token";
import { compile, compileUse } from "../compile/compile";
import { standardEscapechar } from "../helpers/general";
import { toksClear, toksPutLeft, toksPutRight } from "../helpers/toks";
import { macro } from "../macro";
import { ONCE, type Regex } from "../regex";
import type { RegexArgument } from "../regex-variable";
import { groupCapturing, useRegex } from "./group";
import { wholeMatch } from "./nfa";
import { buildNewState, popLrStates, pushLrStates } from "./states";

export const buildText = macro("__regex_build:n", (r, text: Tokens): void => buildTextAux(r, true, text));

export const buildCompiled = macro("__regex_build:N", (r, regex: Regex): void => buildAux(r, true, regex));

export const buildTextAux = macro("__regex_build_aux:Nn", (r, wildcard: boolean, text: Tokens): void => {
  compile(r, text);
  buildAux(r, wildcard, r.internalRegex.value);
});

/** The whole regex is group 0. Without the `wildcard` a match must start at the first token. */
export const buildAux = macro("__regex_build_aux:NN", (r, wildcard: boolean, regex: Regex): void => {
  standardEscapechar(r);
  int.zero(r.capturingGroup);
  int.setEq(r.maxState, r.minState);
  buildNewState(r);
  buildNewState(r);
  toksPutRight(r, r.leftState.value, [{ kind: "startWildcard", wildcard }]);
  r.pending.run(() => groupCapturing(r, { kind: "group", type: "capturing", regex, quantifier: ONCE }));
  toksPutRight(r, r.rightState.value, [{ kind: "success" }]);
});

export const caseBuild = macro("__regex_case_build:n", (r, cases: readonly RegexArgument[]): void => {
  caseBuildAux(r, true, cases);
  int.gzero(r.case);
});

/** Joins the regexes as alternatives, each of which ends in a success state of its own. */
export const caseBuildAux = macro(
  "__regex_case_build_aux:Nn",
  (r, wildcard: boolean, cases: readonly RegexArgument[]): void => {
    standardEscapechar(r);
    int.setEq(r.maxState, r.minState);
    buildNewState(r);
    buildNewState(r);
    toksPutRight(r, r.leftState.value, [{ kind: "startWildcard", wildcard }]);
    buildNewState(r);
    toksPutLeft(r, r.leftState.value, [wholeMatch("<")]);
    pushLrStates(r);
    int.zero(r.caseMaxGroup);
    int.gzero(r.case);
    for (const regex of cases) {
      int.gincr(r.case);
      caseBuildLoop(r, regex);
    }
    int.setEq(r.capturingGroup, r.caseMaxGroup);
    popLrStates(r);
  },
);

export const caseBuildLoop = macro("__regex_case_build_loop:n", (r, regex: RegexArgument): void => {
  int.set(r.capturingGroup, 1);
  r.pending.run(() => compileUse(r, regex));
  int.set(r.caseMaxGroup, Math.max(r.caseMaxGroup.value, r.capturingGroup.value));
  int.set(r.rightState, seq.pop(r.rightStates) as number);
  toksPutLeft(r, r.rightState.value, [
    wholeMatch(">"),
    { kind: "setCase", case: r.case.value },
    { kind: "success" },
  ]);
  toksClear(r, r.maxState.value);
  seq.push(r.rightStates, r.maxState.value);
  int.incr(r.maxState);
});

/** The automaton of a `\c{…}` test. Its states, and its groups, are numbered after those of the outer one. */
export const buildForCs = macro("__regex_build_for_cs:n", (r, regex: Regex): void => {
  int.setEq(r.minState, r.maxState);
  buildNewState(r);
  buildNewState(r);
  pushLrStates(r);
  r.pending.run(() => useRegex(r, regex));
  popLrStates(r);
  toksPutRight(r, r.rightState.value, [{ kind: "successAtEnd" }]);
});
