// Characters that stand for themselves, and ranges of them.
import { msgError, msgWarning } from "../../expl3/msg";
import { codeOf } from "../../tex/token";
import type { Pair } from "../escape/stream";
import type { RegexMachine } from "../machine";
import { macro, redefine } from "../macro";
import type { Item } from "../regex";
import { compileOne, compileSpecial } from "./compile";
import { put } from "./fragments";
import { ifInClass, ifInCs } from "./mode";

/** These two give the test for a character or a range, as `(?i)` or its absence has defined them. */
export const itemEqual = macro("__regex_item_equal:n", (_, code: number): Item => ({
  kind: "equal",
  caseless: false,
  code,
}));

export const itemRange = macro("__regex_item_range:nn", (_, min: number, max: number): Item => ({
  kind: "range",
  caseless: false,
  min,
  max,
}));

export function setCaseless(r: RegexMachine, caseless: boolean): void {
  redefine(r, itemEqual, (_, code) => ({ kind: "equal", caseless, code }));
  redefine(r, itemRange, (_, min, max) => ({ kind: "range", caseless, min, max }));
}

/** An escape that is not allowed here stands for its letter. */
export const compileRawError = macro("__regex_compile_raw_error:N", (r, letter: string): void => {
  msgError(r, r.messages.badEscape(letter, ifInCs(r) ? "cs" : ifInClass(r) ? "class" : "catcode"));
  compileRaw(r, letter);
});

export const compileRaw = macro("__regex_compile_raw:N", (r, char: string): void => {
  if (ifInClass(r) && r.stream.value.accept(compileSpecial, "-")) compileRange(r, char);
  else compileOne(r, [itemEqual(r, codeOf(char))]);
});

export const ifEndRange = macro(
  "__regex_if_end_range:NNTF",
  (_, { reader, char }: Pair): boolean =>
    reader === compileRaw || (reader === compileSpecial && char !== "]"),
);

/** The range goes straight into the class, so that no catcode test applies to it. */
export const compileRange = macro("__regex_compile_range:Nw", (r, first: string): void => {
  const stream = r.stream.value;
  const last = stream.peek().char;
  const [min, max] = [codeOf(first), codeOf(last)];
  if (ifEndRange(r, stream.peek())) {
    stream.next();
    if (min > max) msgError(r, r.messages.rangeBackwards(first, last));
    else put(r, { kind: "items", items: [min === max ? itemEqual(r, max) : itemRange(r, min, max)] });
  } else {
    msgWarning(r, r.messages.rangeMissingEnd(first, `\\${last}`));
    put(r, { kind: "items", items: [itemEqual(r, min), itemEqual(r, codeOf("-"))] });
  }
});
