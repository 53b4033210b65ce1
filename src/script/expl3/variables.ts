// What the types of variables have in common: making, setting, copying and clearing them.
import { checkMainMemory } from "../../tex/limits";
import { macro, meaningOf, sameMeaning, type Meaning } from "../../tex/meaning";
import { tokenToString } from "../../tex/print";
import { known, lineNumber } from "../../tex/run/job";
import { missingControlSequence } from "../../tex/run/scan";
import { isControlSequence, isDefinable, type Token, type Tokens } from "../../tex/token";
import { checkFree, codingError, exists } from "../../expl3/checks";
import { argumentCount, command, inBothScopes, readArguments, splitName, builtIn } from "./binding";
import type { Arguments, Expl3Binding, Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";

/** Defined while `\debug_on:n { log-functions }` is in force. */
export const LOG_FUNCTIONS = "__debug_log-functions";

export function define(
  tex: Expl3Interpreter,
  name: Token,
  meaning: Meaning | undefined,
  global: boolean,
): void {
  tex.job.assigned.add(name);
  tex.meanings.set(isDefinable(name) ? name : missingControlSequence(tex), meaning, global);
}

/** What LaTeX does before it gives a new name its meaning. */
export function announce(tex: Expl3Interpreter, name: Token): void {
  checkFree(tex, name);
  if (!exists(tex, tex.cs(LOG_FUNCTIONS))) return;
  const { transcript } = tex.job;
  transcript.inLog(() =>
    transcript.writeLine(`Defining ${tokenToString(tex, name)} on line ${lineNumber(tex)}`),
  );
}

/** Defines a name that should be new, globally. */
export function declare(tex: Expl3Interpreter, name: Token, meaning: Meaning | undefined): void {
  announce(tex, name);
  define(tex, name, meaning, true);
}

export function store(tex: Expl3Interpreter, variable: Token, value: Tokens, global = false): void {
  checkMainMemory(value.length);
  define(tex, variable, macro(value), global);
}

/** A function's base name and signature. It is an error if there is no signature. */
export function signatureOf(tex: Expl3Interpreter, token: Token): ReturnType<typeof splitName> {
  const parts = splitName(isControlSequence(token) ? tex.names.name(token) : tokenToString(tex, token));
  if (parts[1] === undefined) {
    codingError(
      tex,
      "kernel/missing-colon",
      `Function '${tokenToString(tex, token)}' contains no ':'.`,
      "Code-level functions must contain ':' to separate the argument specification from the function name. " +
        "This is needed when defining conditionals or variants, or when building a parameter text from the " +
        "number of arguments of the function.",
    );
  }
  return parts;
}

/**
 * Binds `\module_verb:N…` and `\module_gverb:N…`, which set their first argument to what `value` returns.
 * It may return `undefined` to leave the variable alone.
 */
export function assignment<Name extends `${string}_${string}:N${string}`>(
  name: Name,
  value: (tex: Expl3Interpreter, ...args: Arguments<Name>) => Tokens | undefined,
): Expl3Binding[] {
  return inBothScopes((g, global) => [
    builtIn(name.replace("_", `_${g}`), {
      takes: argumentCount(name),
      execute(tex, caller) {
        const args = readArguments(tex, name, caller);
        const result = value(tex, ...args);
        if (result !== undefined) store(tex, (args as unknown[])[0] as Token, result, global);
      },
    }),
  ]);
}

/** Copying a variable, and testing whether it exists. */
export function copyingFunctions(type: string): Expl3Binding[] {
  return [
    ...predicate(`${type}_if_exist:N`, exists),
    ...inBothScopes((g, global) => [
      command(`${type}_${g}set_eq:NN`, (tex, target, source) =>
        define(tex, target, meaningOf(tex, known(tex, source)), global),
      ),
    ]),
  ];
}

/** The functions of every type that is kept as a token list. Its empty value is `\c_empty_TYPE`. */
export function variableFunctions(type: string): Expl3Binding[] {
  const empty = (tex: Expl3Interpreter): Meaning | undefined =>
    tex.initialMeaning(`c_empty_${type === "str" ? "tl" : type}`);
  return [
    command(`${type}_new:N`, (tex, variable) => declare(tex, variable, empty(tex))),
    ...copyingFunctions(type),
    ...inBothScopes((g, global) => [
      command(`${type}_${g}clear:N`, (tex, variable) => define(tex, variable, empty(tex), global)),
      command(`${type}_${g}clear_new:N`, (tex, variable) =>
        exists(tex, variable)
          ? define(tex, variable, empty(tex), global)
          : declare(tex, variable, empty(tex)),
      ),
    ]),
    ...predicate(`${type}_if_empty:N`, (tex, variable) => sameMeaning(meaningOf(tex, variable), empty(tex))),
  ];
}
