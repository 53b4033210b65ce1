// What matches one token: characters, ranges, the dot and properties.
import { msgError, msgWarning } from "../../expl3/msg";
import { codeOf } from "../../tex/token";
import { messages } from "../messages";
import { ALL_CATEGORIES, type Item } from "../regex";
import { Mode, type Character, type Compiler } from "./compiler";
import { compileQuantifier } from "./quantifier";

/**
 * Puts items under the catcode test in force, into the open class or else into a class of their own.
 * @macro \__regex_compile_one:n
 */
export function compileOne(c: Compiler, ...unguarded: Item[]): void {
  c.modeQuitC();
  const mask = c.catcodes.value;
  const items: Item[] =
    mask < ALL_CATEGORIES ? [{ kind: "catcode", reverse: false, mask, items: unguarded }] : unguarded;
  c.catcodes.set(c.defaultCatcodes.value);
  if (c.inClass) {
    for (const item of items) c.putItem(item);
    return;
  }
  const quantifier = compileQuantifier(c);
  c.putElement({ kind: "class", positive: true, items, quantifier, span: c.spanFrom(c.start) });
}

function itemEqual(c: Compiler, char: string): Item {
  return { kind: "equal", caseless: c.caseless.value, code: codeOf(char) };
}

/**
 * An escape that is not allowed here stands for its letter.
 * @macro \__regex_compile_raw_error:N
 */
export function compileRawError(c: Compiler, letter: string): void {
  msgError(c.tex, messages.badEscape(letter, c.inCs ? "cs" : c.inClass ? "class" : "catcode"));
  compileRaw(c, letter);
}

/**
 * A literal character, which in a class may start a range.
 * @macro \__regex_compile_raw:N
 */
export function compileRaw(c: Compiler, char: string): void {
  const rangeAllowed =
    c.inClass || (c.mode.value === Mode.catcodeInClass && c.tex.behaviours.catcodeTestsApplyToRanges);
  if (rangeAllowed && c.stream.accept("special", "-")) compileRange(c, char);
  else compileOne(c, itemEqual(c, char));
}

/** @macro \__regex_if_end_range:NNTF */
function canEndRange({ tag, char }: Character): boolean {
  return tag === "raw" || (tag === "special" && char !== "]");
}

/** @macro \__regex_compile_range:Nw */
function compileRange(c: Compiler, first: string): void {
  const last = c.stream.peek();
  if (!canEndRange(last)) {
    msgWarning(c.tex, messages.rangeMissingEnd(first, `\\${last.char}`));
    putRangeItems(c, itemEqual(c, first), itemEqual(c, "-"));
    return;
  }
  c.stream.next();
  const [min, max] = [codeOf(first), codeOf(last.char)];
  if (min > max) msgError(c.tex, messages.rangeBackwards(first, last.char));
  else
    putRangeItems(
      c,
      min === max ? itemEqual(c, first) : { kind: "range", caseless: c.caseless.value, min, max },
    );
}

function putRangeItems(c: Compiler, ...items: Item[]): void {
  if (c.tex.behaviours.catcodeTestsApplyToRanges) compileOne(c, ...items);
  else for (const item of items) c.putItem(item);
}

/** @macro \__regex_compile_.: */
export function compileDot(c: Compiler): void {
  if (c.inClass) compileRaw(c, ".");
  else compileOne(c, { kind: "any" });
}

/**
 * `\d` and its kin; the capital letter is the complement, but for `\N`, which has no small one.
 * @macro \__regex_compile_/d: \__regex_compile_/D: \__regex_compile_/h: \__regex_compile_/H:
 * @macro \__regex_compile_/s: \__regex_compile_/S: \__regex_compile_/v: \__regex_compile_/V:
 * @macro \__regex_compile_/w: \__regex_compile_/W: \__regex_compile_/N:
 */
export function compileProperty(c: Compiler, letter: string): void {
  const name = letter === "N" ? letter : letter.toLowerCase();
  const property: Item = { kind: "property", name: `prop_${name}` };
  compileOne(c, name === letter ? property : { kind: "reverse", items: [property] });
}
