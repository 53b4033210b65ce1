// How the machine's data looks in a JavaScript debugger and in `console.log`.
import { fromEngineText } from "./engine";
import type { Machine } from "./machine";
import { detokenize, printable, tokenToString } from "./print";
import { Catcode, END_OF_INPUT, catcodeOf, isControlSequence, type Token, type Tokens } from "./token";

/** Node and VS Code call the method of this name to display an object. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** As TeX's `\meaning` starts, by catcode. */
export const CHARACTER_KINDS: Readonly<Record<number, string>> = {
  [Catcode.beginGroup]: "begin-group character",
  [Catcode.endGroup]: "end-group character",
  [Catcode.mathShift]: "math shift character",
  [Catcode.alignment]: "alignment tab character",
  [Catcode.parameter]: "macro parameter character",
  [Catcode.superscript]: "superscript character",
  [Catcode.subscript]: "subscript character",
  [Catcode.space]: "blank space",
  [Catcode.letter]: "the letter",
  [Catcode.other]: "the character",
  [Catcode.active]: "active character",
};

function tokenDescription(tex: Machine, token: Token): string {
  if (token === END_OF_INPUT) return "end of input";
  const text = tokenToString(tex, token);
  return isControlSequence(token) ? text : `${CHARACTER_KINDS[catcodeOf(token)]} ${text}`;
}

/** One token as `\show` names it, or a list as `\showtokens` prints it. */
export function inspectTokens(tex: Machine, tokens: Token | Tokens): string {
  const text = typeof tokens === "number" ? tokenDescription(tex, tokens) : detokenize(tex, tokens);
  return fromEngineText(tex.engine, printable(text, tex.engine.name));
}
