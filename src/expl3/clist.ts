import { SPACE, braced, otherToken, unbraced, type Tokens } from "../tex/token";
import { joinWith, splitAt, trimSpaces } from "./tl";

export const COMMA: Tokens = [otherToken(",")];

/** The items of a comma list as a user types it: trimmed, without blank ones, less one pair of braces. */
export function parseClist(tokens: Tokens): Tokens[] {
  return splitAt(tokens, COMMA)
    .map(trimSpaces)
    .filter((item) => item.length > 0)
    .map(unbraced);
}

/** The items of a variable, which was tidied when it was set. */
export function clistItems(tokens: Tokens): Tokens[] {
  return tokens.length === 0 ? [] : splitAt(tokens, COMMA).map(unbraced);
}

function needsBraces(item: Tokens): boolean {
  const hasOuterSpace = item[0] === SPACE || item.at(-1) === SPACE;
  return item.length === 0 || hasOuterSpace || unbraced(item) !== item || splitAt(item, COMMA, 1).length > 1;
}

/** What a comma list variable holds. */
export function clistTokens(items: readonly Tokens[]): Tokens {
  return joinWith(
    items.map((item) => (needsBraces(item) ? braced(item) : item)),
    COMMA,
  );
}
