// The names of macros and variables as people type them.
import { distance } from "fastest-levenshtein";
import type { Macro } from "../../../l3regex/macro";
import { UsageError } from "../../../tex/errors";
import { PORT_MAP } from "../source/port-map";
import { listed, shorten } from "../../../advice/words";

const MOST_OFFERS = 3;
const LONGEST_NAME = 80;

/** With the backslash, and with `~` for a space as in the original. */
export function fullName({ macroName }: Macro): string {
  return `\\${macroName.replace(" ", "~")}`;
}

/** Those that the port enters, in the original's order. */
export const MACRO_NAMES = [...PORT_MAP].flatMap(([name, entry]) => ("file" in entry ? name : []));

/** l3regex.dtx writes `\@@_x:n` for `\__regex_x:n`, and `\l_@@_x_int` for `\l__regex_x_int`. */
function spelledOut(word: string): string {
  return word.replace(/_{0,2}@@/, "__regex");
}

function stem(name: string): string {
  return spelledOut(name).replace(/^\\?([lg]?__regex_)?/, "");
}

/** The name that is given in full, with or without its prefix; or else all that hold the word. */
export function namesMatching(word: string, names: readonly string[]): string[] {
  const spelled = spelledOut(word);
  const whole = names.filter((name) => [name, name.slice(1), stem(name)].includes(spelled));
  return whole.length > 0 ? whole : names.filter((name) => name.includes(spelled));
}

export function noSuch(what: string, word: string, names: readonly string[]): UsageError {
  const typed = stem(shorten(word, LONGEST_NAME));
  // Without its signature or type, a name is as near as with it.
  const gap = (name: string): number =>
    Math.min(distance(typed, stem(name)), distance(typed, stem(name).replace(/:\w*$|_[a-z]+$/, "")) + 0.5);
  const nearest = names.toSorted((a, b) => gap(a) - gap(b)).slice(0, MOST_OFFERS);
  return new UsageError(
    `no such ${what}: ${shorten(word, LONGEST_NAME)}. The nearest are ${listed(nearest)}`,
  );
}

/**
 * Of all the original's macros, those that a word stands for: a name, a name less its signature, or else a part.
 * @throws UsageError if there is none.
 */
export function macrosNamed(word: string): string[] {
  if (PORT_MAP.has(spelledOut(word))) return [spelledOut(word)];
  const [names, typed] = [[...PORT_MAP.keys()], stem(word)];
  const unsigned = names.filter((name) => stem(name).replace(/:\w*$/, "") === typed);
  if (unsigned.length > 0) return unsigned;
  // Earlier releases have variants of type `x` where this one has `e`.
  const renamed = word.replace(/:[a-zA-Z]+$/, (signature) => signature.replace("x", "e"));
  const found = [word, renamed].map((each) => namesMatching(each, names)).find(({ length }) => length > 0);
  if (found === undefined) throw noSuch("macro", word, MACRO_NAMES);
  return found;
}

/** The names that start as the word does, spelled as it is. */
export function completions(word: string, names: readonly string[]): string[] {
  const spellings = (name: string): string[] => {
    const documented = name.replace(/(?<=\\[lg])__regex/, "_@@").replace("__regex", "@@");
    return [stem(name), name, name.slice(1), documented, documented.slice(1)];
  };
  return [...new Set(names.flatMap((name) => spellings(name).find((each) => each.startsWith(word)) ?? []))];
}
