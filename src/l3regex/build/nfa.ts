// The automaton. Each state is a toks register that holds actions, which run in order.
import type { ToksRegisters } from "../../tex/toks";
import type { Assertion, Class, ResetStart } from "../regex";

/** Targets are relative to the state, so that copying a stretch of states repeats a group. */
export type Action =
  /** Starts a thread here and, if `wildcard`, also tries again one token later. */
  | { readonly kind: "startWildcard"; readonly wildcard: boolean }
  /** Goes on without reading a token. A `freeGroup` transition also refuses a state that is still running. */
  | { readonly kind: "free" | "freeGroup"; readonly shift: number }
  /** Reads the token if the class accepts it. */
  | { readonly kind: "testsCost"; readonly element: Class; readonly shift: number }
  | { readonly kind: "assertion"; readonly element: Assertion; readonly shift: number }
  | { readonly kind: "resetStart"; readonly element: ResetStart; readonly shift: number }
  | { readonly kind: "submatch"; readonly group: number; readonly side: "<" | ">" }
  | { readonly kind: "setCase"; readonly case: number }
  | { readonly kind: "success" }
  /** The name of a control sequence must match whole. */
  | { readonly kind: "successAtEnd" };

export interface Nfa {
  readonly toks: ToksRegisters<Action>;
  readonly minState: number;
  /** One past the last state. */
  readonly maxState: number;
  /** As building left them: the automaton of a `\c{…}` test is built on from there. */
  readonly leftState: number;
  readonly rightState: number;
  /** The number of groups, the whole match included. */
  readonly capturingGroup: number;
  /** Whether it joins the regexes of a case function. */
  readonly hasCases: boolean;
}

export function free(shift: number): Action {
  return { kind: "free", shift };
}

export function freeGroup(shift: number): Action {
  return { kind: "freeGroup", shift };
}

export function submatch(group: number, side: "<" | ">"): Action {
  return { kind: "submatch", group, side };
}
