// `\c`, and the catcode tests `\cX` and `\c[…]`.
import { msgError } from "../../expl3/msg";
import { divideRounded } from "../../tex/numexpr";
import { messages } from "../messages";
import { ALL_CATEGORIES, catcodeOfLetter, categoryBit } from "../regex";
import { Mode, type Character, type Compiler } from "./compiler";
import { compileCsBegin } from "./cs";

/** @macro \__regex_compile_/c: \__regex_chk_c_allowed:T */
export function compileC(c: Compiler): void {
  if (c.mode.value === Mode.outer || c.mode.value === Mode.class) cTest(c);
  else msgError(c.tex, messages.cBadMode());
}

function categoryOf({ tag, char }: Character): number | undefined {
  const catcode = tag === "raw" ? catcodeOfLetter(char) : undefined;
  return catcode === undefined ? undefined : categoryBit(catcode);
}

function enterCatcodeMode(c: Compiler): void {
  c.mode.set(c.mode.value === Mode.outer ? Mode.catcode : Mode.catcodeInClass);
}

/** @macro \__regex_compile_c_test:NN */
function cTest(c: Compiler): void {
  if (c.stream.accept("special", "[")) return cLeftBracket(c);
  if (c.stream.accept("special", "{")) return compileCsBegin(c);
  const category = categoryOf(c.stream.peek());
  if (category === undefined) return msgError(c.tex, messages.cMissingCategory(c.stream.peek().char));
  c.catcodes.set(category);
  enterCatcodeMode(c);
  if (c.stream.next().char === "C") cC(c);
}

/**
 * Only a dot or a group can match a control sequence.
 * @macro \__regex_compile_c_C:NN
 */
function cC({ stream, tex }: Compiler): void {
  if (stream.isNext("special", ".") || stream.isNext("special", "(")) return;
  const { tag, char } = stream.peek();
  // This message does not expand its argument, so it shows the marker that ends the regex.
  msgError(tex, messages.cCInvalid(tag === "end" ? "\\prg_do_nothing: " : char));
}

/**
 * Reads the letters of `\c[…]`.
 * @macro \__regex_compile_c_[:w \__regex_compile_c_lbrack_loop:NN \__regex_compile_c_lbrack_end:
 */
function cLeftBracket(c: Compiler): void {
  const { stream } = c;
  enterCatcodeMode(c);
  const positive = !stream.accept("special", "^");
  let mask = 0;
  for (
    let category = categoryOf(stream.peek());
    category !== undefined;
    category = categoryOf(stream.peek())
  ) {
    stream.next();
    mask = cLbrackAdd(mask, category);
  }
  if (!stream.accept("special", "]")) msgError(c.tex, messages.cMissingRbrack());
  c.catcodes.set(positive ? mask : ALL_CATEGORIES - mask);
}

/**
 * In base 4 the lower digits add up to less than a half, so that TeX's rounding division does no harm.
 * @macro \__regex_compile_c_lbrack_add:N
 */
function cLbrackAdd(mask: number, category: number): number {
  return divideRounded(mask, category) % 2 === 1 ? mask : mask + category;
}
