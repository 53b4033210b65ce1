import { readDelimited } from "../../tex/macro-call";
import { macro } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { expandFully } from "../../tex/run/scan-tokens";
import { SPACE, braced, type Token, type Tokens } from "../../tex/token";
import { checkedValue, codingError, exists } from "../../expl3/checks";
import { contents, tlItems, trimSpaces, valueOf } from "../../expl3/tl";
import { alias, command, expandable, inBothScopes, unexpanded } from "./binding";
import type { Expl3Binding, Expl3Interpreter } from "./binding";
import { argumentListFunctions, listFunctions, listType, rangeOf, sortedByTest } from "./lists";
import { rescan } from "./rescan";
import { showers } from "./show";
import { asTokenList, assignment, declare, mutation, store, variableFunctions } from "./variables";
import { toStr } from "../../expl3/str";
import * as tl from "../../expl3/tl";
import * as tlBuild from "../../expl3/tl-build";

const TOKEN_LIST = listType("tl", tlItems, (items) => items.flatMap(braced));

function range(tex: Expl3Interpreter, tokens: Tokens, from: Tokens, to: Tokens): Tokens {
  return unexpanded(tex, tl.range(tokens, ...rangeOf(tex, tlItems(tokens).length, from, to)));
}

function replaced(
  tex: Expl3Interpreter,
  value: Tokens,
  old: Tokens,
  replacement: Tokens,
  limit: number,
): Tokens | undefined {
  if (old.length > 0) return tl.replace(value, old, replacement, limit);
  const help = `LaTeX has been asked to replace an empty pattern by '${detokenize(tex, replacement)}': that would lead to an infinite loop!`;
  codingError(tex, "kernel/empty-search-pattern", "Empty search pattern.", help);
  return undefined;
}

/** Setting and editing a token list or a string. `convert` makes the type's tokens of an argument. */
export function editingFunctions(
  type: string,
  convert: (tex: Expl3Interpreter, tokens: Tokens) => Tokens,
): Expl3Binding[] {
  return [
    ...variableFunctions(type),
    command(`${type}_const:Nn`, (tex, variable, value) => declare(tex, variable, macro(convert(tex, value)))),
    ...assignment(`${type}_set:Nn`, (tex, _, value) => convert(tex, value)),
    ...mutation(`${type}_put_left:Nn`, asTokenList, (list, tex, value) =>
      tl.putLeft(list, convert(tex, value)),
    ),
    ...mutation(
      `${type}_put_right:Nn`,
      asTokenList,
      (list, tex, value) => tl.putRight(list, convert(tex, value)),
      (list, tex, value) => tl.gputRight(list, convert(tex, value)),
    ),
    ...assignment(`${type}_concat:NNN`, (tex, _, left, right) =>
      contents(tex, left).concat(contents(tex, right)),
    ),
    ...Object.entries({ once: 1, all: Infinity }).flatMap(([word, limit]) => {
      const replace = (
        tex: Expl3Interpreter,
        variable: Token,
        old: Tokens,
        replacement: Tokens = [],
      ): Tokens | undefined =>
        replaced(
          tex,
          convert(tex, contents(tex, variable)),
          convert(tex, old),
          convert(tex, replacement),
          limit,
        );
      return [
        ...assignment(`${type}_replace_${word}:Nnn`, replace),
        ...assignment(`${type}_remove_${word}:Nn`, replace),
      ];
    }),
    expandable(`${type}_use:N`, (tex, variable) =>
      exists(tex, variable) ? [variable] : valueOf(tex, variable),
    ),
    ...showers(type, "n", detokenize),
    ...showers(type, "N", (tex, variable) => {
      const value = checkedValue(tex, variable, type, (tokens) => convert(tex, tokens));
      return value && `${tokenToString(tex, variable)}=${detokenize(tex, value)}`;
    }),
  ];
}

/** A function of a token list, for an argument and for a variable. */
function ofEither(name: string, result: (tokens: Tokens) => Tokens | undefined): Expl3Binding[] {
  return [
    expandable(`tl_${name}:n`, (tex, tokens) => unexpanded(tex, result(tokens))),
    expandable(`tl_${name}:N`, (tex, variable) => unexpanded(tex, result(contents(tex, variable)))),
  ];
}

/** Until this release the `x` forms were definitions of their own, so TeX's errors name the variable. */
const X_IS_VARIANT_SINCE = "2023-10-10";

function expandingSetters(g: "" | "g", global: boolean): Expl3Binding[] {
  const changes = { set: tl.set<Tokens>, put_left: tl.putLeft<Token>, put_right: tl.putRight<Token> };
  return Object.entries(changes).map(([verb, change]) => {
    const { name, meaning } = command(`tl_${g}${verb}:Nx`, (tex, variable, tokens) =>
      change(asTokenList(tex, variable, global), expandFully(tex, variable, tokens, [])),
    );
    return { name, meaning: (tex) => (tex.release < X_IS_VARIANT_SINCE ? meaning(tex) : undefined) };
  });
}

/** Trimming spaces, from an argument or in a variable. `side` is what the names have more. */
function trimmers(side: string, trim: (tokens: Tokens) => Tokens): Expl3Binding[] {
  return [
    expandable(`tl_trim${side}_spaces:n`, (tex, tokens) => unexpanded(tex, trim(tokens))),
    expandable(`tl_trim${side}_spaces_apply:nN`, (_, tokens, name) => [name, ...braced(trim(tokens))]),
    ...assignment(`tl_trim${side}_spaces:N`, (tex, variable) => trim(contents(tex, variable))),
  ];
}

function head(tex: Expl3Interpreter): Tokens {
  return tlItems(readDelimited(tex, tex.cs("tl_head:w"), [tex.cs("q_stop")]))[0] ?? [];
}

export function tlBindings(): readonly Expl3Binding[] {
  return [
    ...editingFunctions("tl", (_, tokens) => tokens),
    ...inBothScopes(expandingSetters),
    ...listFunctions(TOKEN_LIST),
    ...argumentListFunctions("tl", tlItems),
    alias("tl_to_str:n", "detokenize"),
    expandable("tl_to_str:N", (tex, variable) => toStr(tex, contents(tex, variable))),
    expandable("tl_count_tokens:n", (_, tokens) => tokens.length),
    ...ofEither("head", (tokens) => tlItems(tokens)[0]),
    ...ofEither("tail", tl.tail),
    expandable("tl_range:nnn", range),
    expandable("tl_range:Nnn", (tex, variable, from, to) => range(tex, contents(tex, variable), from, to)),
    expandable("tl_reverse:n", (tex, tokens) => unexpanded(tex, tl.reverse(tokens))),
    ...assignment("tl_reverse:N", (tex, variable) => tl.reverse(contents(tex, variable))),
    expandable("tl_reverse_items:n", (tex, tokens) =>
      unexpanded(tex, tlItems(tokens).reverse().flatMap(braced)),
    ),
    ...trimmers("", trimSpaces),
    ...trimmers("_left", (tokens) =>
      trimSpaces(tokens).length === 0 ? [] : tokens.slice(tokens.findIndex((token) => token !== SPACE)),
    ),
    ...trimmers("_right", (tokens) => tokens.slice(0, tokens.findLastIndex((token) => token !== SPACE) + 1)),
    expandable("tl_head:w", head),
    expandable("tl_sort:nN", (tex, tokens, test) =>
      unexpanded(tex, sortedByTest(tex, tlItems(tokens), test).flatMap(braced)),
    ),
    ...assignment("tl_set_rescan:Nnn", (tex, _, setUp, tokens) => rescan(tex, setUp, tokens)),
    command("tl_rescan:nn", rescan),
    ...["get", "get_intermediate"].map((verb) =>
      command(`tl_build_${verb}:NN`, (tex, source, target) =>
        store(tex, target, tlBuild.getIntermediate(asTokenList(tex, source))),
      ),
    ),
    ...mutation("tl_build_begin:N", asTokenList, tlBuild.begin),
    ...mutation("tl_build_clear:N", asTokenList, tlBuild.begin),
    ...mutation("tl_build_end:N", asTokenList, (list) => tl.set(list, tlBuild.end(list))),
    ...mutation("tl_build_put_left:Nn", asTokenList, (list, _, tokens) => tl.putLeft(list, tokens)),
    ...mutation("tl_build_put_right:Nn", asTokenList, (list, _, tokens) => tlBuild.putAllRight(list, tokens)),
  ];
}
