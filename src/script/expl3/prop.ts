import { readArgument, readDelimited } from "../../tex/macro-call";
import { macro } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { SPACE, braced, stringTokens, type Token, type Tokens } from "../../tex/token";
import { checkedValue } from "../../expl3/checks";
import { COMMA } from "../../expl3/clist";
import { msgError, msgExpandableError } from "../../expl3/msg";
import { propEntries, propTokens as plainPropTokens, type Properties } from "../../expl3/prop";
import { contents, joinWith } from "../../expl3/tl";
import { builtIn, command, expandable, inBothScopes, unexpanded } from "./binding";
import type { Expl3Binding, Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";
import { EQUALS, parseKeyvals } from "./keyval";
import { getter } from "./lists";
import { breakFunctions, mapInline, mapTokens, type Row } from "./mapping";
import { listMessage, messageShowers } from "./show";
import { assignment, declare, store, variableFunctions } from "./variables";
import { propStart } from "../../expl3/kernel-variables";

function propTokens(tex: Expl3Interpreter, properties: Properties): Tokens {
  return propStart(tex).concat(plainPropTokens(tex, properties).slice(1));
}

export function entries(tex: Expl3Interpreter, variable: Token): Properties {
  return propEntries(tex, contents(tex, variable));
}

function lookUp(tex: Expl3Interpreter, variable: Token, key: Tokens): Tokens | undefined {
  return entries(tex, variable).get(detokenize(tex, key));
}

function rows(tex: Expl3Interpreter, variable: Token): Row[] {
  return [...entries(tex, variable)].map(([key, value]) => [stringTokens(key), value]);
}

/** Adds the pairs of a list `key = value, …`. */
function withKeyvals(tex: Expl3Interpreter, properties: Properties, list: Tokens): Tokens {
  for (const [key, value] of parseKeyvals(tex, list)) {
    const name = detokenize(tex, key);
    if (value !== undefined) properties.set(name, value);
    else msgError(tex, { name: "prop/prop-keyval", text: `Missing '=' in '${name}' (in '..._keyval:Nn')` });
  }
  return propTokens(tex, properties);
}

function put(tex: Expl3Interpreter, variable: Token, key: Tokens, value: Tokens): Tokens {
  return propTokens(tex, entries(tex, variable).set(detokenize(tex, key), value));
}

function putIfNew(tex: Expl3Interpreter, variable: Token, key: Tokens, value: Tokens): Tokens | undefined {
  return lookUp(tex, variable, key) ? undefined : put(tex, variable, key, value);
}

function without(tex: Expl3Interpreter, variable: Token, key: Tokens): Tokens {
  const properties = entries(tex, variable);
  properties.delete(detokenize(tex, key));
  return propTokens(tex, properties);
}

export function propBindings(): readonly Expl3Binding[] {
  return [
    ...variableFunctions("prop"),
    ...assignment("prop_put:Nnn", put),
    ...assignment("prop_put_if_new:Nnn", putIfNew),
    ...assignment("prop_put_if_not_in:Nnn", putIfNew),
    ...assignment("prop_remove:Nn", without),
    ...assignment("prop_concat:NNN", (tex, _, left, right) =>
      propTokens(tex, new Map([...entries(tex, left), ...entries(tex, right)])),
    ),
    ...assignment("prop_set_from_keyval:Nn", (tex, _, list) => withKeyvals(tex, new Map(), list)),
    ...assignment("prop_put_from_keyval:Nn", (tex, variable, list) =>
      withKeyvals(tex, entries(tex, variable), list),
    ),
    command("prop_const_from_keyval:Nn", (tex, variable, list) =>
      declare(tex, variable, macro(withKeyvals(tex, new Map(), list))),
    ),
    ...getter("prop_get:NnN", lookUp),
    ...inBothScopes((g, global) =>
      getter(`prop_${g}pop:NnN`, (tex, variable, key) => {
        const value = lookUp(tex, variable, key);
        if (value) store(tex, variable, without(tex, variable, key), global);
        return value;
      }),
    ),
    expandable("prop_item:Nn", (tex, variable, key) => unexpanded(tex, lookUp(tex, variable, key))),
    expandable("prop_count:N", (tex, variable) => entries(tex, variable).size),
    expandable("prop_to_keyval:N", (tex, variable) => {
      const pairs = rows(tex, variable).map(([key, value]) => [
        SPACE,
        ...braced(key),
        ...EQUALS,
        SPACE,
        ...braced(value),
      ]);
      return unexpanded(tex, joinWith(pairs, COMMA));
    }),
    ...predicate("prop_if_in:Nn", (tex, variable, key) => lookUp(tex, variable, key) !== undefined),
    expandable("prop_map_function:NN", (tex, variable, name) =>
      mapTokens(tex, "prop", rows(tex, variable), [name]),
    ),
    expandable("prop_map_tokens:Nn", (tex, variable, code) =>
      mapTokens(tex, "prop", rows(tex, variable), code),
    ),
    command("prop_map_inline:Nn", (tex, variable, code) =>
      mapInline(tex, "prop", rows(tex, variable), code, 2),
    ),
    ...breakFunctions("prop"),
    builtIn("__prop_pair:wn", {
      expand(tex, caller) {
        readDelimited(tex, caller, [tex.cs("s__prop")]);
        readArgument(tex, caller);
        msgExpandableError(tex, { name: "prop/misused", text: "A property list was misused." });
      },
    }),
    ...messageShowers("prop", "N", (tex, variable) => {
      const value = checkedValue(tex, variable, "prop", (tokens) =>
        propTokens(tex, propEntries(tex, tokens)),
      );
      return (
        value &&
        listMessage(tex, `property list ${tokenToString(tex, variable)}`, "pairs", rows(tex, variable))
      );
    }),
  ];
}
