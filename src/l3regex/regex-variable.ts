// Regex variables: macros that hold the compiled form as tokens. The port runs the typed data that they stand for.
import * as group from "../expl3/group";
import { tlSet } from "../expl3/tl";
import { Derailment } from "../tex/errors";
import { tokenToString } from "../tex/print";
import { Catcode, SPACE, catcodeOf, sameTokens, type Token, type Tokens } from "../tex/token";
import type { RegexMachine } from "./machine";
import { patch, withObserver } from "./macro";
import type { Regex } from "./regex";
import { regexTokens } from "./regex-tokens";
import { cleanExactCs, cleanRegex } from "./show/clean";
import { Arguments } from "./show/arguments";

/** What the `N` variants take: a variable, or a regex that was compiled before. */
export type CompiledArgument = { readonly variable: Token } | { readonly compiled: Regex };
export type RegexArgument = { readonly text: Tokens } | CompiledArgument;

/** The regex that each list of tokens was written from or read as. */
const KNOWN = new WeakMap<Tokens, Regex>();

export function setRegexVariable(r: RegexMachine, variable: Token, regex: Regex, global = false): void {
  const tokens = regexTokens(r, regex);
  KNOWN.set(tokens, regex);
  tlSet(r, variable, tokens, global);
}

/** The regex that these tokens are exactly the compiled form of, if there is one. */
export function readRegex(r: RegexMachine, tokens: Tokens): Regex | undefined {
  if (!KNOWN.has(tokens)) {
    // LaTeX just runs the tokens, so that reading them is no step of the original, and leaves spaces as they are.
    group.begin(r);
    patch(r, cleanExactCs, (clean) => (r, names) => ({
      ...clean(r, names),
      otherSpaces: !names.includes(SPACE),
    }));
    const regex = withObserver(r, undefined, () => cleanRegex(r, new Arguments(r, tokens)));
    group.end(r);
    if (regex.length > 0 && sameTokens(regexTokens(r, regex), tokens)) KNOWN.set(tokens, regex);
  }
  return KNOWN.get(tokens);
}

function isText(token: Token): boolean {
  return token === SPACE || catcodeOf(token) === Catcode.letter || catcodeOf(token) === Catcode.other;
}

/** LaTeX typesets a variable that holds mere text, and builds an automaton without a branch. */
export function regexIn(r: RegexMachine, argument: CompiledArgument): Regex {
  if ("compiled" in argument) return argument.compiled;
  const meaning = r.meanings.get(argument.variable);
  if (meaning?.kind === "macro") {
    const regex = meaning.body.every(isText) ? [] : readRegex(r, meaning.body);
    if (regex !== undefined) return regex;
  }
  throw new Derailment(
    meaning === undefined ? "Undefined control sequence." : "Missing number, treated as zero.",
    `${tokenToString(r, argument.variable)} does not hold a usable compiled regex.`,
  );
}
