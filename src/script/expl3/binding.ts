// How a function written in TypeScript gets an expl3 name. Its signature says which arguments it reads.
import { readArgument } from "../../tex/macro-call";
import type { Machine } from "../../tex/machine";
import { macro, type Meaning, type Primitive } from "../../tex/meaning";
import { primitive, type Binding, type Interpreter, type ReadsArguments } from "../../tex/run/job";
import { END_OF_INPUT, braceStep, braced, stringTokens, type Token, type Tokens } from "../../tex/token";
import type { Expl3Machine } from "../../expl3/machine";

export type Expl3Interpreter = Expl3Machine &
  Interpreter & {
    /** The date of the l3kernel to behave as. */
    readonly release: string;
    /** What the name meant when the run began. */
    initialMeaning(name: string): Meaning | undefined;
  };
export type Expl3Binding = Binding<Expl3Interpreter>;

type ArgumentsOf<Signature> = Signature extends `${infer Letter}${infer Rest}`
  ? Letter extends "w"
    ? []
    : [Letter extends "N" ? Token : Tokens, ...ArgumentsOf<Rest>]
  : [];

/** One token for each `N` in the name's signature, and a token list for each other letter but a final `w`. */
export type Arguments<Name> = Name extends `${string}:${infer Signature}` ? ArgumentsOf<Signature> : never;

/** A function's code. What it returns goes in front of the input; a string or a number, as characters. */
export type Body<T, Name> = (tex: T, ...args: Arguments<Name>) => Tokens | string | number | void;

/** A name's base and signature, or `undefined` for the signature if there is no colon. */
export function splitName(name: string): [base: string, signature: string | undefined] {
  const colon = name.indexOf(":");
  return colon < 0 ? [name, undefined] : [name.slice(0, colon), name.slice(colon + 1)];
}

/** The functions that reach something unexpandable before they have taken all their arguments. */
const EARLY_STOPS: readonly (readonly [names: RegExp, taken: number])[] = [
  [
    /^(int_step_(inline|variable):(nn|nnnn|nNn|nnnNn)$|peek_g?after:|peek_.*_ignore_spaces:|cs_(show|log):c)/,
    0,
  ],
  [/^(int_step_|tl_analysis_map_|clist_map_(inline|variable):n|prop_g?set_from_keyval:)/, 1],
  [/^(peek_regex_replace_once:..T?F|regex_replace_case_.*F|regex_match_case:nnF)$/, 2],
  [/^regex_match_case:nnTF$/, 3],
];

/** How many undelimited arguments a protected function takes when TeX expands it. */
export function argumentCount(name: string): number {
  const early = EARLY_STOPS.find(([names]) => names.test(name));
  return early?.[1] ?? (splitName(name)[1] ?? "").replace(/[pw].*/, "").length;
}

/** Reads a `p` argument: all that comes before the next left brace. */
export function readParameterText(tex: Machine): Tokens {
  const tokens: Token[] = [];
  let token = tex.input.next();
  for (; token !== END_OF_INPUT && braceStep(token) === 0; token = tex.input.next()) tokens.push(token);
  tex.input.back(token);
  return tokens;
}

export function readArguments<Name extends string>(tex: Machine, name: Name, caller: Token): Arguments<Name> {
  return [...(splitName(name)[1] ?? "").replace("w", "")].map((letter) => {
    const tokens = letter === "p" ? readParameterText(tex) : readArgument(tex, caller);
    return letter === "N" ? (tokens[0] ?? tex.cs("scan_stop:")) : tokens;
  }) as Arguments<Name>;
}

/** A macro of the kernel that reads the input in its own way. */
export function builtIn<T extends Expl3Interpreter = Expl3Interpreter>(
  name: string,
  behaviour: Pick<Primitive<T>, "expand" | "execute"> & ReadsArguments,
): Binding<T> {
  return primitive(name, { standsForMacro: true, ...behaviour });
}

function caller<T extends Machine, Name extends string>(name: Name, body: Body<T, Name>) {
  return (tex: T, token: Token): void => {
    const result = body(tex, ...readArguments(tex, name, token));
    if (result !== undefined)
      tex.input.push(typeof result === "object" ? result : stringTokens(String(result)));
  };
}

export function expandable<Name extends string, T extends Expl3Interpreter = Expl3Interpreter>(
  name: Name,
  body: Body<T, Name>,
): Binding<T> {
  return builtIn(name, { expand: caller(name, body) });
}

/** A protected function. */
export function command<Name extends string, T extends Expl3Interpreter = Expl3Interpreter>(
  name: Name,
  body: Body<T, Name>,
): Binding<T> {
  return builtIn(name, { execute: caller(name, body), takes: argumentCount(name) });
}

/** Another name for what `original` means at the start. */
export function alias(name: string, original: string): Expl3Binding {
  return { name, meaning: (tex) => tex.initialMeaning(original) };
}

/** A macro without parameters. */
export function constant(name: string, value: (tex: Expl3Interpreter) => Tokens): Expl3Binding {
  return { name, meaning: (tex) => macro(value(tex)) };
}

/** Binds the local and the global form of functions. `g` is what the names of the global ones have more. */
export function inBothScopes<T>(bind: (g: "" | "g", global: boolean) => readonly T[]): T[] {
  return [...bind("", false), ...bind("g", true)];
}

/** A call of the named function, in which each token list is a braced argument. */
export function call(tex: Machine, name: string, ...args: (Token | Tokens)[]): Tokens {
  return [tex.cs(name), ...args.flatMap((arg) => (typeof arg === "number" ? [arg] : braced(arg)))];
}

/** A result that an `e` or `x` argument expands no further. */
export function unexpanded(tex: Machine, tokens: Tokens = []): Tokens {
  return call(tex, "exp_not:n", tokens);
}
