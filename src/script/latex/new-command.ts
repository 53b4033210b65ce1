// `\newcommand`, `\newenvironment` and their kin.
import { builtIn, call, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { makeMacro } from "../expl3/cs";
import { evaluate } from "../expl3/int-expression";
import { define } from "../expl3/variables";
import { exists } from "../../expl3/checks";
import { readArgument } from "../../tex/macro-call";
import { RELAX, macro, meaningOf } from "../../tex/meaning";
import { tokenToString } from "../../tex/print";
import { undelimitedParameters } from "../../tex/run/scan-tokens";
import { SPACE, braced, isControlSequence, type Token, type Tokens } from "../../tex/token";
import { LEFT_BRACKET, RIGHT_BRACKET, STAR, isNext, readName, readOptional, takeIfNext } from "./arguments";
import { TRY_TO_PROCEED, latexError } from "./messages";
import { isInDoubt, known } from "../../tex/run/job";

type Mode = "new" | "renew" | "provide" | "robust";

/** What follows the name: `[count][default]{body}`. */
interface Definition {
  readonly count: number;
  readonly optional: Tokens | undefined;
  readonly body: Tokens;
}

function readDefinition(tex: Expl3Interpreter, caller: Token): Definition {
  const count = readOptional(tex, caller);
  const optional = count && readOptional(tex, caller);
  const body = readArgument(tex, caller);
  const number = count ? evaluate(tex, count) : 0;
  if (number > 9) tex.error({ text: "You already have nine parameters." });
  return { count: Math.min(Math.max(number, 0), 9), optional, body };
}

function install(
  tex: Expl3Interpreter,
  name: Token,
  { count, optional, body }: Definition,
  long: boolean,
): void {
  const parameters = undelimitedParameters(count);
  if (optional === undefined)
    return define(tex, name, { ...makeMacro(tex, name, parameters, body), long }, false);
  const inner = tex.cs(tokenToString(tex, name));
  const bracketed = [LEFT_BRACKET, ...undelimitedParameters(1), RIGHT_BRACKET, ...parameters.slice(2)];
  define(tex, name, macro(call(tex, "@protected@testopt", name, inner, optional)), false);
  define(tex, inner, { ...makeMacro(tex, inner, bracketed, body), long }, false);
}

export function alreadyDefined(tex: Expl3Interpreter, name: Token): void {
  latexError(
    tex,
    `Command ${tokenToString(tex, name)} already defined.\n               Or name \\end... illegal, see p.192 of the manual`,
  );
}

function isDefinable(tex: Expl3Interpreter, name: Token): boolean {
  return !exists(tex, name) && !/^.(end|relax$)/.test(tokenToString(tex, name));
}

function newCommand(tex: Expl3Interpreter, caller: Token, mode: Mode): void {
  const long = !takeIfNext(tex, STAR);
  const name = readArgument(tex, caller).find((token) => token !== SPACE) ?? SPACE;
  if (mode === "renew" && !exists(tex, known(tex, name)))
    latexError(tex, `Command ${tokenToString(tex, name)} undefined`, TRY_TO_PROCEED);
  const definition = readDefinition(tex, caller);
  if (mode === "new" && !isDefinable(tex, name)) return alreadyDefined(tex, name);
  if (mode === "provide" && (exists(tex, name) || isInDoubt(tex, name))) return;
  if (mode !== "robust" || !isControlSequence(name)) return install(tex, name, definition, long);
  const inner = tex.cs(`${tex.names.name(name)} `);
  define(tex, name, macro([tex.cs("protect"), inner]), false);
  install(tex, inner, definition, long);
}

function newEnvironment(tex: Expl3Interpreter, caller: Token, mode: Mode): void {
  const long = !takeIfNext(tex, STAR);
  const name = readName(tex, caller);
  if (mode === "renew" && !exists(tex, known(tex, tex.cs(name))))
    latexError(tex, `Environment ${name} undefined`, TRY_TO_PROCEED);
  const [definition, endCode] = [readDefinition(tex, caller), readArgument(tex, caller)];
  if (mode === "new" && !isDefinable(tex, tex.cs(name))) return alreadyDefined(tex, tex.cs(name));
  install(tex, tex.cs(name), definition, long);
  install(tex, tex.cs(`end${name}`), { count: 0, optional: undefined, body: endCode }, long);
}

/** The copy of a robust command gets an inner macro of its own, so that it outlives a change of the original. */
function copyCommand(tex: Expl3Interpreter, caller: Token, mode: "New" | "Renew" | "Declare"): void {
  const [[name = SPACE], [source = SPACE]] = [readArgument(tex, caller), readArgument(tex, caller)];
  if (mode === "New" && !isDefinable(tex, name)) return alreadyDefined(tex, name);
  if (mode === "Renew" && !exists(tex, known(tex, name)))
    latexError(tex, `Command ${tokenToString(tex, name)} undefined`, TRY_TO_PROCEED);
  const innerNames = (token: Token): Tokens =>
    [`${tokenToString(tex, token).slice(1)} `, tokenToString(tex, token)].map((text) => tex.cs(text));
  const [from, to] = [known(tex, source), name].map((token) => [token, ...innerNames(token)]);
  const copy = (index: number): void => {
    const meaning = meaningOf(tex, from[index]);
    const isWrapper =
      meaning?.kind === "macro" && from.slice(1).some((inner) => meaning.body.includes(inner));
    define(
      tex,
      to[index],
      isWrapper
        ? { ...meaning, body: meaning.body.map((token) => to[from.indexOf(token)] ?? token) }
        : meaning,
      false,
    );
  };
  [0, 1, 2].forEach(copy);
}

export function newCommandBindings(): readonly Expl3Binding[] {
  return [
    ...(["New", "Renew", "Declare"] as const).map((mode) =>
      builtIn(`${mode}CommandCopy`, { execute: (tex, caller) => copyCommand(tex, caller, mode) }),
    ),
    ...(["new", "renew", "provide"] as const).map((mode) =>
      builtIn(`${mode}command`, { execute: (tex, caller) => newCommand(tex, caller, mode) }),
    ),
    builtIn("DeclareRobustCommand", { execute: (tex, caller) => newCommand(tex, caller, "robust") }),
    ...(["new", "renew"] as const).map((mode) =>
      builtIn(`${mode}environment`, { execute: (tex, caller) => newEnvironment(tex, caller, mode) }),
    ),
    builtIn("@protected@testopt", {
      expand(tex, caller) {
        const [outer, inner, optional] = [1, 2, 3].map(() => readArgument(tex, caller));
        const protect = tex.cs("protect");
        tex.input.push(
          tex.meanings.get(protect) === RELAX ? call(tex, "@testopt", inner, optional) : [protect, ...outer],
        );
      },
    }),
    builtIn("@testopt", {
      execute(tex, caller) {
        const [inner, optional] = [readArgument(tex, caller), readArgument(tex, caller)];
        tex.input.push(
          isNext(tex, LEFT_BRACKET) ? inner : [...inner, LEFT_BRACKET, ...braced(optional), RIGHT_BRACKET],
        );
      },
    }),
  ];
}
