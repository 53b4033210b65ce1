// Until 2021 a result got the braces that even out their numbers, whatever their order.
import * as flag from "../../expl3/flag";
import * as group from "../../expl3/group";
import { msgError } from "../../expl3/msg";
import * as tl from "../../expl3/tl";
import { Derailment } from "../../tex/errors";
import { LEFT_BRACE, RIGHT_BRACE, braceStep, type Token, type Tokens } from "../../tex/token";
import { addBraces } from "../functions/braces";
import { extractCheck, extractSeqAux, extractSeqItems } from "../functions/extract-seq";
import { groupEndReplace } from "../functions/replace";
import type { RegexMachine } from "../machine";
import { patch, redefine } from "../macro";
import { Expansion } from "../replace/expansion";
import { querySubmatch, submatchBalance } from "../replace/query";
import type { Changes } from "./index";
import { canBeTypeset } from "./typesetting";

function misplacedBraces(): never {
  throw new Derailment(
    "Too many }'s.",
    "The braces of the result do not pair up, and this release cannot repair that.",
  );
}

/** A brace that closes too early ends the value. The rest goes into the document, at once or when an item is used. */
function upToStrayBrace(r: RegexMachine, tokens: Tokens): Tokens {
  if (tl.braceDepths(tokens).final !== 0) misplacedBraces();
  let depth = 0;
  const end = tokens.findIndex((token) => (depth += braceStep(token)) < 0);
  if (end < 0) return tokens;
  return canBeTypeset(r, tokens.slice(end)) ? tokens.slice(0, end) : misplacedBraces();
}

/** An item that lacks right braces, which only overwritten balances allow, takes in the items after it. */
function itemsAsRead(r: RegexMachine, items: readonly Tokens[]): Tokens[] {
  const read: Tokens[] = [];
  let open: Tokens | undefined;
  for (const item of items) {
    open = open?.concat(RIGHT_BRACE, r.cs("__seq_item:n"), LEFT_BRACE, item) ?? item;
    if (tl.braceDepths(open).final > 0) continue;
    read.push(upToStrayBrace(r, open));
    open = undefined;
  }
  return open === undefined ? read : misplacedBraces();
}

export const BRACES: Changes = {
  repairsMisorderedBraces(r) {
    // The message counted the submatches that lack braces, and not the braces.
    redefine(r, extractSeqAux, (r, entry) => {
      const item: Token[] = [];
      const balance = submatchBalance(r, entry);
      if (balance !== 0) flag.raise(balance < 0 ? r.beginFlag : r.endFlag);
      querySubmatch(r, item, entry);
      return [...addBraces(Math.max(-balance, 0), item, Math.max(balance, 0))];
    });
    redefine(r, extractCheck, (_, item) => item);
    patch(r, extractSeqItems, (previous) => (r, result, items) => previous(r, result, itemsAsRead(r, items)));
    redefine(r, groupEndReplace, (r, variable, result) => {
      const [left, right] = [Math.max(-r.balance.value, 0), Math.max(r.balance.value, 0)];
      if (left + right > 0) msgError(r, r.messages.resultUnbalanced("replacing", left, right));
      const expansion = new Expansion(r, result);
      expansion.run(Infinity);
      const value = upToStrayBrace(r, addBraces(left, expansion.tokens, right));
      group.end(r);
      tl.set(variable, value);
    });
  },
};
