// Alternatives, and the elements in them that read no token.
import type { Assertion, Branch, Element, Regex, ResetStart } from "../regex";
import type { Builder } from "./builder";
import { buildClass } from "./class";
import { buildGroup } from "./group";
import { free } from "./nfa";

export function buildBranches(b: Builder, regex: Regex): void {
  for (const branch of regex) buildBranch(b, branch);
}

/**
 * One alternative, between the two states on top of the stacks.
 * @macro \__regex_branch:n
 */
export function buildBranch(b: Builder, branch: Branch): void {
  b.tex.observer?.enter?.("\\__regex_branch:n");
  b.newState();
  b.leftState = b.leftStates[b.leftStates.length - 1];
  b.transitionRight(free, b.leftState, b.rightState);
  for (const element of branch) {
    b.tex.observer?.elementStarted?.(b, element);
    buildElement(b, element);
    b.tex.observer?.elementEnded?.();
  }
  b.transitionRight(free, b.rightState, b.rightStates[b.rightStates.length - 1]);
  b.tex.observer?.leave?.("\\__regex_branch:n");
}

function buildElement(b: Builder, element: Element): void {
  switch (element.kind) {
    case "class":
      return buildClass(b, element);
    case "group":
      return buildGroup(b, element);
    case "assertion":
      return buildAssertion(b, element);
    case "resetStart":
      return buildResetStart(b, element);
  }
}

/** @macro \__regex_assertion:Nn */
function buildAssertion(b: Builder, element: Assertion): void {
  b.newState();
  b.transitionRight((shift) => ({ kind: "assertion", element, shift }), b.leftState, b.rightState);
}

/** @macro \__regex_command_K: */
function buildResetStart(b: Builder, element: ResetStart): void {
  b.newState();
  b.transitionRight((shift) => ({ kind: "resetStart", element, shift }), b.leftState, b.rightState);
}
