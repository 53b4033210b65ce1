// What token lists, strings, sequences and comma lists have in common as lists of items.
import { detokenize } from "../../tex/print";
import { executeTokens } from "../../tex/run/main-control";
import { expandFully, undelimitedParameters } from "../../tex/run/scan-tokens";
import { SPACE, braced, sameTokens, type Token, type Tokens } from "../../tex/token";
import { exists } from "../../expl3/checks";
import { msgError } from "../../expl3/msg";
import { contents, joinWith, valueOf } from "../../expl3/tl";
import {
  command,
  expandable,
  inBothScopes,
  unexpanded,
  type Expl3Binding,
  type Expl3Interpreter,
} from "./binding";
import { conditional } from "./conditional";
import { makeMacro } from "./cs";
import { evaluate } from "./int-expression";
import { breakFunctions, mappingFunctions } from "./mapping";
import { mutation, opener, store, type Opener } from "./variables";
import * as seq from "../../expl3/seq";

/** How a type keeps its items in a variable. */
export interface ListType {
  readonly name: string;
  readonly open: Opener<readonly Tokens[]>;
}

export function listType(
  name: string,
  items: (tokens: Tokens) => Tokens[],
  tokens: (items: readonly Tokens[]) => Tokens,
): ListType {
  const open = opener<readonly Tokens[]>(
    (tex, variable) => items(contents(tex, variable)),
    (tex, variable, value, global) => store(tex, variable, tokens(value), global),
  );
  return { name, open };
}

export function itemsOf(tex: Expl3Interpreter, type: ListType, variable: Token): readonly Tokens[] {
  return type.open(tex, variable).value;
}

/** Counts from 1, and from the end if the index is negative. */
export function itemAt<T>(tex: Expl3Interpreter, items: readonly T[], index: Tokens): T | undefined {
  const position = evaluate(tex, index);
  return position === 0 ? undefined : items.at(position > 0 ? position - 1 : position);
}

/** The bounds for `slice` of a range that counts in the same way, and includes both ends. From 0 it is empty. */
export function rangeOf(tex: Expl3Interpreter, length: number, from: Tokens, to: Tokens): [number, number] {
  const given = [from, to].map((bound) => evaluate(tex, bound));
  if (given[0] === 0) return [0, 0];
  const [first, last] = given.map((at) => (at < 0 ? length + 1 + at : at));
  return [Math.max(first - 1, 0), Math.max(last, 0)];
}

/** As `\seq_use:Nnnn`. */
export function useItems(
  tex: Expl3Interpreter,
  items: readonly Tokens[],
  two: Tokens,
  many: Tokens,
  last: Tokens,
): Tokens {
  if (items.length <= 2) return unexpanded(tex, joinWith(items, two));
  return unexpanded(tex, [...joinWith(items.slice(0, -1), many), ...last, ...items[items.length - 1]]);
}

/** A comparison gives its verdict by defining this name: as empty if the items are in order. */
const VERDICT = "__sort_verdict";

/** A stable sort, which asks about each pair of items in their original order. */
function sortedBy(items: readonly Tokens[], swaps: (earlier: Tokens, later: Tokens) => boolean): Tokens[] {
  const order = (a: number, b: number): number => (a > b ? -order(b, a) : swaps(items[a], items[b]) ? 1 : -1);
  return [...items.keys()].sort(order).map((index) => items[index]);
}

function sorted(tex: Expl3Interpreter, items: readonly Tokens[], code: Tokens): Tokens[] {
  return tex.saveStack.inGroup(() => {
    const [comparison, verdict] = [tex.cs("__sort_compare:nn"), tex.cs(VERDICT)];
    tex.meanings.set(comparison, makeMacro(tex, comparison, undelimitedParameters(2), code));
    return sortedBy(items, (earlier, later) => {
      tex.meanings.set(verdict, undefined, true);
      executeTokens(tex, [comparison, ...braced(earlier), ...braced(later)]);
      if (exists(tex, verdict)) return contents(tex, verdict).length > 0;
      msgError(tex, {
        name: "sort/no-return",
        text: "The comparison code did not return.",
        help:
          `When sorting a list, the code to compare items ${detokenize(tex, earlier)} and ${detokenize(tex, later)} ` +
          "did not call \\sort_return_same: nor \\sort_return_swapped:. Exactly one of these should be called.",
      });
      return false;
    });
  });
}

/** As `\tl_sort:nN`, whose test is true for two items that are in order. */
export function sortedByTest(tex: Expl3Interpreter, items: readonly Tokens[], test: Token): Tokens[] {
  const isInOrder = (a: Tokens, b: Tokens): boolean =>
    expandFully(tex, test, [test, ...[a, b, [SPACE], []].flatMap(braced)]).length > 0;
  return sortedBy(items, (earlier, later) => !isInOrder(earlier, later));
}

export function sortBindings(): readonly Expl3Binding[] {
  return [
    command("sort_return_same:", (tex) => store(tex, tex.cs(VERDICT), [], true)),
    command("sort_return_swapped:", (tex) => store(tex, tex.cs(VERDICT), [SPACE], true)),
  ];
}

/** Counting, picking, mapping and sorting the items of a variable. */
export function listFunctions(type: ListType): Expl3Binding[] {
  const { name } = type;
  return [
    expandable(`${name}_count:N`, (tex, variable) => seq.count(type.open(tex, variable))),
    expandable(`${name}_item:Nn`, (tex, variable, index) =>
      unexpanded(tex, itemAt(tex, itemsOf(tex, type, variable), index)),
    ),
    ...mappingFunctions(name, "N", (tex, variable) => itemsOf(tex, type, variable)),
    ...breakFunctions(name),
    ...mutation(`${name}_sort:Nn`, type.open, (list, tex, code) =>
      seq.setFromItems(list, sorted(tex, list.value, code)),
    ),
  ];
}

/** The same for a list that is given as an argument. */
export function argumentListFunctions(
  name: string,
  items: (tokens: Tokens, tex: Expl3Interpreter) => Tokens[],
): Expl3Binding[] {
  return [
    expandable(`${name}_count:n`, (tex, list) => items(list, tex).length),
    expandable(`${name}_item:nn`, (tex, list, index) =>
      unexpanded(tex, itemAt(tex, items(list, tex), index)),
    ),
    ...mappingFunctions(name, "n", (tex, list) => items(list, tex)),
  ];
}

/** Binds a function that finds a value for its last argument, and its conditional forms. The plain one marks a miss. */
export function getter<Name extends `${string}:NN` | `${string}:NnN`>(
  name: Name,
  find: (tex: Expl3Interpreter, variable: Token, key: Tokens) => Tokens | undefined,
): Expl3Binding[] {
  const get = (tex: Expl3Interpreter, args: readonly (Token | Tokens)[], missing?: Tokens): boolean => {
    const found = find(tex, args[0] as Token, args[1] as Tokens);
    const value = found ?? missing;
    if (value !== undefined) store(tex, args[args.length - 1] as Token, value);
    return found !== undefined;
  };
  return [
    ...conditional(name, (tex, ...args) => get(tex, args)),
    command(name, (tex, ...args) => void get(tex, args, [tex.cs("q_no_value")])),
  ];
}

/** `get` and `pop` at one end. A function without an end in its name works on the left. */
export function stackFunctions(type: ListType, end: "" | "_left" | "_right"): Expl3Binding[] {
  const [get, pop] = end === "_right" ? [seq.getRight, seq.popRight] : [seq.get, seq.pop];
  return [
    ...getter(`${type.name}_get${end}:NN`, (tex, variable) => get(type.open(tex, variable))),
    ...inBothScopes((g, global) =>
      getter(`${type.name}_${g}pop${end}:NN`, (tex, variable) => pop(type.open(tex, variable, global))),
    ),
  ];
}

/** What sequences and comma lists share beyond {@link listFunctions}. */
export function collectionFunctions(type: ListType): Expl3Binding[] {
  const { name, open } = type;
  return [
    ...listFunctions(type),
    ...stackFunctions(type, ""),
    ...mutation(`${name}_concat:NNN`, open, (list, tex, left, right) =>
      seq.concat(list, open(tex, left), open(tex, right)),
    ),
    ...mutation(`${name}_reverse:N`, open, seq.reverse),
    ...mutation(`${name}_remove_all:Nn`, open, (list, _, item) =>
      seq.setFilter(list, list, (other) => !sameTokens(other, item)),
    ),
    ...mutation(`${name}_remove_duplicates:N`, open, (list) =>
      seq.setFromItems(list, [...new Map(list.value.map((item) => [item.join(), item])).values()]),
    ),
    ...conditional(`${name}_if_in:Nn`, (tex, variable, item) =>
      itemsOf(tex, type, variable).some((other) => sameTokens(other, item)),
    ),
    expandable(`${name}_use:Nnnn`, (tex, variable, two, many, last) =>
      useItems(tex, usedItems(tex, type, variable), two, many, last),
    ),
    expandable(`${name}_use:Nn`, (tex, variable, between) =>
      useItems(tex, usedItems(tex, type, variable), between, between, between),
    ),
  ];
}

function usedItems(tex: Expl3Interpreter, type: ListType, variable: Token): readonly Tokens[] {
  if (exists(tex, variable)) return itemsOf(tex, type, variable);
  valueOf(tex, variable);
  return [];
}
