// `\c`, and the catcode tests `\cX` and `\c[…]`.
import * as bool from "../../expl3/bool";
import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import { divideRounded } from "../../tex/numexpr";
import type { Pair } from "../escape/stream";
import type { RegexMachine } from "../machine";
import { findMacro, macro } from "../macro";
import { ALL_CATEGORIES, catcodeOfLetter, categoryBit } from "../regex";
import { compileSpecial } from "./compile";
import { Mode, chkCAllowed } from "./mode";
import { compileRaw } from "./raw";

/** The value of `\c__regex_catcode_X_int`, if the pair is such a letter. */
function categoryOf({ reader, char }: Pair): number | undefined {
  const catcode = reader === compileRaw ? catcodeOfLetter(char) : undefined;
  return catcode === undefined ? undefined : categoryBit(catcode);
}

function enterCatcodeMode(r: RegexMachine): void {
  int.set(r.mode, r.mode.value === Mode.outer ? Mode.catcode : Mode.catcodeInClass);
}

macro("__regex_compile_/c:", (r): void => {
  if (chkCAllowed(r)) cTest(r);
});

export const cTest = macro("__regex_compile_c_test:NN", (r): void => {
  const stream = r.stream.value;
  const next = stream.peek();
  const category = categoryOf(next);
  const opener = next.reader === compileRaw ? undefined : findMacro(`__regex_compile_c_${next.char}:w`);
  if (category !== undefined) {
    stream.next();
    int.set(r.catcodesAllowed, category);
    enterCatcodeMode(r);
    if (next.char === "C") cC(r);
  } else if (opener !== undefined) {
    stream.next();
    opener(r);
  } else msgError(r, r.messages.cMissingCategory(next.char));
});

/** Only a dot or a group can match a control sequence. */
export const cC = macro("__regex_compile_c_C:NN", (r): void => {
  const { reader, char } = r.stream.value.peek();
  if (reader === compileSpecial && ".(".includes(char)) return;
  // This message does not expand its argument, so it shows the marker that ends the regex.
  msgError(r, r.messages.cCInvalid(reader === undefined ? "\\prg_do_nothing: " : char));
});

macro("__regex_compile_c_[:w", (r): void => {
  enterCatcodeMode(r);
  int.zero(r.catcodesAllowed);
  if (r.stream.value.accept(compileSpecial, "^")) bool.setFalse(r.catcodesPositive);
  else bool.setTrue(r.catcodesPositive);
  cLbrackLoop(r);
});

export const cLbrackLoop = macro("__regex_compile_c_lbrack_loop:NN", (r): void => {
  const stream = r.stream.value;
  for (let category; (category = categoryOf(stream.peek())) !== undefined; stream.next())
    cLbrackAdd(r, category);
  if (!stream.accept(compileSpecial, "]")) msgError(r, r.messages.cMissingRbrack());
  cLbrackEnd(r);
});

/** In base 4 the lower digits add up to less than a half, so that TeX's rounding division does no harm. */
export const cLbrackAdd = macro("__regex_compile_c_lbrack_add:N", (r, category: number): void => {
  if (!int.ifOdd(divideRounded(r.catcodesAllowed.value, category))) int.add(r.catcodesAllowed, category);
});

export const cLbrackEnd = macro("__regex_compile_c_lbrack_end:", (r): void => {
  if (!r.catcodesPositive.value) int.set(r.catcodesAllowed, ALL_CATEGORIES - r.catcodesAllowed.value);
});
