// The public functions that make, set and show regex variables.
import { checkFree, checkedValue } from "../../expl3/checks";
import { toStr } from "../../expl3/str";
import { tokenToString } from "../../tex/print";
import type { Token, Tokens } from "../../tex/token";
import { compile } from "../compile/compile";
import type { RegexMachine } from "../machine";
import { macro, routine } from "../macro";
import { NO_MATCH_REGEX, type Regex } from "../regex";
import { regexTokens } from "../regex-tokens";
import { setRegexVariable } from "../regex-variable";
import { Arguments } from "../show/arguments";
import { cleanRegex } from "../show/clean";
import { show } from "../show/show";

export const regexNew = macro("regex_new:N", (r, variable: Token): void => {
  checkFree(r, variable);
  setRegexVariable(r, variable, NO_MATCH_REGEX, true);
});

/** What the three setters, and the API, do with their text. */
export const compileForVariable = routine((r, text: Tokens): void => compile(r, text));

export const regexSet = macro("regex_set:Nn", (r, variable: Token, text: Tokens): void => {
  compileForVariable(r, text);
  setRegexVariable(r, variable, r.internalRegex.value);
});

export const regexGset = macro("regex_gset:Nn", (r, variable: Token, text: Tokens): void => {
  compileForVariable(r, text);
  setRegexVariable(r, variable, r.internalRegex.value, true);
});

export const regexConst = macro("regex_const:Nn", (r, variable: Token, text: Tokens): void => {
  compileForVariable(r, text);
  checkFree(r, variable);
  setRegexVariable(r, variable, r.internalRegex.value, true);
});

/** The text of the `show` message, not wrapped and with no final period. An empty regex passes for a variable. */
export function showMessage(r: RegexMachine, regex: Regex, text: string, variableName = ""): string {
  return `> Compiled regex ${text === "" ? `variable ${variableName}` : `{${text}}`}:${show(r, regex)}`;
}

/** Gives the message, which the caller shows or logs. */
export const showText = macro("__regex_show:Nn", (r, text: Tokens): string => {
  compile(r, text);
  return showMessage(r, r.internalRegex.value, toStr(r, text));
});

/** The same for a variable, or `undefined` after an error if it is not a valid regex. */
export const showVariable = macro("__regex_show:NN", (r, variable: Token): string | undefined => {
  let regex = NO_MATCH_REGEX;
  const clean = (tokens: Tokens): Tokens => regexTokens(r, (regex = cleanRegex(r, new Arguments(r, tokens))));
  return checkedValue(r, variable, "regex", clean) && showMessage(r, regex, "", tokenToString(r, variable));
});
