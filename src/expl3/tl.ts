import { expandOnce, the, withInput } from "../tex/expand";
import { checkMainMemory } from "../tex/limits";
import { RELAX, isExpandable, macro } from "../tex/meaning";
import { detokenize } from "../tex/print";
import { meaningText } from "../tex/run/meaning-text";
import { notAQuantity } from "../tex/tex-errors";
import { SPACE, braceStep, isDefinable, stringTokens, type Token, type Tokens } from "../tex/token";
import type { Expl3Machine } from "./machine";
import { msgExpandableError } from "./msg";
import { EMPTY, declare, type Variable } from "./variable";

/** A variable's value may be typed data that stands for its tokens. */
export function create<T>(tex: Expl3Machine, name: string, value: T): Variable<T> {
  return declare(tex, name, value);
}

export function set<T>(variable: Variable<T>, value: T): void {
  variable.set(value);
}

export function gset<T>(variable: Variable<T>, value: T): void {
  variable.setGlobally(value);
}

export function setEq<T>(variable: Variable<T>, source: Variable<T>): void {
  variable.set(source.value);
}

export function gsetEq<T>(variable: Variable<T>, source: Variable<T>): void {
  variable.setGlobally(source.value);
}

export function clear<T>(variable: Variable<readonly T[]>): void {
  variable.set(EMPTY);
}

export function gclear<T>(variable: Variable<readonly T[]>): void {
  variable.setGlobally(EMPTY);
}

export function putRight<T>(variable: Variable<readonly T[]>, items: readonly T[]): void {
  variable.set(variable.value.concat(items));
}

export function gputRight<T>(variable: Variable<readonly T[]>, items: readonly T[]): void {
  variable.setGlobally(variable.value.concat(items));
}

export function putLeft<T>(variable: Variable<readonly T[]>, items: readonly T[]): void {
  variable.set(items.concat(variable.value));
}

export function ifEmpty(variable: Variable<ArrayLike<unknown>>): boolean {
  return variable.value.length === 0;
}

/** As `\tl_set:Nn` and `\tl_gset:Nn` on a control sequence. */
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

/** A list's tokens, with each brace group in one piece. */
function pieces(tokens: Tokens): Tokens[] {
  const found: Tokens[] = [];
  let [depth, start] = [0, 0];
  tokens.forEach((token, index) => {
    if ((depth += braceStep(token)) === 0) found.push(tokens.slice(start, (start = index + 1)));
  });
  return found;
}

/** The items from `start` up to `end`, as for `slice`, with their braces and the spaces between them. */
export function range(tokens: Tokens, start: number, end: number): Tokens {
  const all = pieces(tokens);
  const chosen = [...all.keys()].filter((index) => all[index][0] !== SPACE).slice(start, end);
  return chosen.length === 0 ? [] : all.slice(chosen[0], chosen[chosen.length - 1] + 1).flat();
}

export function tail(tokens: Tokens): Tokens {
  const all = pieces(tokens);
  const head = all.findIndex((piece) => piece[0] !== SPACE);
  return head < 0 ? [] : all.slice(head + 1).flat();
}

export function reverse(tokens: Tokens): Tokens {
  return pieces(tokens).reverse().flat();
}

export function ifIn(tokens: Tokens, part: Tokens): boolean {
  return part.length === 0 || splitAt(tokens, part, 1).length > 1;
}

/** Replaces the first `limit` occurrences of a text that is not empty. */
export function replace(tokens: Tokens, old: Tokens, replacement: Tokens, limit: number): Tokens {
  return joinWith(splitAt(tokens, old, limit), replacement);
}
