import type { Machine } from "../tex/machine";
import { printedName, tokenToString } from "../tex/print";
import { codeOf, type Token } from "../tex/token";

/** As `\cs_to_str:N`, with the usual escape character. The empty name keeps the second of its backslashes. */
export function csToStr(tex: Machine, token: Token): string {
  const name = tex.names.name(token);
  return name === "" ? tokenToString(tex, token).slice(1) : printedName(tex, name);
}

/** As `\str_map_function:nN`, by character code. */
export function strCodes(text: string): number[] {
  const codes: number[] = [];
  for (const char of text) codes.push(codeOf(char));
  return codes;
}
