// What the types of variables have in common: making, setting, copying and clearing them.
import { checkMainMemory } from "../../tex/limits";
import { macro, meaningOf, sameMeaning, type Meaning } from "../../tex/meaning";
import { tokenToString } from "../../tex/print";
import { guess, known, lineNumber } from "../../tex/run/job";
import { missingControlSequence } from "../../tex/run/scan";
import { charOf, isControlSequence, isDefinable, type Token, type Tokens } from "../../tex/token";
import { checkFree, codingError, exists } from "../../expl3/checks";
import { command, inBothScopes, splitName } from "./binding";
import type { Arguments, Expl3Binding, Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";
import * as seq from "../../expl3/seq";
import * as tl from "../../expl3/tl";
import { contents } from "../../expl3/tl";
import type { Variable } from "../../expl3/variable";
import { isDebugging } from "./debug";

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
  if (!isDebugging(tex, "log-functions")) return;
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

/** Makes a control sequence a variable for src/expl3. With `global`, all that is done to it is global. */
export type Opener<T> = (tex: Expl3Interpreter, token: Token, global?: boolean) => Variable<T>;

export function opener<T>(
  read: (tex: Expl3Interpreter, token: Token) => T,
  write: (tex: Expl3Interpreter, token: Token, value: T, global: boolean) => void,
): Opener<T> {
  return (tex, token, global = false) => ({
    name: isControlSequence(token) ? tex.names.name(token) : charOf(token),
    // Other names may share the value, so it is never changed in place.
    isSetInThisGroup: false,
    get value() {
      return read(tex, token);
    },
    set: (value) => write(tex, token, value, global),
    setGlobally: (value) => write(tex, token, value, true),
  });
}

export const asTokenList: Opener<Tokens> = opener(contents, store);
/** The items of the sequences that were stored, so that a loop need not find them again each time. */
const storedItems = new WeakMap<Tokens, readonly Tokens[]>();
export const asSequence = opener<readonly Tokens[]>(
  (tex, token) => {
    const tokens = contents(tex, token);
    if (tokens[0] !== tex.cs("s__seq"))
      guess(tex, `LaTeX's way to take ${tokenToString(tex, token)} for a sequence`);
    return storedItems.get(tokens) ?? seq.seqItems(tokens);
  },
  (tex, token, items, global) => {
    const meaning = meaningOf(tex, token);
    const old = meaning?.kind === "macro" && tex.job.assigned.has(token) ? meaning.body : [];
    const start = storedItems.get(old);
    // Most changes add to the end.
    const tokens = start?.every((item, index) => item === items[index])
      ? old.concat(seq.seqTokens(tex, items.slice(start.length)).slice(1))
      : seq.seqTokens(tex, items);
    storedItems.set(tokens, items);
    store(tex, token, tokens, global);
  },
);
const asMeaning = opener((tex, token) => meaningOf(tex, known(tex, token)), define);

export type Rest<Name> = Arguments<Name> extends [unknown, ...infer Others] ? Others : never;
type Change<T, Name> = (variable: Variable<T>, tex: Expl3Interpreter, ...args: Rest<Name>) => void;

/** Binds `\module_verb:N…` and `\module_gverb:N…` to a change of their first argument. */
export function mutation<T, Name extends `${string}_${string}:N${string}`>(
  name: Name,
  open: Opener<T>,
  change: Change<T, Name>,
  globalChange = change,
): Expl3Binding[] {
  return inBothScopes((g, global) => [
    command(
      name.replace(/^(tl_build|[a-z]+)_/, `$&${g}`) as ":N",
      (tex, token, ...args) =>
        void (global ? globalChange : change)(
          open(tex, token, global),
          tex,
          ...(args as unknown as Rest<Name>),
        ),
    ),
  ]);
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
    command(name.replace("_", `_${g}`) as ":N", (tex, ...args) => {
      const result = value(tex, ...(args as Arguments<Name>));
      if (result !== undefined) (global ? tl.gset : tl.set)(asTokenList(tex, args[0]), result);
    }),
  ]);
}

export function copy(tex: Expl3Interpreter, target: Token, source: Token, global: boolean): void {
  (global ? tl.gsetEq : tl.setEq)(asMeaning(tex, target), asMeaning(tex, source));
}

/** The functions of every type that is kept as a token list. Its empty value is `\c_empty_TYPE`. */
export function variableFunctions(type: string): Expl3Binding[] {
  const empty = (tex: Expl3Interpreter): Meaning | undefined =>
    tex.initialMeaning(`c_empty_${type === "str" ? "tl" : type}`);
  const clear = (tex: Expl3Interpreter, variable: Token, global: boolean): void => {
    if (type === "prop") define(tex, variable, empty(tex), global);
    else if (type === "seq") seq.clear(asSequence(tex, variable, global));
    else (global ? tl.gclear : tl.clear)(asTokenList(tex, variable));
  };
  return [
    command(`${type}_new:N`, (tex, variable) => declare(tex, variable, empty(tex))),
    ...predicate(`${type}_if_exist:N`, exists),
    ...inBothScopes((g, global) => [
      command(`${type}_${g}set_eq:NN`, (tex, target, source) => copy(tex, target, source, global)),
      command(`${type}_${g}clear:N`, (tex, variable) => clear(tex, variable, global)),
      command(`${type}_${g}clear_new:N`, (tex, variable) =>
        exists(tex, variable) ? clear(tex, variable, global) : declare(tex, variable, empty(tex)),
      ),
    ]),
    // LaTeX compares meanings, so what is not of the type is not empty, and no error.
    ...predicate(`${type}_if_empty:N`, (tex, variable) => {
      const meaning = meaningOf(tex, variable);
      if (meaning?.kind !== "macro" || !sameMeaning(meaning, macro(meaning.body))) return false;
      if (type === "prop") return sameMeaning(meaning, empty(tex));
      if (type !== "seq") return tl.ifEmpty(asTokenList(tex, variable));
      return meaning.body.at(-1) === tex.cs("s__seq") && seq.ifEmpty(asSequence(tex, variable));
    }),
  ];
}
