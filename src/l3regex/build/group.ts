// Groups and their alternatives. They nest, so each leaves its inside, and what comes after that, pending.
import * as int from "../../expl3/int";
import * as seq from "../../expl3/seq";
import type { RegexMachine, Tl } from "../machine";
import { macro } from "../macro";
import { UNBOUNDED, type Branch, type Element, type Group, type Quantifier, type Regex } from "../regex";
import { assertion, commandK } from "./assertion";
import { buildClass } from "./class";
import { NO_CAPTURE, groupRepeat, groupRepeatBounded, groupRepeatUnbounded } from "./group-repeat";
import { free, freeGroup } from "./nfa";
import { buildNewState, popLrStates, pushLrStates, transitionRight } from "./states";

/** Runs a compiled regex as the code that it is. */
export function useRegex(r: RegexMachine, regex: Regex): void {
  r.pending.insertEach(regex, (elements) => branch(r, elements));
}

export function useBranch(r: RegexMachine, elements: Branch): void {
  r.pending.insertEach(elements, (element) => useElement(r, element));
}

function useElement(r: RegexMachine, element: Element): void {
  if (element.kind === "class") buildClass(r, element);
  else if (element.kind === "assertion") assertion(r, element);
  else if (element.kind === "resetStart") commandK(r, element);
  else if (element.type === "capturing") groupCapturing(r, element);
  else if (element.type === "noCapture") groupNoCapture(r, element);
  else groupResetting(r, element);
}

/** Builds the alternatives once, then repeats them as the quantifier says. */
export const groupAux = macro(
  "__regex_group_aux:nnnnN",
  (r, label: number, inside: Tl, { min, more, lazy }: Quantifier): void => {
    if (min === 0) {
      buildNewState(r);
      transitionRight(r, freeGroup, r.leftState.value, r.rightState.value);
    }
    buildNewState(r);
    pushLrStates(r);
    r.pending.insert(
      () => inside(r),
      () => {
        popLrStates(r);
        if (more === 0) groupRepeat(r, label, min);
        else if (more === UNBOUNDED) groupRepeatUnbounded(r, label, min, lazy);
        else groupRepeatBounded(r, label, min, more, lazy);
      },
    );
  },
);

export const groupCapturing = macro("__regex_group:nnnN", (r, { regex, quantifier }: Group): void => {
  const inside = (): void => {
    int.incr(r.capturingGroup);
    useRegex(r, regex);
  };
  groupAux(r, r.capturingGroup.value, inside, quantifier);
});

export const groupNoCapture = macro(
  "__regex_group_no_capture:nnnN",
  (r, { regex, quantifier }: Group): void => groupAux(r, NO_CAPTURE, () => useRegex(r, regex), quantifier),
);

export const groupResetting = macro(
  "__regex_group_resetting:nnnN",
  (r, { regex, quantifier }: Group): void => {
    const first = r.capturingGroup.value;
    groupAux(r, NO_CAPTURE, () => groupResettingLoop(r, first, first, regex, 0), quantifier);
  },
);

/** In `(?|…)` every alternative numbers its groups from the same start. */
export const groupResettingLoop = macro(
  "__regex_group_resetting_loop:nnNn",
  (r, highest: number, first: number, regex: Regex, index: number): void => {
    if (index === regex.length) return int.set(r.capturingGroup, highest);
    int.set(r.capturingGroup, first);
    r.pending.insert(
      () => branch(r, regex[index]),
      () => groupResettingLoop(r, Math.max(highest, r.capturingGroup.value), first, regex, index + 1),
    );
  },
);

/** One alternative, between the two states on top of the stacks. */
export const branch = macro("__regex_branch:n", (r, elements: Branch): void => {
  buildNewState(r);
  int.set(r.leftState, seq.get(r.leftStates) as number);
  transitionRight(r, free, r.leftState.value, r.rightState.value);
  r.pending.insert(
    () => useBranch(r, elements),
    () => transitionRight(r, free, r.rightState.value, seq.get(r.rightStates) as number),
  );
});
