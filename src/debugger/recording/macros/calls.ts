// The calls that are under way while a request runs again.
import type { Action } from "../../../l3regex/build/nfa";
import { groupEndReplace } from "../../../l3regex/functions/replace";
import type { RegexMachine } from "../../../l3regex/machine";
import { MACROS, meaningOf, type Macro } from "../../../l3regex/macro";
import { useAction } from "../../../l3regex/match/states";
import type { Request } from "../../../protocol/schema";
import { fullName } from "./names";
import { replay, type Turn } from "./replay";

export interface Call {
  readonly macro: Macro;
  /** Less `\__regex_`. That of a public function keeps its backslash. */
  readonly name: string;
  /** Those of the port's function. */
  readonly args: readonly unknown[];
  readonly caller: Call | undefined;
  /** The matcher's, when it was made. */
  readonly state: number;
  /** The macros that it has called so far or, for a state, since its running action began. */
  made: Macro[];
  /** For a state, the one that is running. */
  action?: Action;
}

const NAMES: string[] = [];

export function shortName(macro: Macro): string {
  return (NAMES[macro.index] ??= fullName(macro).replace("\\__regex_", ""));
}

/** The innermost of the call's callers that has one of these names. */
export function enclosing({ caller }: Call, ...names: (string | RegExp)[]): Call | undefined {
  const isNamed = ({ name }: Call): boolean =>
    names.some((each) => (typeof each === "string" ? each === name : each.test(name)));
  while (caller !== undefined && !isNamed(caller)) caller = caller.caller;
  return caller;
}

export interface Moment {
  readonly tick: number;
  readonly turn?: Turn;
  /** The call that starts here, if one does. Its caller has not yet noted it. */
  readonly starting?: Call;
  /** The innermost call since the tick before. */
  readonly running?: Call;
}

/** As {@link replay}, with the calls. */
export function followCalls(
  request: Request,
  lastTick: number,
  visit: (r: RegexMachine, moment: Moment) => void,
): void {
  let open: Call | undefined;
  replay(request, lastTick, (r, tick, turn) => {
    const running = open;
    if (turn === undefined) return visit(r, { tick });
    const { macro, args, returning } = turn;
    if (macro === useAction && open)
      Object.assign(open, { action: returning ? undefined : args[0], made: [] });
    if (macro.macroName !== "" && !returning) {
      open = { macro, name: shortName(macro), args, caller: running, state: r.currState.value, made: [] };
      visit(r, { tick, turn, running, starting: open });
      running?.made.push(macro);
      return;
    }
    if (macro.macroName !== "") open = running?.caller;
    visit(r, { tick, turn, running });
  });
}

/** The macro whose declaration has the meaning that this one has now. None has, after a new definition. */
export function modelOf(r: RegexMachine, macro: Macro): Macro | undefined {
  const meaning = meaningOf(r, macro);
  // The API only wraps that one, to learn the positions.
  if (meaning === macro.body || macro === groupEndReplace) return macro;
  return MACROS.find(({ body, macroName }) => body === meaning && macroName !== "");
}
