import { msgError, msgWarning } from "../../expl3/msg";
import { messages } from "../messages";
import type { GroupType } from "../regex";
import { Mode, type Compiler } from "./compiler";
import { compileRaw } from "./item";
import { beginLevel, endGroupLevel } from "./level";
import { compileQuantifier } from "./quantifier";

/** @macro \__regex_compile_group_begin:N */
function groupBegin(c: Compiler, type: GroupType): void {
  c.modeQuitC();
  beginLevel(c, type);
  c.defaultCatcodes.set(c.catcodes.value);
  c.groupLevel.set(c.groupLevel.value + 1);
}

/** @macro \__regex_compile_group_end: */
function groupEnd(c: Compiler): void {
  if (c.groupLevel.value === 0) {
    msgWarning(c.tex, messages.extraRparen());
    return compileRaw(c, ")");
  }
  endGroupLevel(c, () => compileQuantifier(c));
  c.catcodes.set(c.defaultCatcodes.value);
}

/** @macro \__regex_compile_(: */
export function compileLeftParenthesis(c: Compiler): void {
  if (c.mode.value === Mode.catcodeInClass) msgError(c.tex, messages.cLparenInClass());
  else if (!c.inClass) return compileLparen(c);
  compileRaw(c, "(");
}

/**
 * Tells a capturing group from the constructs that start with `(?`.
 * @macro \__regex_compile_lparen:w \__regex_compile_special_group_::w \__regex_compile_special_group_|:w
 */
function compileLparen(c: Compiler): void {
  if (!c.stream.accept("special", "?")) return groupBegin(c, "capturing");
  const next = c.stream.next();
  switch (next.char) {
    case ":":
      return groupBegin(c, "noCapture");
    case "|":
      return groupBegin(c, "resetting");
    case "i":
      return specialGroupI(c);
    case "-":
      return specialGroupMinus(c);
  }
  msgWarning(c.tex, messages.specialGroupUnknown(`(?${next.char}`));
  groupBegin(c, "capturing");
  c.stream.putBack(next);
  c.putBackRaw("?");
}

/** @macro \__regex_compile_|: */
export function compileBar(c: Compiler): void {
  if (c.inClass) compileRaw(c, "|");
  else if (c.mode.value === Mode.catcodeInClass) c.putItem({ kind: "strayBranch" });
  else c.level.value.branches.push([]);
}

/** @macro \__regex_compile_): */
export function compileRightParenthesis(c: Compiler): void {
  if (c.inClass) compileRaw(c, ")");
  else groupEnd(c);
}

/** @macro \__regex_compile_special_group_i:w */
function specialGroupI(c: Compiler): void {
  if (c.stream.accept("special", ")")) return c.caseless.set(true);
  msgWarning(c.tex, messages.unknownOption(`(?i${c.stream.peek().char}`));
  c.putBackRaw("(?i");
}

/** @macro \__regex_compile_special_group_-:w */
function specialGroupMinus(c: Compiler): void {
  const { stream } = c;
  if (stream.isNext("raw", "i") && stream.isNext("special", ")", 1)) {
    stream.next();
    stream.next();
    return c.caseless.set(false);
  }
  msgWarning(c.tex, messages.unknownOption(`(?-${stream.peek().char}${stream.peek(1).char}`));
  c.putBackRaw("(?-");
}
