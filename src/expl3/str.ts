import type { Machine } from "../tex/machine";
import { detokenize, printedName, tokenToString } from "../tex/print";
import {
  Catcode,
  catcodeOf,
  charCodeOf,
  charToken,
  codeOf,
  stringTokens,
  type Token,
  type Tokens,
} from "../tex/token";

/** As `\cs_to_str:N`, with the usual escape character. The empty name keeps the second of its backslashes. */
export function csToStr(tex: Machine, token: Token): string {
  const name = tex.names.name(token);
  return name === "" ? tokenToString(tex, token).slice(1) : printedName(tex, name);
}

/** As `\tl_to_str:n`. Inside `\csname`, LuaTeX alone does not double a parameter character. */
export function toStr(tex: Machine, tokens: Tokens): string {
  if (tex.engine.name !== "luatex" || tex.namesBeingRead === 0) return detokenize(tex, tokens);
  const plain = (token: Token): Token =>
    catcodeOf(token) === Catcode.parameter ? charToken(charCodeOf(token), Catcode.other) : token;
  return detokenize(tex, tokens.map(plain));
}

/** As `\str_map_inline:nn`, whose code breaks the loop by returning false. Says whether it ran to the end. */
export function mapInline(text: string, code: (char: Token) => boolean): boolean {
  return stringTokens(text).every(code);
}

/** As `\str_map_function:nN`, by character code. */
export function strCodes(text: string): number[] {
  const codes: number[] = [];
  for (const char of text) codes.push(codeOf(char));
  return codes;
}
