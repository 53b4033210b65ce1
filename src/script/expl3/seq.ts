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
import { asSequence, declare, mutation, variableFunctions, type Rest } from "./variables";
import * as seq from "../../expl3/seq";
import { uniformDeviate } from "../../tex/run/random";

export const SEQUENCE: ListType = { name: "seq", open: asSequence };

function items(tex: Expl3Interpreter, variable: Token): readonly Tokens[] {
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

/** The code with an item in the place of `#1`. */
function substitution(tex: Expl3Interpreter, code: Tokens): (item: Tokens) => Tokens {
  const name = tex.cs("__seq_map_one:n");
  tex.meanings.set(name, makeMacro(tex, name, undelimitedParameters(1), call(tex, "exp_not:n", code)));
  return (item) => expandFully(tex, name, [name, ...braced(item)]);
}

function mapper(name: `seq_${string}:NNn`, expands: boolean): Expl3Binding[] {
  return mutation(name as "seq_set_map:NNn", asSequence, (list, tex, source, code) => {
    const apply = substitution(tex, code);
    const map = (item: Tokens): Tokens =>
      expands ? expandFully(tex, tex.cs(name), apply(item)) : apply(item);
    seq.setMap(list, asSequence(tex, source), map);
  });
}

function shuffle(list: seq.Seq<Tokens>, tex: Expl3Interpreter): void {
  const shuffled: Tokens[] = [];
  list.value.forEach((item, index) => {
    const place = uniformDeviate(tex, index + 1);
    shuffled[index] = shuffled[place];
    shuffled[place] = item;
  });
  seq.setFromItems(list, shuffled);
}

function itemSetters(g: "" | "g", global: boolean): Expl3Binding[] {
  return [
    ...conditional(`seq_${g}set_item:Nnn`, (tex, variable, index, item) =>
      seq.setItem(asSequence(tex, variable, global), evaluate(tex, index), item),
    ),
    command(`seq_${g}set_item:Nnn`, (tex, variable, expression, item) => {
      const index = evaluate(tex, expression);
      if (seq.setItem(asSequence(tex, variable, global), index, item)) return;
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

/** Binds a function that gives a sequence these items. */
function setter<Name extends `seq_${string}:N${string}`>(
  name: Name,
  itemsFor: (tex: Expl3Interpreter, ...args: Rest<Name>) => readonly Tokens[],
): Expl3Binding[] {
  return mutation(name, asSequence, (list, tex, ...args) => seq.setFromItems(list, itemsFor(tex, ...args)));
}

export function seqBindings(): readonly Expl3Binding[] {
  return [
    ...variableFunctions("seq"),
    ...collectionFunctions(SEQUENCE),
    ...stackFunctions(SEQUENCE, "_left"),
    ...stackFunctions(SEQUENCE, "_right"),
    ...mutation("seq_put_left:Nn", asSequence, (list, _, item) => seq.push(list, item)),
    ...mutation("seq_push:Nn", asSequence, (list, _, item) => seq.push(list, item)),
    ...mutation("seq_put_right:Nn", asSequence, (list, _, item) => seq.putRight(list, item)),
    ...setter("seq_set_from_clist:Nn", (_, list) => parseClist(list)),
    ...setter("seq_set_from_clist:NN", (tex, list) => clistItems(contents(tex, list))),
    command("seq_const_from_clist:Nn", (tex, variable, list) =>
      declare(tex, variable, macro(seqTokens(tex, parseClist(list)))),
    ),
    ...setter("seq_set_split:Nnn", (_, delimiter, tokens) => split(tokens, delimiter, trimSpaces)),
    ...setter("seq_set_split_keep_spaces:Nnn", (_, delimiter, tokens) =>
      split(tokens, delimiter, (item) => item),
    ),
    ...mutation("seq_set_filter:NNn", asSequence, (list, tex, source, test) => {
      const apply = substitution(tex, test);
      seq.setFilter(list, asSequence(tex, source), (item) => evaluateBool(tex, apply(item)));
    }),
    ...mapper("seq_set_map:NNn", false),
    ...mapper("seq_set_map_e:NNn", true),
    ...mapper("seq_set_map_x:NNn", true),
    ...mutation("seq_shuffle:N", asSequence, shuffle),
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
