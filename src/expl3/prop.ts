import type { Machine } from "../tex/machine";
import { detokenize } from "../tex/print";
import { braced, stringTokens, unbraced, type Tokens } from "../tex/token";
import { splitAt } from "./tl";

/** A property list, in the order in which its keys were first put. */
export type Properties = Map<string, Tokens>;

/** What a property list variable holds. */
export function propTokens(tex: Machine, properties: Properties): Tokens {
  const [mark, pair] = [tex.cs("s__prop"), tex.cs("__prop_pair:wn")];
  return [
    mark,
    ...[...properties].flatMap(([key, value]) => [pair, ...stringTokens(key), mark, ...braced(value)]),
  ];
}

export function propEntries(tex: Machine, tokens: Tokens): Properties {
  const pairs = splitAt(tokens, [tex.cs("__prop_pair:wn")]).slice(1);
  return new Map(
    pairs.map((pair) => {
      const [key, value = []] = splitAt(pair, [tex.cs("s__prop")], 1);
      return [detokenize(tex, key), unbraced(value)];
    }),
  );
}
