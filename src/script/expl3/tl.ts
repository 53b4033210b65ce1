import { readDelimited } from "../../tex/macro-call";
import { macro } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { expandFully } from "../../tex/run/scan-tokens";
import { SPACE, braceStep, braced, type Token, type Tokens } from "../../tex/token";
import { checkedValue, codingError, exists } from "../../expl3/checks";
import { contents, joinWith, splitAt, tlItems, trimSpaces, valueOf } from "../../expl3/tl";
import { alias, call, command, expandable, inBothScopes, unexpanded } from "./binding";
import type { Expl3Binding, Expl3Interpreter } from "./binding";
import { argumentListFunctions, listFunctions, rangeOf, sortedByTest, type ListType } from "./lists";
import { rescan } from "./rescan";
import { showers } from "./show";
import { assignment, declare, store, variableFunctions } from "./variables";

const TOKEN_LIST: ListType = { name: "tl", items: tlItems, tokens: (_, items) => items.flatMap(braced) };

/** A list's tokens, with each brace group in one piece. */
function tlPieces(tokens: Tokens): Tokens[] {
  const pieces: Tokens[] = [];
  let [depth, start] = [0, 0];
  tokens.forEach((token, index) => {
    if ((depth += braceStep(token)) === 0) pieces.push(tokens.slice(start, (start = index + 1)));
  });
  return pieces;
}

/** The positions in {@link tlPieces} of the pieces that are items. */
function itemPositions(pieces: readonly Tokens[]): number[] {
  return [...pieces.keys()].filter((index) => trimSpaces(pieces[index]).length > 0);
}

function range(tex: Expl3Interpreter, tokens: Tokens, from: Tokens, to: Tokens): Tokens {
  const pieces = tlPieces(tokens);
  const all = itemPositions(pieces);
  const chosen = all.slice(...rangeOf(tex, all.length, from, to));
  return unexpanded(
    tex,
    chosen.length === 0 ? [] : pieces.slice(chosen[0], chosen[chosen.length - 1] + 1).flat(),
  );
}

function tail(tokens: Tokens): Tokens {
  const pieces = tlPieces(tokens);
  return pieces.slice((itemPositions(pieces)[0] ?? Infinity) + 1).flat();
}

function reversed(tokens: Tokens): Tokens {
  return tlPieces(tokens).reverse().flat();
}

function replaced(
  tex: Expl3Interpreter,
  value: Tokens,
  old: Tokens,
  replacement: Tokens,
  limit: number,
): Tokens | undefined {
  if (old.length > 0) return joinWith(splitAt(value, old, limit), replacement);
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
    ...assignment(`${type}_put_left:Nn`, (tex, variable, value) => [
      ...convert(tex, value),
      ...contents(tex, variable),
    ]),
    ...assignment(`${type}_put_right:Nn`, (tex, variable, value) =>
      contents(tex, variable).concat(convert(tex, value)),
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
  const combinations: Record<string, (old: () => Tokens, added: Tokens) => Tokens> = {
    set: (_, added) => added,
    put_left: (old, added) => added.concat(old()),
    put_right: (old, added) => old().concat(added),
  };
  return Object.entries(combinations).map(([verb, combine]) => {
    const { name, meaning } = command(`tl_${g}${verb}:Nx`, (tex, variable, tokens) =>
      store(
        tex,
        variable,
        combine(() => contents(tex, variable), expandFully(tex, variable, tokens, [])),
        global,
      ),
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
    expandable("tl_to_str:N", (tex, variable) => detokenize(tex, contents(tex, variable))),
    expandable("tl_count_tokens:n", (_, tokens) => tokens.length),
    ...ofEither("head", (tokens) => tlItems(tokens)[0]),
    ...ofEither("tail", tail),
    expandable("tl_range:nnn", range),
    expandable("tl_range:Nnn", (tex, variable, from, to) => range(tex, contents(tex, variable), from, to)),
    expandable("tl_reverse:n", (tex, tokens) => unexpanded(tex, reversed(tokens))),
    ...assignment("tl_reverse:N", (tex, variable) => reversed(contents(tex, variable))),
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
    // A list under construction is an ordinary one here.
    ...["get", "get_intermediate"].map((verb) =>
      command(`tl_build_${verb}:NN`, (tex, source, target) => store(tex, target, contents(tex, source))),
    ),
    ...inBothScopes((g) => [
      command(`tl_build_${g}begin:N`, (tex, variable) => call(tex, `tl_${g}clear:N`, variable)),
      alias(`tl_build_${g}clear:N`, `tl_${g}clear:N`),
      command(`tl_build_${g}end:N`, () => undefined),
      alias(`tl_build_${g}put_left:Nn`, `tl_${g}put_left:Nn`),
      alias(`tl_build_${g}put_right:Nn`, `tl_${g}put_right:Nn`),
    ]),
  ];
}
