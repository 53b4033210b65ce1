// Argument variants. Each is a macro that hands its base function to `\exp_args:N…`, as in LaTeX.
import { scanCsname, scanName } from "../../tex/expand";
import { readArgument } from "../../tex/macro-call";
import { isExpandable, meaningOf, type Macro, type Meaning } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { Unsupported } from "../../tex/run/job";
import { checkSteps, expandNext } from "../../tex/run/primitives/expansion";
import { actingCatcode, nextAfterExpansion } from "../../tex/run/scan";
import { expandFully, scanRestOfText } from "../../tex/run/scan-tokens";
import { Catcode, RIGHT_BRACE, braced, isDefinable, type Token, type Tokens } from "../../tex/token";
import { codingError, exists } from "../../expl3/checks";
import { parseClist } from "../../expl3/clist";
import { msgError } from "../../expl3/msg";
import { valueOf } from "../../expl3/tl";
import { argumentCount, builtIn, command, expandable, readParameterText, splitName } from "./binding";
import type { Expl3Binding, Expl3Interpreter } from "./binding";
import { formName } from "./conditional";
import { declare, signatureOf } from "./variables";

/** The letter of the base function that each letter can stand for. */
const BASE_LETTERS: Readonly<Record<string, string>> = {
  c: "N",
  o: "n",
  V: "n",
  v: "n",
  f: "n",
  e: "n",
  x: "n",
};

/** The name that these tokens spell, which stays undefined if it is. */
export function nameOf(tex: Expl3Interpreter, tokens: Tokens): Token {
  tex.input.push([...tokens, tex.cs("cs_end:")]);
  return tex.cs(scanName(tex));
}

function csnameOf(tex: Expl3Interpreter, tokens: Tokens): Token {
  tex.input.push([...tokens, tex.cs("cs_end:")]);
  return scanCsname(tex);
}

/** Leaves the value of a variable in the input. A macro is expanded once, and may take arguments there. */
function pushValue(tex: Expl3Interpreter, variable: Token): void {
  const meaning = meaningOf(tex, variable);
  if (isDefinable(variable) && (meaning === undefined || !isExpandable(meaning)))
    return tex.input.push(valueOf(tex, variable));
  tex.input.push([variable]);
  expandNext(tex);
}

/** As in LaTeX, `f` expansion is TeX's search for the space after a number. It takes protected macros apart. */
function expandToSpace(tex: Expl3Interpreter): void {
  const token = nextAfterExpansion(tex);
  checkSteps(tex, token);
  if (actingCatcode(tex, token) !== Catcode.space) tex.input.back(token);
}

/** Expands an argument as its letter says, and leaves the result in the input. */
function pushExpanded(tex: Expl3Interpreter, letter: string, tokens: Tokens, caller: Token): void {
  if (letter === "c") tex.input.push([csnameOf(tex, tokens)]);
  else if (letter === "v") pushValue(tex, csnameOf(tex, tokens));
  else if (letter === "e") tex.input.push(expandFully(tex, caller, tokens));
  else if (letter === "x") tex.input.push(expandFully(tex, tex.cs("l__exp_internal_tl"), tokens, []));
  else if (letter === "V" && tokens.length > 0) {
    tex.input.push(tokens.slice(1));
    pushValue(tex, tokens[0]);
  } else {
    tex.input.push(tokens);
    if (letter === "o") expandNext(tex);
    if (letter === "f") expandToSpace(tex);
  }
}

export function expandArgument(tex: Expl3Interpreter, letter: string, tokens: Tokens, caller: Token): Tokens {
  tex.input.push([RIGHT_BRACE]);
  pushExpanded(tex, letter, tokens, caller);
  return scanRestOfText(tex, caller);
}

/** `\exp_args:N…` and `\exp_last_unbraced:N…` with any signature. */
export function argumentExpander(name: string): Expl3Binding | undefined {
  const [, family, letters] = /^exp_(args|last_unbraced):(N[NncoVvfexpTF]*)$/.exec(name) ?? [];
  if (letters === undefined) return undefined;
  const expand = (tex: Expl3Interpreter, caller: Token): void => {
    const results = [...letters].map((letter, index) => {
      const tokens = letter === "p" ? readParameterText(tex) : readArgument(tex, caller);
      if (letter === "N" || letter === "p") return tokens;
      if (family === "last_unbraced" && index === letters.length - 1) {
        pushExpanded(tex, letter, tokens, caller);
        return [];
      }
      const result = letter in BASE_LETTERS ? expandArgument(tex, letter, tokens, caller) : tokens;
      return letter === "c" ? result : braced(result);
    });
    tex.input.push(results.flat());
  };
  return builtIn(name, letters.includes("x") ? { execute: expand, takes: argumentCount(name) } : { expand });
}

/** The signature of the `\exp_args:N…` that turns one signature into the other. */
function changedLetters(from: string, to: string): string {
  const letters = [...to].map((letter, index) =>
    letter !== from[index] || "Np".includes(letter) ? letter : "n",
  );
  return letters.slice(0, [...to].findLastIndex((letter, index) => letter !== from[index]) + 1).join("");
}

function variantMacro(
  tex: Expl3Interpreter,
  base: Token,
  baseMeaning: Meaning | undefined,
  from: string,
  to: string,
): Macro {
  const changed = changedLetters(from, to);
  const isProtected = (baseMeaning?.kind === "macro" && baseMeaning.protected) || !isExpandable(baseMeaning);
  const body = [tex.cs(`exp_args:N${changed}`), base];
  return { kind: "macro", body, long: true, protected: isProtected || changed.includes("x") };
}

/** The meaning of a variant, if `isBound` knows its base function. */
export function kernelVariant(
  tex: Expl3Interpreter,
  name: string,
  isBound: (name: string) => boolean,
  meaningOfBase = (base: string): Meaning | undefined => tex.initialMeaning(base),
): Macro | undefined {
  const [base, signature = ""] = splitName(name);
  const candidates = [/c/g, /[coVvfex]/g].map((letters) =>
    signature.replace(letters, (letter) => BASE_LETTERS[letter]),
  );
  const from = candidates.find((candidate) => candidate !== signature && isBound(`${base}:${candidate}`));
  if (from === undefined) return undefined;
  return variantMacro(tex, tex.cs(`${base}:${from}`), meaningOfBase(`${base}:${from}`), from, signature);
}

/** Reports what is wrong with a variant, and says whether LaTeX makes it all the same. */
function checkVariant(tex: Expl3Interpreter, base: Token, from: string, to: string): boolean {
  const name = tokenToString(tex, base);
  const request = `LaTeX has been asked to create a variant of the function '${name}' with a signature starting with '${to}', but`;
  if (to.length > from.length) {
    const text = `Variant form '${to}' longer than base signature of '${name}'.`;
    return codingError(
      tex,
      "kernel/variant-too-long",
      text,
      `${request} that is longer than the signature (part after the colon) of '${name}'.`,
    );
  }
  for (const [index, letter] of [...to].entries()) {
    const old = from[index];
    if (old === (BASE_LETTERS[letter] ?? letter) || (old === letter && !(letter in BASE_LETTERS))) continue;
    const change = `an argument from type '${old}' to type '${letter}'`;
    if (old !== letter && !("Nn".includes(old) && (letter in BASE_LETTERS || "Nn".includes(letter)))) {
      const text = `Variant form '${to}' invalid for base form '${name}'.`;
      return codingError(tex, "kernel/invalid-variant", text, `${request} cannot change ${change}.`);
    }
    const advice =
      old === "n"
        ? `use a '${letter === "c" ? "v" : "V"}' variant?`
        : old === "N"
          ? "base form only accepts a single token argument."
          : "base form is already a variant.";
    const text = `Variant form '${to}' deprecated for base form '${name}'. One should not change ${change}: ${advice}`;
    msgError(tex, { name: "kernel/deprecated-variant", text });
  }
  return true;
}

function generateVariants(tex: Expl3Interpreter, base: Token, variants: Tokens): void {
  const [name, from] = signatureOf(tex, base);
  if (from === undefined) return;
  for (const to of parseClist(variants).map((variant) => detokenize(tex, variant).replaceAll(" ", ""))) {
    const variant = tex.cs(`${name}:${to}${from.slice(to.length)}`);
    if (!checkVariant(tex, base, from, to) || exists(tex, variant)) continue;
    if (/[^NncoVvfexpTF]/.test(changedLetters(from, to)))
      throw new Unsupported(`variants with the signature ${to}`);
    declare(tex, variant, variantMacro(tex, base, meaningOf(tex, base), from, to));
  }
}

export function variantsBindings(): readonly Expl3Binding[] {
  return [
    command("cs_generate_variant:Nn", generateVariants),
    command("prg_generate_conditional_variant:Nnn", (tex, base, variants, forms) => {
      const [name, signature] = signatureOf(tex, base);
      if (signature === undefined) return;
      for (const form of parseClist(forms)) {
        generateVariants(tex, tex.cs(formName(`${name}:${signature}`, detokenize(tex, form))), variants);
      }
    }),
    expandable("exp_last_two_unbraced:Noo", (tex, name, ...args) => [
      name,
      ...args.flatMap((tokens) => expandArgument(tex, "o", tokens, name)),
    ]),
    command("exp_args_generate:n", () => undefined),
  ];
}
