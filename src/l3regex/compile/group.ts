// Groups and alternatives. Each group of the regex is a group of TeX, which restores the compiler's variables.
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import { msgError, msgWarning } from "../../expl3/msg";
import * as tlBuild from "../../expl3/tl-build";
import { checkHardLimit } from "../../tex/limits";
import { findMacro, macro } from "../macro";
import type { GroupType } from "../regex";
import { compileSpecial } from "./compile";
import { OPEN_BRANCH, assemble, fragmentsOf, put } from "./fragments";
import { Mode, ifInClass, modeQuitC } from "./mode";
import { compileQuantifier } from "./quantifier";
import { compileRaw, setCaseless } from "./raw";

export const groupBegin = macro("__regex_compile_group_begin:N", (r, type: GroupType): void => {
  put(r, { kind: "openGroup", type });
  modeQuitC(r);
  group.begin(r);
  tlBuild.begin(r.build);
  int.setEq(r.defaultCatcodes, r.catcodesAllowed);
  int.incr(r.groupLevel);
  checkHardLimit("nested groups", r.groupLevel.value);
  put(r, OPEN_BRANCH);
});

export const groupEnd = macro("__regex_compile_group_end:", (r): void => {
  if (r.groupLevel.value === 0) {
    msgWarning(r, r.messages.extraRparen());
    return compileRaw(r, ")");
  }
  const branches = assemble(tlBuild.end(fragmentsOf(r)));
  group.end(r);
  put(r, { kind: "branches", branches });
  int.setEq(r.catcodesAllowed, r.defaultCatcodes);
  compileQuantifier(r);
});

export const compileLeftParenthesis = macro("__regex_compile_(:", (r): void => {
  if (ifInClass(r)) return compileRaw(r, "(");
  if (r.mode.value !== Mode.catcodeInClass) return compileLparen(r);
  msgError(r, r.messages.cLparenInClass());
  compileRaw(r, "(");
});

/** Tells a capturing group from the constructs that start with `(?`. */
export const compileLparen = macro("__regex_compile_lparen:w", (r): void => {
  const stream = r.stream.value;
  if (!stream.accept(compileSpecial, "?")) return groupBegin(r, "capturing");
  const { char } = stream.peek();
  const special = findMacro(`__regex_compile_special_group_${char}:w`);
  if (special) {
    stream.next();
    return special(r);
  }
  msgWarning(r, r.messages.specialGroupUnknown(`(?${char}`));
  groupBegin(r, "capturing");
  stream.putBack(compileRaw, "?");
});

macro("__regex_compile_|:", (r): void => {
  if (ifInClass(r)) compileRaw(r, "|");
  else put(r, OPEN_BRANCH);
});

macro("__regex_compile_):", (r): void => {
  if (ifInClass(r)) compileRaw(r, ")");
  else groupEnd(r);
});

macro("__regex_compile_special_group_::w", (r): void => groupBegin(r, "noCapture"));
macro("__regex_compile_special_group_|:w", (r): void => groupBegin(r, "resetting"));

macro("__regex_compile_special_group_i:w", (r): void => {
  const stream = r.stream.value;
  if (stream.accept(compileSpecial, ")")) return setCaseless(r, true);
  msgWarning(r, r.messages.unknownOption(`(?i${stream.peek().char}`));
  stream.putBack(compileRaw, "(?i");
});

macro("__regex_compile_special_group_-:w", (r): void => {
  const stream = r.stream.value;
  if (stream.isNext(compileRaw, "i") && stream.isNext(compileSpecial, ")", 1)) {
    stream.next();
    stream.next();
    return setCaseless(r, false);
  }
  msgWarning(r, r.messages.unknownOption(`(?-${stream.peek().char}${stream.peek(1).char}`));
  stream.putBack(compileRaw, "(?-");
});
