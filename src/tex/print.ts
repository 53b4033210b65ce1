import type { EngineName } from "./engine";
import type { Machine } from "./machine";
import { MacroCatcode } from "./meaning";
import {
  Catcode,
  catcodeOf,
  charCodeOf,
  charOf,
  codeOf,
  isControlSequence,
  type Token,
  type Tokens,
} from "./token";

export function escapeText(tex: Machine): string {
  const code = tex.escapeChar.value;
  return code < 0 || code > tex.engine.maxCharCode ? "" : String.fromCodePoint(code);
}

/** As `\string`. */
export function tokenToString(tex: Machine, token: Token): string {
  if (!isControlSequence(token)) return charOf(token);
  const escape = escapeText(tex);
  const name = tex.names.name(token);
  return name === "" ? `${escape}csname${escape}endcsname` : escape + printedName(tex, name);
}

/** LuaTeX prints a name as a C string, which ends at a null character. */
export function printedName(tex: Machine, name: string): string {
  return tex.engine.name === "luatex" ? name.split("\0", 1)[0] : name;
}

/** Whether the name is one character that is not a letter now. */
export function isControlSymbol(tex: Machine, name: string): boolean {
  const code = codeOf(name);
  return name.length === (code > 0xffff ? 2 : 1) && tex.catcodes.get(code) !== Catcode.letter;
}

/** XeTeX measures the name in UTF-16, so it takes a character above U+FFFF for a word. */
function printsSpaceAfter(tex: Machine, name: string): boolean {
  return !isControlSymbol(tex, name) || (name.length > 1 && tex.engine.name === "xetex");
}

/** As `\detokenize`: a space follows each control word, and parameter characters are doubled. */
export function detokenize(tex: Machine, tokens: Tokens): string {
  const pieces = tokens.map((token) => {
    const text = tokenToString(tex, token);
    if (isControlSequence(token)) return printsSpaceAfter(tex, tex.names.name(token)) ? `${text} ` : text;
    return catcodeOf(token) === Catcode.parameter ? text + text : text;
  });
  return pieces.join("");
}

/** As TeX displays a list, which may be a macro's parameter text or body. It stops soon after `limit` characters. */
export function showTokens(tex: Machine, tokens: Tokens, limit = Infinity): string {
  let text = "";
  let parameters = 0;
  for (const token of tokens) {
    if (text.length >= limit) return `${text}${escapeText(tex)}ETC.`;
    if (catcodeOf(token) === MacroCatcode.parameter) text += charOf(token) + ++parameters;
    else if (catcodeOf(token) === MacroCatcode.argument) text += `#${charCodeOf(token)}`;
    else text += detokenize(tex, [token]);
  }
  return text;
}

/** The `^^` notation of a character below 256. */
export function caretNotation(code: number): string {
  return `^^${code < 128 ? String.fromCharCode(code ^ 64) : code.toString(16)}`;
}

/* eslint-disable no-control-regex */
const UNPRINTABLE: Readonly<Record<EngineName, RegExp>> = {
  pdftex: /[\0-\x08\x0c-\x1f\x7f]/g,
  xetex: /[\0-\x09\x0b-\x1f\x7f-\x9f]/g,
  luatex: /[\0-\x08\x0b\x0c\x0e-\x1f]/g,
};
/* eslint-enable no-control-regex */

/** Text as the engine writes it to the terminal or a file: most control characters in `^^` notation. */
export function printable(text: string, engine: EngineName = "pdftex"): string {
  return text.replace(UNPRINTABLE[engine], (char) => caretNotation(codeOf(char)));
}
