// The toks registers, by number.
import * as int from "../../expl3/int";
import { checkHardLimit } from "../../tex/limits";
import type { Token } from "../../tex/token";
import type { Action } from "../build/nfa";
import type { RegexMachine } from "../machine";
import { macro } from "../macro";

const TOO_MANY_STATES = "The regex needs more states than the engine has registers.";
const TOO_MANY_TOKENS = "To extract or replace, LaTeX needs a register for each token of the subject.";

export function stateIn(r: RegexMachine, register: number): readonly Action[] {
  return r.toks.get(register) as Action[];
}

function setState(r: RegexMachine, register: number, actions: Action[]): void {
  r.toks.set(register, actions, TOO_MANY_STATES);
  int.incr(r.statesMade);
  checkHardLimit("NFA states", r.statesMade.value);
}

function editableState(r: RegexMachine, register: number): Action[] {
  if (!r.toks.isNewInThisGroup(register)) setState(r, register, stateIn(r, register).slice());
  return stateIn(r, register) as Action[];
}

export const toksUse = macro("__regex_toks_use:w", (r, register: number) => r.toks.get(register));

export const toksClear = macro("__regex_toks_clear:N", (r, register: number): void =>
  setState(r, register, []),
);

export const toksSet = macro("__regex_toks_set:Nn", (r, register: number, token: Token): void =>
  r.toks.set(register, token, TOO_MANY_TOKENS),
);

/** Copies upwards, one register at a time, so that where the two stretches overlap the copies repeat. */
export const toksMemcpy = macro(
  "__regex_toks_memcpy:NNn",
  (r, target: int.Int, source: int.Int, count: number): void => {
    for (let copied = 0; copied < count; copied++) {
      setState(r, target.value, stateIn(r, source.value).slice());
      int.incr(target);
      int.incr(source);
    }
  },
);

export const toksPutLeft = macro(
  "__regex_toks_put_left:Ne",
  (r, register: number, actions: Action[]): void => {
    editableState(r, register).unshift(...actions);
  },
);

export const toksPutRight = macro(
  "__regex_toks_put_right:Ne",
  (r, register: number, actions: Action[]): void => {
    editableState(r, register).push(...actions);
  },
);
