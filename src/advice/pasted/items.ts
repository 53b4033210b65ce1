// The arguments of commands in code that has not run.
import { Catcode, braceStep, catcodeOf, charOf } from "../../tex/token";
import { isParameterSign } from "../source/calls";
import type { CodeToken } from "../source/read-code";

/** The indices of an argument's tokens, braces included. It is empty if `end` is `first`. */
export interface Item {
  readonly letter: string;
  readonly first: number;
  readonly end: number;
}

export function spelling({ name, token }: CodeToken): string {
  return name === undefined ? charOf(token) : `\\${name}`;
}

function endOfItem(tokens: readonly CodeToken[], first: number): number {
  let [end, depth] = [first, 0];
  while (isParameterSign(tokens[end])) end++;
  if (end > first && braceStep(tokens[end]?.token ?? 0) !== 0) return end;
  do depth += braceStep(tokens[end++]?.token ?? 0);
  while (depth > 0 && end < tokens.length);
  return depth < 0 ? first : Math.min(end, tokens.length);
}

/** One item for each letter of a signature. Beside expl3's letters, `s` is a star and `O` an optional argument. */
export function itemsAfter(tokens: readonly CodeToken[], index: number, signature: string): Item[] {
  const at = (place: number): string => (place < tokens.length ? spelling(tokens[place]) : "");
  let next = index + 1;
  const skipTo = (stop: string): void => {
    while (at(next) !== stop && endOfItem(tokens, next) > next) next = endOfItem(tokens, next);
  };
  return [...signature.replace(/[wD].*/, "")].map((letter) => {
    while (letter !== "p" && catcodeOf(tokens[next]?.token ?? 0) === Catcode.space) next++;
    const first = next;
    if (letter === "p") skipTo("{");
    else if (letter === "O" && at(next) === "[") skipTo("]");
    const isTaken = letter === "O" ? next > first : letter === "s" ? at(next) === "*" : letter !== "p";
    if (isTaken) next = endOfItem(tokens, next);
    return { letter, first, end: next };
  });
}

/** Without its braces or brackets. */
export function inside(tokens: readonly CodeToken[], { letter, first, end }: Item): readonly CodeToken[] {
  const isWrapped = end > first + 1 && (letter === "O" || braceStep(tokens[first].token) > 0);
  return isWrapped ? tokens.slice(first + 1, end - 1) : tokens.slice(first, end);
}
