import { CHARACTER_KINDS } from "../inspect";
import type { Machine } from "../machine";
import { isExpandable, type Meaning } from "../meaning";
import { escapeText, showTokens } from "../print";
import { catcodeOf, charOf } from "../token";

/** Stands for the code of a macro that is written in TypeScript here. */
const BUILT_IN = "(built in)";

/** How the name of a command that stands for a font begins. */
export const SELECT_FONT = "select font";

/** Whether this stands for a command of LaTeX that the emulator knows only by name. */
export function isLacking(meaning: Meaning | undefined): boolean {
  return meaning !== undefined && "lacking" in meaning;
}

export interface MacroText {
  readonly prefixes: string;
  readonly parameters: string;
  readonly body: string;
}

/** The parts of a macro's `\meaning`, or `undefined` for what is no macro. */
export function macroText(tex: Machine, meaning: Meaning | undefined): MacroText | undefined {
  const prefixes = (isProtected?: boolean, isLong?: boolean): string =>
    (isProtected ? `${escapeText(tex)}protected` : "") + (isLong ? `${escapeText(tex)}long` : "");
  if (meaning?.kind === "macro") {
    if (isLacking(meaning)) return { prefixes: "", parameters: "", body: BUILT_IN };
    const [parameters, body] = [meaning.parameters ?? [], meaning.body].map((list) => showTokens(tex, list));
    return { prefixes: prefixes(meaning.protected, meaning.long), parameters, body };
  }
  if (meaning?.kind !== "primitive" || !meaning.standsForMacro) return undefined;
  return {
    prefixes: prefixes(meaning.protected || !isExpandable(meaning), true),
    parameters: "",
    body: BUILT_IN,
  };
}

/** As `\meaning`. `\show` passes a line end, which it prints after "macro:". */
export function meaningText(tex: Machine, meaning: Meaning | undefined, afterColon = ""): string {
  const macro = macroText(tex, meaning);
  if (macro)
    return `${macro.prefixes}${macro.prefixes && " "}macro:${afterColon}${macro.parameters}->${macro.body}`;
  const escape = escapeText(tex);
  switch (meaning?.kind) {
    case "character":
      return `${CHARACTER_KINDS[catcodeOf(meaning.token)]} ${charOf(meaning.token)}`;
    case "count":
      return `${escape}count${meaning.register}`;
    case "chardef": {
      const command = meaning.isMath ? "mathchar" : "char";
      return `${escape}${command}"${meaning.value.toString(16).toUpperCase()}`;
    }
    case "length":
      return `${escape}${meaning.text.endsWith("mu") ? "muskip" : "dimen"}10`;
    case "primitive":
      return meaning.name.startsWith(SELECT_FONT) ? meaning.name : escape + meaning.name;
    default:
      return "undefined";
  }
}
