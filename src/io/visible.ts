import { caretNotation } from "../tex/print";
import { codeOf } from "../tex/token";

/** A token, character or name with its spaces and control characters made visible. */
export function visibleToken(text: string): string {
  return text.replace(/[\p{Cc}\xa0\xad]/gu, (char) => caretNotation(codeOf(char))).replaceAll(" ", "␣");
}
