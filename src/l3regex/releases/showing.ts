// What `\regex_show:n` printed in earlier releases.
import { checkedValue } from "../../expl3/checks";
import { stringTokens, type Tokens } from "../../tex/token";
import { showText, showVariable } from "../functions/variables";
import type { Item, Regex } from "../regex";
import { regexTokens } from "../regex-tokens";
import { Arguments } from "../show/arguments";
import { cleanRegex } from "../show/clean";
import { INTRODUCED } from "./dates";
import { patch, redefine } from "../macro";
import { classHeading, showChar } from "../show/show";
import type { Changes } from "./index";

/** Stands for the question marks that the check puts after the items of a class. */
const PADDING: Item = { kind: "property", name: "padding" };

/** The check knew neither the dot nor `\d` and its kin, and after an item with two numbers it forgot to go on. */
function itemsAsChecked(items: readonly Item[]): Item[] {
  const kept: Item[] = [];
  for (const [index, item] of items.entries()) {
    if (item.kind === "property" || item.kind === "any") break;
    if (item.kind === "range" || item.kind === "exact") return [...kept, ...items.slice(index), PADDING];
    if (item.kind === "cs") kept.push({ ...item, regex: asChecked(item.regex) });
    else kept.push("items" in item ? { ...item, items: itemsAsChecked(item.items) } : item);
  }
  return kept;
}

function asChecked(regex: Regex): Regex {
  return regex.map((branch) =>
    branch.map((element) => {
      if (element.kind === "class") return { ...element, items: itemsAsChecked(element.items) };
      return element.kind === "group" ? { ...element, regex: asChecked(element.regex) } : element;
    }),
  );
}

export const SHOWING: Changes = {
  /** The check that `\regex_show:N` makes of its variable came with the characters, and at first refused good ones. */
  showAcceptsAllVariables(r) {
    if (r.release < INTRODUCED.showPrintsCharacters) return;
    const clean = (tokens: Tokens): Tokens =>
      regexTokens(r, asChecked(cleanRegex(r, new Arguments(r, tokens)))).flatMap((token) =>
        token === r.cs("__regex_padding:") ? stringTokens("?????") : token,
      );
    patch(
      r,
      showVariable,
      (previous) => (r, variable) => checkedValue(r, variable, "regex", clean) && previous(r, variable),
    );
  },

  showPrintsCharacters: (r) => redefine(r, showChar, (_, code) => String(code)),

  negatedItemShowsNoSpace(r) {
    patch(
      r,
      classHeading,
      (previous) => (r, positive, lines) => previous(r, positive, lines) + (lines === 1 ? " " : ""),
    );
  },

  emptyRegexShowsAsVariable(r) {
    patch(
      r,
      showText,
      (previous) => (r, text) =>
        text.length === 0 ? previous(r, text).replace("variable ", "{}") : previous(r, text),
    );
  },
};
