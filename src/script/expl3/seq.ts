import { macro } from "../../tex/meaning";
import { tokenToString } from "../../tex/print";
import { expandFully, undelimitedParameters } from "../../tex/run/scan-tokens";
import { braced, unbraced, type Token, type Tokens } from "../../tex/token";
import { checkedValue } from "../../expl3/checks";
import { clistItems, parseClist } from "../../expl3/clist";
import { msgError, msgExpandableError } from "../../expl3/msg";
import { seqItems, seqTokens } from "../../expl3/seq";
import { contents, splitAt, tlItems, trimSpaces } from "../../expl3/tl";
import { call, command, expandable, inBothScopes, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { evaluateBool } from "./bool";
import { conditional } from "./conditional";
import { makeMacro } from "./cs";
import { digits } from "./int";
import { evaluate } from "./int-expression";
import { collectionFunctions, itemsOf, stackFunctions, type ListType } from "./lists";
import { mapInline, mapTokens, type Row } from "./mapping";
import { listMessage, messageShowers } from "./show";
import { assignment, declare, store, variableFunctions } from "./variables";

export const SEQUENCE: ListType = { name: "seq", items: seqItems, tokens: seqTokens };

function items(tex: Expl3Interpreter, variable: Token): Tokens[] {
  return itemsOf(tex, SEQUENCE, variable);
}

function split(tokens: Tokens, delimiter: Tokens, tidy: (item: Tokens) => Tokens): Tokens[] {
  return delimiter.length === 0
    ? tlItems(tokens)
    : splitAt(tokens, delimiter).map((item) => unbraced(tidy(item)));
}

function indexedRows(tex: Expl3Interpreter, variable: Token): Row[] {
  return items(tex, variable).map((item, index) => [digits(index + 1), item]);
}

function mapPairs(tex: Expl3Interpreter, left: Token, right: Token, name: Token): Tokens {
  const seconds = items(tex, right);
  const rows = items(tex, left)
    .slice(0, seconds.length)
    .map((item, index) => [item, seconds[index]]);
  return mapTokens(tex, "seq", rows, [name]);
}

/** Each item with the code in which it stands for `#1`. */
function substituted(tex: Expl3Interpreter, variable: Token, code: Tokens): { item: Tokens; code: Tokens }[] {
  const name = tex.cs("__seq_map_one:n");
  tex.meanings.set(name, makeMacro(tex, name, undelimitedParameters(1), call(tex, "exp_not:n", code)));
  return items(tex, variable).map((item) => ({
    item,
    code: expandFully(tex, name, [name, ...braced(item)]),
  }));
}

function mapExpanding(tex: Expl3Interpreter, _: Token, source: Token, code: Tokens): Tokens {
  return seqTokens(
    tex,
    substituted(tex, source, code).map((step) => expandFully(tex, tex.cs("seq_set_map_e:NNn"), step.code)),
  );
}

/** Says whether there was such an item. */
function setItem(
  tex: Expl3Interpreter,
  variable: Token,
  index: number,
  item: Tokens,
  global: boolean,
): boolean {
  const list = items(tex, variable);
  if (index === 0 || Math.abs(index) > list.length) return false;
  list.splice(index > 0 ? index - 1 : index, 1, item);
  store(tex, variable, seqTokens(tex, list), global);
  return true;
}

function itemSetters(g: "" | "g", global: boolean): Expl3Binding[] {
  return [
    ...conditional(`seq_${g}set_item:Nnn`, (tex, variable, index, item) =>
      setItem(tex, variable, evaluate(tex, index), item, global),
    ),
    command(`seq_${g}set_item:Nnn`, (tex, variable, expression, item) => {
      const index = evaluate(tex, expression);
      if (setItem(tex, variable, index, item, global)) return;
      const text = `Sequence '${tokenToString(tex, variable)}' does not have an item ${index}`;
      const { length } = items(tex, variable);
      const reason =
        index === 0
          ? "position does not exist"
          : `sequence only has ${length} item${length === 1 ? "" : "s"}`;
      const help = `An attempt was made to push or pop the item at position ${index} of '${tokenToString(tex, variable)}', but this ${reason}.`;
      msgError(tex, { name: "seq/item-too-large", text, help });
    }),
  ];
}

function putLeft(tex: Expl3Interpreter, variable: Token, item: Tokens): Tokens {
  return [...seqTokens(tex, [item]), ...contents(tex, variable).slice(1)];
}

export function seqBindings(): readonly Expl3Binding[] {
  return [
    ...variableFunctions("seq"),
    ...collectionFunctions(SEQUENCE),
    ...stackFunctions(SEQUENCE, "_left"),
    ...stackFunctions(SEQUENCE, "_right"),
    ...assignment("seq_put_left:Nn", putLeft),
    ...assignment("seq_push:Nn", putLeft),
    ...assignment("seq_put_right:Nn", (tex, variable, item) =>
      contents(tex, variable).concat(seqTokens(tex, [item]).slice(1)),
    ),
    ...assignment("seq_set_from_clist:Nn", (tex, _, list) => seqTokens(tex, parseClist(list))),
    ...assignment("seq_set_from_clist:NN", (tex, _, list) => seqTokens(tex, clistItems(contents(tex, list)))),
    command("seq_const_from_clist:Nn", (tex, variable, list) =>
      declare(tex, variable, macro(seqTokens(tex, parseClist(list)))),
    ),
    ...assignment("seq_set_split:Nnn", (tex, _, delimiter, tokens) =>
      seqTokens(tex, split(tokens, delimiter, trimSpaces)),
    ),
    ...assignment("seq_set_split_keep_spaces:Nnn", (tex, _, delimiter, tokens) =>
      seqTokens(
        tex,
        split(tokens, delimiter, (item) => item),
      ),
    ),
    ...assignment("seq_set_filter:NNn", (tex, _, source, test) =>
      seqTokens(
        tex,
        substituted(tex, source, test)
          .filter((step) => evaluateBool(tex, step.code))
          .map((step) => step.item),
      ),
    ),
    ...assignment("seq_set_map:NNn", (tex, _, source, code) =>
      seqTokens(
        tex,
        substituted(tex, source, code).map((step) => step.code),
      ),
    ),
    ...assignment("seq_set_map_e:NNn", mapExpanding),
    ...assignment("seq_set_map_x:NNn", mapExpanding),
    ...inBothScopes(itemSetters),
    ...["map_indexed", "indexed_map"].flatMap((verb) => [
      expandable(`seq_${verb}_function:NN`, (tex, variable, name) =>
        mapTokens(tex, "seq", indexedRows(tex, variable), [name]),
      ),
      command(`seq_${verb}_inline:Nn`, (tex, variable, code) =>
        mapInline(tex, "seq", indexedRows(tex, variable), code, 2),
      ),
    ]),
    expandable("seq_map_pairwise_function:NNN", mapPairs),
    expandable("seq_mapthread_function:NNN", mapPairs),
    expandable("__seq_item:n", (tex) =>
      msgExpandableError(tex, { name: "seq/misused", text: "A sequence was misused." }),
    ),
    ...messageShowers("seq", "N", (tex, variable) => {
      const value = checkedValue(tex, variable, "seq", (tokens) => seqTokens(tex, seqItems(tokens)));
      return (
        value &&
        listMessage(
          tex,
          `sequence ${tokenToString(tex, variable)}`,
          "items",
          seqItems(value).map((item) => [item]),
        )
      );
    }),
  ];
}
