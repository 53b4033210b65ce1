// The lines that l3regex prints about its own work when LaTeX runs with debugging on.
import { detokenize } from "../tex/print";
import { buildCompiled, buildForCs } from "./build/build";
import { branch, groupAux } from "./build/group";
import { stateTokens } from "./build/state-tokens";
import { buildNewState } from "./build/states";
import type { RegexMachine } from "./machine";
import { meaningOf, type Macro, type Observer } from "./macro";
import { match, matchCs, matchInit } from "./match/match";
import { useState } from "./match/states";
import { replacement } from "./replace/compile";

export interface Tracing {
  /** As `\g__regex_trace_regex_int`: 1 reports the main macros, 2 also each state. */
  readonly level: number;
  readonly write: (line: string) => void;
}

/** Does what l3debug's patches do. It means to trace `\__regex_escape_use:nnnn` too, but misspells its name. */
export function tracingObserver(r: RegexMachine, { level, write }: Tracing): Observer {
  const builders: Macro[] = [buildCompiled, buildForCs];
  const matchers: Macro[] = [match, matchCs];
  // While `show` has redefined `branch`, the patch is gone.
  const isTraced = (macro: Macro): boolean =>
    macro === branch
      ? meaningOf(r, branch) === branch.body
      : [...builders, ...matchers, groupAux, replacement].includes(macro);
  const trace = (needed: number, text: string): void => {
    if (level >= needed) write(`Trace: ${text}`);
  };
  const traceStates = (): void => {
    for (let state = r.minState.value; state < r.maxState.value; state++) {
      trace(2, `\\toks${state}={${detokenize(r, stateTokens(r, state))}}`);
    }
  };
  return {
    enter(macro) {
      if (isTraced(macro)) trace(1, `entering \\${macro.macroName}`);
      if (matchers.includes(macro)) trace(1, "analyzing query token list");
      if (macro === matchInit) trace(1, "initializing");
      if (macro === useState) trace(2, `state ${r.currState.value}`);
      if (macro === buildNewState) {
        const [left, right, max] = [r.leftState.value, r.rightState.value, r.maxState.value];
        trace(2, `regex new state L=${left}-> R=${right}-> M=${max}-> ${max + 1}`);
      }
    },
    leave(macro) {
      if (builders.includes(macro)) traceStates();
      if (isTraced(macro)) trace(1, `leaving \\${macro.macroName}`);
    },
  };
}
