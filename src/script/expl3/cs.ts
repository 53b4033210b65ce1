import { meaningAsRead } from "../../tex/expand";
import { readArgument } from "../../tex/macro-call";
import { meaningOf, sameMeaning, type Macro } from "../../tex/meaning";
import { escapeText, tokenToString } from "../../tex/print";
import { macroText, meaningText, type MacroText } from "../../tex/run/meaning-text";
import { scanDefinable } from "../../tex/run/scan";
import { scanMacro, undelimitedParameters } from "../../tex/run/scan-tokens";
import {
  END_OF_INPUT,
  braced,
  isControlSequence,
  stringTokens,
  type Token,
  type Tokens,
} from "../../tex/token";
import { codingError, exists } from "../../expl3/checks";
import { alias, builtIn, call, command, expandable, splitName } from "./binding";
import type { Expl3Binding, Expl3Interpreter } from "./binding";
import { boolToken, caseSwitch, predicate } from "./conditional";
import { evaluate } from "./int-expression";
import { showers } from "./show";
import { announce, define, signatureOf } from "./variables";
import { nameOf } from "./variants";
import { known } from "../../tex/run/job";
import { exactMeaning } from "../../tex/run/primitives/expansion";

export const SCOPES = ["new", "set", "gset"] as const;
const MAX_ARGUMENTS = 9;

/** The macro that `\def` makes of a parameter text and a body. */
export function makeMacro(tex: Expl3Interpreter, name: Token, parameters: Tokens, body: Tokens): Macro {
  tex.input.push([...parameters, ...braced(body)]);
  return { ...scanMacro(tex, name, false), long: true };
}

/** The parameter text for so many arguments, or `undefined` after an error. */
function parametersFor(tex: Expl3Interpreter, name: Token, count: number): Tokens | undefined {
  if (count >= 0 && count <= MAX_ARGUMENTS) return undelimitedParameters(count);
  const shown = tokenToString(tex, name);
  codingError(
    tex,
    "kernel/bad-number-of-arguments",
    `Function '${shown}' cannot be defined with ${count} arguments.`,
    `LaTeX has been asked to define a function '${shown}' with ${count} arguments. ` +
      "TeX allows between 0 and 9 arguments for a single function.",
  );
  return undefined;
}

/** The parameter text that a function's signature calls for, or `undefined` after an error. */
export function parametersFromSignature(tex: Expl3Interpreter, name: Token): Tokens | undefined {
  const [, signature] = signatureOf(tex, name);
  if (signature === undefined) return undefined;
  const others = signature.replace(/[NnTF]/g, "");
  if (others === "") return parametersFor(tex, name, signature.length);
  const shown = tokenToString(tex, name);
  codingError(
    tex,
    "kernel/non-base-function",
    `Function '${shown}' is not a base function`,
    "Functions defined through \\cs_new:Nn must have a signature consisting of only normal arguments 'N' and 'n'. " +
      `The signature '${signature}' of '${shown}' contains other arguments '${others}'. To define variants use ` +
      "\\cs_generate_variant:Nn and to define other functions use \\cs_new:Npn.",
  );
  return undefined;
}

function definers(scope: (typeof SCOPES)[number], suffix: string, letter: "n" | "e" | "x"): Expl3Binding[] {
  const base = `cs_${scope}${suffix}`;
  const prefixes = { long: !suffix.includes("nopar"), protected: suffix.includes("protected") };
  return [
    builtIn(`${base}:Np${letter}`, {
      takes: Number(scope === "new"),
      execute(tex, caller) {
        const given = scope === "new" ? readArgument(tex, caller) : [];
        if (given.length > 0) announce(tex, given[0]);
        tex.input.push(given);
        const name = scanDefinable(tex);
        define(tex, name, { ...scanMacro(tex, name, letter !== "n"), ...prefixes }, scope !== "set");
      },
    }),
    command(`${base}:N${letter}`, (tex, name, body) => {
      const parameters = parametersFromSignature(tex, name);
      return parameters && call(tex, `${base}:Np${letter}`, name, ...parameters, body);
    }),
  ];
}

/** Like `\let`, it takes the very next token for the source, even a brace or a space. */
function copier(scope: (typeof SCOPES)[number]): Expl3Binding {
  return builtIn(`cs_${scope}_eq:NN`, {
    execute(tex, caller) {
      const [name = tex.cs("scan_stop:")] = readArgument(tex, caller);
      if (scope === "new") announce(tex, name);
      define(tex, name, meaningAsRead(tex, known(tex, tex.input.next())), scope !== "set");
    },
  });
}

function macroPart(name: string, part: keyof MacroText): Expl3Binding {
  return expandable(`cs_${name}_spec:N`, (tex, token) => {
    const text = macroText(tex, exactMeaning(tex, token))?.[part];
    return text === undefined
      ? [tex.cs("scan_stop:")]
      : part === "prefixes" && text !== ""
        ? `${text} `
        : text;
  });
}

function withoutEscape(tex: Expl3Interpreter, token: Token): string {
  const text = token === END_OF_INPUT ? "" : tokenToString(tex, token);
  return [...text].slice(isControlSequence(token) && escapeText(tex) === "" ? 0 : 1).join("");
}

function useIfExists(tex: Expl3Interpreter, token: Token): Tokens | false {
  return exists(tex, token) && [token];
}

function describe(tex: Expl3Interpreter, token: Token): string {
  return tex.saveStack.inGroup(() => {
    tex.escapeChar.set("\\".charCodeAt(0));
    return `${tokenToString(tex, token)}=${meaningText(tex, exactMeaning(tex, token, true))}`;
  });
}

export function csBindings(): readonly Expl3Binding[] {
  return [
    ...SCOPES.flatMap((scope) => [
      ...["", "_nopar", "_protected", "_protected_nopar"].flatMap((suffix) =>
        (["n", "e", "x"] as const).flatMap((letter) => definers(scope, suffix, letter)),
      ),
      copier(scope),
    ]),
    command("cs_generate_from_arg_count:NNnn", (tex, name, definer, count, body) => {
      const parameters = parametersFor(tex, name, evaluate(tex, count));
      return parameters && [definer, name, ...parameters, ...braced(body)];
    }),
    command("cs_undefine:N", (tex, name) => define(tex, name, undefined, true)),
    ...predicate("cs_if_exist:N", exists),
    ...predicate("cs_if_exist:c", (tex, name) => exists(tex, known(tex, nameOf(tex, name)))),
    ...predicate("cs_if_free:N", (tex, token) => !exists(tex, token)),
    ...predicate("cs_if_free:c", (tex, name) => !exists(tex, known(tex, nameOf(tex, name)))),
    ...predicate("cs_if_eq:NN", (tex, a, b) => sameMeaning(meaningOf(tex, a), meaningOf(tex, b))),
    ...caseSwitch("cs_if_exist_use:N", useIfExists),
    ...caseSwitch("cs_if_exist_use:c", (tex, name) => useIfExists(tex, known(tex, nameOf(tex, name)))),
    builtIn("cs_to_str:N", {
      expand: (tex) => tex.input.push(stringTokens(withoutEscape(tex, tex.input.next()))),
    }),
    expandable("cs_split_function:N", (tex, token) => {
      const [base, signature] = splitName(withoutEscape(tex, token));
      return [
        ...braced(stringTokens(base)),
        ...braced(stringTokens(signature ?? "")),
        boolToken(tex, signature !== undefined),
      ];
    }),
    macroPart("prefix", "prefixes"),
    macroPart("parameter", "parameters"),
    macroPart("argument", "parameters"),
    macroPart("replacement", "body"),
    alias("cs_meaning:N", "meaning"),
    expandable("cs_meaning:c", (tex, name) => meaningText(tex, exactMeaning(tex, nameOf(tex, name)))),
    ...showers("cs", "N", describe),
    ...showers("cs", "c", (tex, name) => describe(tex, nameOf(tex, name))),
    alias("cs:w", "csname"),
    alias("cs_end:", "endcsname"),
  ];
}
