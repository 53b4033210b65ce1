// Regex variables: macros that hold the compiled form as tokens.
import { msgError } from "../../expl3/msg";
import { tlSet } from "../../expl3/tl";
import { detokenize, tokenToString } from "../../tex/print";
import type { Token, Tokens } from "../../tex/token";
import { cleanRegex, sameTokens } from "../clean";
import { compile } from "../compile/compile";
import type { RegexMachine } from "../machine";
import { NO_MATCH_REGEX, type Regex } from "../regex";
import { regexTokens } from "../regex-tokens";
import { show } from "../show";

const CODING_ERROR = "This is a coding error.\n\n";

function checkFree(tex: RegexMachine, variable: Token): void {
  if (tex.meanings.get(variable) === undefined) return;
  const name = tokenToString(tex, variable);
  msgError(tex, {
    name: "kernel/command-already-defined",
    text: `Control sequence ${name} already defined.`,
  });
}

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
  const name = tokenToString(tex, variable);
  const meaning = tex.meanings.get(variable);
  if (meaning === undefined) {
    const help = `${CODING_ERROR}LaTeX has been asked to show a variable ${name}, but this has not been defined yet.`;
    msgError(tex, { name: "kernel/variable-not-defined", text: `Variable ${name} undefined.`, help });
    return undefined;
  }
  const value = meaning.kind === "macro" ? meaning.body : [variable];
  const regex = cleanRegex(tex, value);
  const cleaned = regexTokens(tex, regex);
  if (sameTokens(value, cleaned)) return showMessage(tex, regex, "", name);
  const help = badTypeHelp(name, detokenize(tex, value), detokenize(tex, cleaned));
  msgError(tex, { name: "kernel/bad-type", text: `Variable '${name}' is not a valid regex.`, help });
  return undefined;
}

function badTypeHelp(name: string, value: string, cleaned: string): string {
  const start = `${CODING_ERROR}The variable '${name}' with ${cleaned === "" ? "meaning" : "value"}\n\n    ${value}\n\n`;
  const fault = value === cleaned ? "category codes." : `internal structure:\n\n    ${cleaned}`;
  const but = cleaned === "" ? "it is not a short macro." : `it does not have the correct ${fault}`;
  return `${start}should be a regex variable, but ${but}`;
}
