// The lines that l3regex prints about its own work when LaTeX runs with debugging on.
import { detokenize } from "../tex/print";
import type { Nfa } from "./build/nfa";
import { stateTokens } from "./build/state-tokens";
import type { RegexMachine } from "./machine";
import type { Observer } from "./observer";

export interface Tracing {
  /** As `\g__regex_trace_regex_int`: 1 reports the main macros, 2 also each state. */
  readonly level: number;
  readonly write: (line: string) => void;
}

const BUILD_MACROS = ["\\__regex_build:N", "\\__regex_build_for_cs:n"];
const MATCH_MACROS = ["\\__regex_match:n", "\\__regex_match_cs:n"];
/** l3debug means to trace `\__regex_escape_use:nnnn` too, but misspells its name. */
const TRACED_MACROS = [
  ...BUILD_MACROS,
  ...MATCH_MACROS,
  "\\__regex_group_aux:nnnnN",
  "\\__regex_branch:n",
  "\\__regex_replacement:n",
];

/** @macro \__regex_trace:nne */
function trace(tracing: Tracing, level: number, text: string): void {
  if (tracing.level >= level) tracing.write(`Trace: ${text}`);
}

/** @macro \__regex_trace_states:n */
function traceStates(tex: RegexMachine, tracing: Tracing, nfa: Nfa): void {
  for (let state = nfa.minState; state < nfa.maxState; state++) {
    trace(tracing, 2, `\\toks${state}={${detokenize(tex, stateTokens(tex, nfa, state))}}`);
  }
}

/** @macro \__regex_trace_push:nnN \__regex_trace_pop:nnN */
export function tracingObserver(tex: RegexMachine, tracing: Tracing): Observer {
  let lastBuilt: Nfa;
  return {
    enter(macro) {
      if (TRACED_MACROS.includes(macro)) trace(tracing, 1, `entering ${macro}`);
      if (MATCH_MACROS.includes(macro)) trace(tracing, 1, "analyzing query token list");
      if (macro === "\\__regex_match_init:") trace(tracing, 1, "initializing");
    },
    leave(macro) {
      if (BUILD_MACROS.includes(macro)) traceStates(tex, tracing, lastBuilt);
      if (TRACED_MACROS.includes(macro)) trace(tracing, 1, `leaving ${macro}`);
    },
    // LaTeX prints the registers as they were just before.
    stateAdded: (b, left) =>
      trace(tracing, 2, `regex new state L=${left}-> R=${b.leftState}-> M=${b.rightState}-> ${b.maxState}`),
    built: (b) => (lastBuilt = b),
    stateEntered: (_, state) => trace(tracing, 2, `state ${state}`),
  };
}
