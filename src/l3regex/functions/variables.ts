// Regex variables: macros that hold the compiled form as tokens.
import { checkFree, checkedValue } from "../../expl3/checks";
import { tlSet } from "../../expl3/tl";
import { detokenize, tokenToString } from "../../tex/print";
import type { Token, Tokens } from "../../tex/token";
import { cleanRegex } from "../clean";
import { compile } from "../compile/compile";
import type { RegexMachine } from "../machine";
import { NO_MATCH_REGEX, type Regex } from "../regex";
import { regexTokens } from "../regex-tokens";
import { show } from "../show";

export function setRegexVariable(tex: RegexMachine, variable: Token, regex: Regex, global = false): void {
  tlSet(tex, variable, regexTokens(tex, regex), global);
}

/** @macro \regex_new:N */
export function regexNew(tex: RegexMachine, variable: Token): void {
  checkFree(tex, variable);
  setRegexVariable(tex, variable, NO_MATCH_REGEX, true);
}

/** @macro \regex_set:Nn \regex_gset:Nn */
export function regexSet(tex: RegexMachine, variable: Token, text: Tokens, global = false): void {
  setRegexVariable(tex, variable, compile(tex, text), global);
}

/** @macro \regex_const:Nn */
export function regexConst(tex: RegexMachine, variable: Token, text: Tokens): void {
  const regex = compile(tex, text);
  checkFree(tex, variable);
  setRegexVariable(tex, variable, regex, true);
}

/** The text of the `show` message, not wrapped and with no final period. An empty regex passes for a variable. */
export function showMessage(tex: RegexMachine, regex: Regex, text: string, variableName = ""): string {
  return `> Compiled regex ${text === "" ? `variable ${variableName}` : `{${text}}`}:${show(tex, regex)}`;
}

/** @macro \regex_show:n \regex_log:n \__regex_show:Nn */
export function regexShow(tex: RegexMachine, text: Tokens): string {
  return showMessage(tex, compile(tex, text), detokenize(tex, text));
}

/**
 * The same for a variable, or `undefined` after an error if it is not a valid regex.
 * @macro \regex_show:N \regex_log:N \__regex_show:NN
 */
export function regexShowVariable(tex: RegexMachine, variable: Token): string | undefined {
  const value = checkedValue(tex, variable, "regex", (tokens) => regexTokens(tex, cleanRegex(tex, tokens)));
  return value && showMessage(tex, cleanRegex(tex, value), "", tokenToString(tex, variable));
}
