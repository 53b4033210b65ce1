import { distance } from "fastest-levenshtein";

const MOST_OFFERS = 3;

/** For a name that is not known. Those that hold it come first. */
export function nearest(word: string, names: readonly string[]): string[] {
  const gap = (name: string): number =>
    name.includes(word) ? name.length / 1000 : distance(word.slice(0, 80), name);
  return names.toSorted((a, b) => gap(a) - gap(b)).slice(0, MOST_OFFERS);
}
