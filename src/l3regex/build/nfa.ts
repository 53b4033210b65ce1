// The automaton. Each state is a toks register that holds actions, which run in order.
import type { Body } from "../macro";
import type { Assertion, Class, ResetStart } from "../regex";

export type Side = "<" | ">";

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
  | { readonly kind: "submatch"; readonly group: number; readonly side: Side; readonly literal?: true }
  | { readonly kind: "setCase"; readonly case: number }
  | { readonly kind: "success" }
  /** The name of a control sequence must match whole. */
  | { readonly kind: "successAtEnd" };

/** Makes an action from the distance to its target. */
export type Transition = Body<[shift: number], Action>;

export const free: Transition = (_, shift) => ({ kind: "free", shift });
export const freeGroup: Transition = (_, shift) => ({ kind: "freeGroup", shift });

export function submatch(group: number, side: Side): Action {
  return { kind: "submatch", group, side };
}

/** Submatch 0 where the original spells its number out, which later releases do in another way. */
export function wholeMatch(side: Side): Action {
  return { kind: "submatch", group: 0, side, literal: true };
}
