// From a compiled regex to an automaton: the frame around it.
import type { RegexMachine } from "../machine";
import { ONCE, type Regex } from "../regex";
import { Builder } from "./builder";
import { buildBranches } from "./branch";
import { buildGroup } from "./group";
import { submatch, type Nfa } from "./nfa";

const MIN_STATE = 1;

function startBuilding(tex: RegexMachine, wildcard: boolean): Builder {
  const b = new Builder(tex, MIN_STATE, 0);
  b.newState();
  b.newState();
  b.toks.putRight(b.leftState, { kind: "startWildcard", wildcard });
  tex.observer?.statesEdited?.(b, "\\__regex_toks_put_right:Nn", b.leftState);
  return b;
}

/**
 * The whole regex is group 0. Without the `wildcard` a match must start at the first token.
 * @macro \__regex_build_aux:NN
 */
export function build(tex: RegexMachine, regex: Regex, wildcard = true): Nfa {
  const b = startBuilding(tex, wildcard);
  buildGroup(b, { kind: "group", type: "capturing", regex, quantifier: ONCE });
  b.toks.putRight(b.rightState, { kind: "success" });
  tex.observer?.built?.(b);
  return b;
}

/**
 * Joins regexes as alternatives that each end in a success state of their own. Each is compiled only when
 * its turn comes, which decides the order of errors.
 * @macro \__regex_case_build:n \__regex_case_build_aux:Nn
 */
export function caseBuild(tex: RegexMachine, cases: readonly (() => Regex)[]): Nfa {
  const b = startBuilding(tex, true);
  b.hasCases = true;
  b.newState();
  b.toks.putLeft(b.leftState, submatch(0, "<"));
  tex.observer?.statesEdited?.(b, "\\__regex_case_build_aux:Nn", b.leftState);
  b.pushLrStates();
  let maxGroup = 0;
  cases.forEach((compileCase, index) => {
    caseBuildLoop(b, compileCase(), index + 1);
    maxGroup = Math.max(maxGroup, b.capturingGroup);
  });
  b.capturingGroup = maxGroup;
  b.popLrStates();
  tex.observer?.built?.(b);
  return b;
}

/** @macro \__regex_case_build_loop:n */
function caseBuildLoop(b: Builder, regex: Regex, caseNumber: number): void {
  b.capturingGroup = 1;
  buildBranches(b, regex);
  b.rightState = b.rightStates.pop() ?? 0;
  b.toks.putLeft(b.rightState, submatch(0, ">"), { kind: "setCase", case: caseNumber }, { kind: "success" });
  b.tex.observer?.statesEdited?.(b, "\\__regex_case_build_loop:n", b.rightState);
  b.toks.clear(b.maxState);
  b.rightStates.push(b.maxState++);
}

/**
 * The automaton of a `\c{…}` test. Its states, and its groups, are numbered after those of the `outer` one.
 * @macro \__regex_build_for_cs:n
 */
export function buildForCs(tex: RegexMachine, outer: Nfa, regex: Regex): Nfa {
  tex.observer?.enter?.("\\__regex_build_for_cs:n");
  const b = new Builder(tex, outer.maxState, outer.capturingGroup);
  b.leftState = outer.leftState;
  b.rightState = outer.rightState;
  b.newState();
  b.newState();
  b.pushLrStates();
  buildBranches(b, regex);
  b.popLrStates();
  b.toks.putRight(b.rightState, { kind: "successAtEnd" });
  tex.observer?.built?.(b);
  tex.observer?.leave?.("\\__regex_build_for_cs:n");
  return b;
}
