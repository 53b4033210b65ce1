import { expandOnce, the, withInput } from "../tex/expand";
import { checkMainMemory } from "../tex/limits";
import { RELAX, isExpandable, macro } from "../tex/meaning";
import { detokenize } from "../tex/print";
import { meaningText } from "../tex/run/meaning-text";
import { notAQuantity } from "../tex/tex-errors";
import { SPACE, braceStep, isDefinable, stringTokens, type Token, type Tokens } from "../tex/token";
import type { Expl3Machine } from "./machine";
import { msgExpandableError } from "./msg";

/** As `\tl_set:Nn` and `\tl_gset:Nn`. */
export function tlSet(tex: Expl3Machine, variable: Token, value: Tokens, global = false): void {
  tex.meanings.set(variable, macro(value), global);
}

function expansionOf(tex: Expl3Machine, token: Token): Tokens {
  return withInput(tex, [], () => {
    expandOnce(tex, token);
    return tex.input.drain();
  });
}

/** A variable's value, as a `V` or `v` argument takes it. One that does not exist is an error, and empty. */
export function valueOf(tex: Expl3Machine, variable: Token): Tokens {
  const meaning = tex.meanings.get(variable);
  if (meaning?.kind === "macro" && meaning.parameters === undefined) return meaning.body;
  if (meaning === undefined || meaning === RELAX) {
    const text = `Erroneous variable ${detokenize(tex, [variable])}used!`;
    msgExpandableError(tex, { name: "kernel/bad-variable", text });
    return [];
  }
  if (meaning.kind === "primitive" && meaning.tokens) return meaning.tokens(tex).get();
  if (meaning.kind === "primitive" && isExpandable(meaning)) return expansionOf(tex, variable);
  // The code of such a macro is not at hand, and its name does the same.
  if (meaning.kind === "primitive" && meaning.standsForMacro && !meaning.integer) return [variable];
  const value = the(tex, meaning);
  if (value === undefined) tex.error(notAQuantity(meaningText(tex, meaning)));
  return stringTokens(value ?? "0");
}

/** What a variable holds, as an `o` argument takes it: what is no macro stands for itself. */
export function contents(tex: Expl3Machine, variable: Token): Tokens {
  if (!isDefinable(variable)) return [variable];
  const meaning = tex.meanings.get(variable);
  if (meaning === undefined) tex.reportUndefined(variable);
  else return meaning.kind === "macro" && meaning.parameters === undefined ? meaning.body : [variable];
  return [];
}

/** As `\tl_trim_spaces:n`. */
export function trimSpaces(tokens: Tokens): Tokens {
  const start = tokens.findIndex((token) => token !== SPACE);
  return start < 0 ? [] : tokens.slice(start, tokens.findLastIndex((token) => token !== SPACE) + 1);
}

/** The pieces between the first `limit` places, outside braces, where a delimiter that is not empty occurs. */
export function splitAt(tokens: Tokens, delimiter: Tokens, limit = Infinity): Tokens[] {
  const pieces: Tokens[] = [];
  let start = 0;
  for (let index = 0, depth = 0; index < tokens.length && pieces.length < limit;) {
    if (depth === 0 && delimiter.every((token, offset) => token === tokens[index + offset])) {
      pieces.push(tokens.slice(start, index));
      start = index += delimiter.length;
    } else depth += braceStep(tokens[index++]);
  }
  return [...pieces, tokens.slice(start)];
}

export function joinWith(pieces: readonly Tokens[], separator: Tokens): Tokens {
  checkMainMemory(pieces.length * separator.length);
  return pieces.flatMap((piece, index) => (index === 0 ? piece : [...separator, ...piece]));
}

/** The items of a balanced list: its tokens but for spaces, with a brace group as one item, less its braces. */
export function tlItems(tokens: Tokens): Tokens[] {
  const items: Tokens[] = [];
  let depth = 0;
  let start = 0;
  tokens.forEach((token, index) => {
    if (depth === 0) start = index;
    depth += braceStep(token);
    if (depth === 0 && token !== SPACE)
      items.push(index === start ? [token] : tokens.slice(start + 1, index));
  });
  return items;
}

/** The depth of braces at the end of the list, and the lowest that it reaches on the way (at most 0). */
export function braceDepths(tokens: Tokens): { final: number; lowest: number } {
  let final = 0;
  let lowest = 0;
  for (let index = 0; index < tokens.length; index++) {
    final += braceStep(tokens[index]);
    if (final < lowest) lowest = final;
  }
  return { final, lowest };
}
