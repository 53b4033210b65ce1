import { macro } from "../../tex/meaning";
import { tokenToString } from "../../tex/print";
import { sameTokens, type Token, type Tokens } from "../../tex/token";
import { checkedValue } from "../../expl3/checks";
import { COMMA, clistItems, clistTokens, parseClist } from "../../expl3/clist";
import { contents, joinWith, splitAt } from "../../expl3/tl";
import { command, expandable, unexpanded, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { conditional, predicate } from "./conditional";
import { argumentListFunctions, collectionFunctions, itemsOf, listType, useItems } from "./lists";
import { SEQUENCE } from "./seq";
import { listMessage, messageShowers } from "./show";
import { assignment, declare, variableFunctions } from "./variables";

function tidied(list: Tokens): Tokens {
  return clistTokens(parseClist(list));
}

function joined(...lists: Tokens[]): Tokens {
  return joinWith(
    lists.filter((list) => list.length > 0),
    COMMA,
  );
}

function putLeft(tex: Expl3Interpreter, variable: Token, list: Tokens): Tokens {
  return joined(tidied(list), contents(tex, variable));
}

function describe(tex: Expl3Interpreter, name: string, items: readonly Tokens[]): string {
  return listMessage(
    tex,
    `comma list${name}`,
    "items",
    items.map((item) => [item]),
  );
}

export function clistBindings(): readonly Expl3Binding[] {
  return [
    ...variableFunctions("clist"),
    ...collectionFunctions(listType("clist", clistItems, clistTokens)),
    ...argumentListFunctions("clist", parseClist),
    command("clist_const:Nn", (tex, variable, list) => declare(tex, variable, macro(tidied(list)))),
    ...assignment("clist_set:Nn", (_tex, _variable, list) => tidied(list)),
    ...assignment("clist_set_from_seq:NN", (tex, _, seq) => clistTokens(itemsOf(tex, SEQUENCE, seq))),
    ...assignment("clist_put_left:Nn", putLeft),
    ...assignment("clist_push:Nn", putLeft),
    ...assignment("clist_put_right:Nn", (tex, variable, list) =>
      joined(contents(tex, variable), tidied(list)),
    ),
    ...predicate("clist_if_empty:n", (_, list) => parseClist(list).length === 0),
    ...conditional("clist_if_in:nn", (_, list, item) =>
      parseClist(list).some((other) => sameTokens(other, item)),
    ),
    expandable("clist_reverse:n", (tex, list) =>
      unexpanded(tex, joinWith(splitAt(list, COMMA).reverse(), COMMA)),
    ),
    expandable("clist_use:N", (tex, variable) => unexpanded(tex, contents(tex, variable))),
    expandable("clist_use:nn", (tex, list, between) =>
      useItems(tex, parseClist(list), between, between, between),
    ),
    expandable("clist_use:nnnn", (tex, list, two, many, last) =>
      useItems(tex, parseClist(list), two, many, last),
    ),
    ...messageShowers("clist", "n", (tex, list) => describe(tex, "", parseClist(list))),
    ...messageShowers("clist", "N", (tex, variable) => {
      const value = checkedValue(tex, variable, "clist");
      return value && describe(tex, ` ${tokenToString(tex, variable)}`, clistItems(value));
    }),
  ];
}
