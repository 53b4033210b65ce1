import type { TokenList } from "../../api/token-list";
import { CATEGORY_NAMES } from "../../advice/words";
import { CATEGORY_LETTERS } from "../../l3regex/regex";
import { fromEngineText } from "../../tex/engine";
import type { Machine } from "../../tex/machine";
import { tokenToString } from "../../tex/print";
import { catcodeOf, charCodeOf, isControlSequence, type Token } from "../../tex/token";
import { visibleToken } from "../../io/visible";

/** The token comes last: its width on a terminal is not known. */
function row(index: string, code: string, catcode: string, category: string, token: string): string {
  return [index.padStart(5), code.padStart(7), catcode.padStart(7), category.padEnd(18), token].join("  ");
}

function tokenRow(tex: Machine, token: Token, index: number): string {
  const letter = CATEGORY_LETTERS[catcodeOf(token)];
  const [code, catcode] = isControlSequence(token)
    ? ["", ""]
    : [charCodeOf(token), catcodeOf(token)].map(String);
  const text = visibleToken(fromEngineText(tex.engine, tokenToString(tex, token)));
  return row(String(index + 1), code, catcode, `${letter} ${CATEGORY_NAMES[letter]}`, text);
}

/** A heading, and a line for each token. */
export function tokenTable({ machine, packed }: TokenList): string[] {
  const rows = packed.map((token, index) => tokenRow(machine, token, index));
  return [row("#", "code", "catcode", "category", "token"), ...rows];
}
