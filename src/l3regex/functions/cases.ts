// The list that a case function takes.
import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import { toStr } from "../../expl3/str";
import { tokenToString } from "../../tex/print";
import type { Tokens } from "../../tex/token";
import { tlOddItems } from "../helpers/general";
import type { RegexMachine } from "../machine";
import type { RegexArgument } from "../regex-variable";

export interface Cases {
  /** In turn, a regex and its code or its replacement. */
  readonly items: readonly (RegexArgument | Tokens)[];
  /** The list as it was written. */
  readonly tokens: Tokens;
}

/** The regexes, or `undefined` after an error if one has no partner. */
export function regexesOf(
  r: RegexMachine,
  name: string,
  { items, tokens }: Cases,
): RegexArgument[] | undefined {
  if (!int.ifOdd(items.length)) return tlOddItems(r, items) as RegexArgument[];
  msgError(r, r.messages.caseOdd(`${tokenToString(r, r.cs(name))}(TF)`, items.length, toStr(r, tokens)));
  return undefined;
}

/** What goes with the regex that has matched. */
export function chosenItem(r: RegexMachine, { items }: Cases): Tokens {
  return items[2 * r.case.value - 1] as Tokens;
}
