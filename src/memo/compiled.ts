// Keeps automata and replacements for later calls. What raised a message is not kept, so that it does so again.
import * as int from "../expl3/int";
import * as tl from "../expl3/tl";
import { buildCompiled, buildText, caseBuild } from "../l3regex/build/build";
import type { Action } from "../l3regex/build/nfa";
import { standardEscapechar } from "../l3regex/helpers/general";
import { stateIn } from "../l3regex/helpers/toks";
import type { RegexMachine } from "../l3regex/machine";
import { patch, type Macro } from "../l3regex/macro";
import type { Regex } from "../l3regex/regex";
import type { RegexArgument } from "../l3regex/regex-variable";
import { replacementApply } from "../l3regex/replace/compile";
import type { BalanceTerm, Replacement } from "../l3regex/replace/replacement";
import { detokenize } from "../tex/print";
import { sameTokens, type Tokens } from "../tex/token";
import { OBJECT } from "./budget";
import type { Memo } from "./memo";
import type { StepTable } from "./step-table";

export interface Automaton {
  readonly key: string;
  /** From state 1. */
  readonly states: readonly (readonly Action[])[];
  readonly variables: readonly number[];
  /** How often variables had been assigned, if it may have read one. */
  readonly assignments: number | undefined;
  tokensMatched: number;
  /** For functions that keep no submatches, and for those that do. */
  readonly tables: (StepTable | undefined)[];
}

/** What matching, or a faulty replacement, can see of the building. */
function variablesOf(r: RegexMachine): int.Int[] {
  return [r.maxState, r.leftState, r.rightState, r.capturingGroup, r.internalA, r.statesMade];
}

const NUMBERS = new WeakMap<Regex, number>();
let compiledRegexes = 0;

/** A compiled regex is known by its identity. */
function keyOfCompiled(regex: Regex): string {
  if (!NUMBERS.has(regex)) NUMBERS.set(regex, compiledRegexes++);
  return `#${NUMBERS.get(regex)}`;
}

function keyOfCase(regex: RegexArgument): string {
  if ("compiled" in regex) return keyOfCompiled(regex.compiled);
  return "text" in regex ? regex.text.join() : String(regex.variable);
}

const MOST_RECENT_TEXTS = 32;
const LONGEST_RECENT_TEXT = 1024;

/** A text is known by its tokens. Comparing it with the recent ones is faster than making its key. */
function textKeys(): (text: Tokens) => string {
  const recent: { text: Tokens; key: string }[] = [];
  let added = 0;
  return (text) => {
    for (const each of recent) if (each.text === text || sameTokens(each.text, text)) return each.key;
    const key = text.join();
    if (text.length <= LONGEST_RECENT_TEXT) recent[added++ % MOST_RECENT_TEXTS] = { text, key };
    return key;
  };
}

/** Runs `body`, and says whether it raised no message. */
function isSilent(r: RegexMachine, body: () => void): boolean {
  const { report } = r;
  let silent = true;
  r.report = (message) => {
    silent = false;
    report(message);
  };
  try {
    body();
  } finally {
    r.report = report;
  }
  return silent;
}

function restore(r: RegexMachine, { states, variables }: Automaton): void {
  standardEscapechar(r);
  for (let index = 0; index < states.length; index++) r.toks.set(index + 1, states[index] as Action[], "");
  variablesOf(r).forEach((variable, index) => int.set(variable, variables[index]));
}

function remember(memo: Memo, key: string, readsVariables: boolean): Automaton {
  const { r } = memo;
  const states: (readonly Action[])[] = [];
  for (let state = 1; state < r.maxState.value; state++) states.push(stateIn(r, state));
  const variables = variablesOf(r).map(({ value }) => value);
  const assignments = readsVariables ? r.meanings.assignments : undefined;
  const automaton = { key, states, variables, assignments, tokensMatched: 0, tables: [] };
  // A test has at most as many items as the regex had characters, those of its variables included.
  memo.budget.put(key, automaton, OBJECT * (2 * states.length + r.addedSize) + 2 * key.length);
  return automaton;
}

function rememberBuilding<Argument>(
  memo: Memo,
  builder: Macro<[Argument], void>,
  keyFor: (argument: Argument) => string,
  readsVariables: (argument: Argument) => boolean,
): void {
  patch(memo.r, builder, (build) => (r, argument) => {
    if (!memo.isActive()) return build(r, argument);
    const key = keyFor(argument);
    let automaton = memo.budget.get<Automaton>(key);
    if (
      automaton !== undefined &&
      (automaton.assignments ?? r.meanings.assignments) === r.meanings.assignments
    ) {
      restore(r, automaton);
      if ((builder as Macro) === caseBuild) int.gzero(r.case);
    } else {
      r.addedSize = 0;
      const silent = isSilent(r, () => build(r, argument));
      // A faulty regex is built again in each call, and its steps are still worth remembering during this one.
      automaton = remember(memo, silent ? key : "faulty", readsVariables(argument));
    }
    memo.automaton.set(automaton);
  });
}

export function rememberAutomata(memo: Memo): void {
  const { r } = memo;
  rememberBuilding(memo, buildText, textKeys(), (text) => detokenize(r, text).includes("\\u"));
  rememberBuilding(memo, buildCompiled, keyOfCompiled, () => false);
  rememberBuilding(
    memo,
    caseBuild,
    (cases) => `cases ${cases.map(keyOfCase).join(";")};${cases.length}`,
    () => true,
  );
}

export function rememberReplacements(memo: Memo): void {
  const keyOf = textKeys();
  patch(memo.r, replacementApply, (apply) => (r, use, text) => {
    // A peek has redefined some of the macros that compile.
    if (!memo.isActive() || memo.subject.value === undefined) return apply(r, use, text);
    const key = `replacement ${r.capturingGroup.value} ${keyOf(text)}`;
    let compiled = memo.budget.get<{ pieces: Replacement; terms: readonly BalanceTerm[] }>(key);
    if (compiled === undefined) {
      let pieces: Replacement = [];
      const silent = isSilent(r, () => apply(r, (_, result) => (pieces = result), text));
      compiled = { pieces, terms: r.balanceTerms.value };
      if (silent) memo.budget.put(key, compiled, 2 * OBJECT * (text.length + 1));
    }
    tl.gset(r.balanceTerms, compiled.terms);
    use(r, compiled.pieces);
  });
}
