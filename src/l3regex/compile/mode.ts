import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import { macro } from "../macro";

/**
 * Where the compiler is. Entering a class appends the digit 3: so -23 is a class in `\c{…}`,
 * and 23 a class after `\cL`. Odd modes are classes.
 */
export const Mode = { csInClass: -6, cs: -2, outer: 0, catcode: 2, class: 3, catcodeInClass: 6 } as const;

export const ifInClass = macro("__regex_if_in_class:TF", (r): boolean => int.ifOdd(r.mode.value));

export const ifInCs = macro(
  "__regex_if_in_cs:TF",
  (r): boolean => !int.ifOdd(r.mode.value) && r.mode.value < Mode.outer,
);

export const ifInClassOrCatcode = macro(
  "__regex_if_in_class_or_catcode:TF",
  (r): boolean => int.ifOdd(r.mode.value) || r.mode.value > Mode.outer,
);

export const ifWithinCatcode = macro(
  "__regex_if_within_catcode:TF",
  (r): boolean => r.mode.value > Mode.outer,
);

export const chkCAllowed = macro("__regex_chk_c_allowed:T", (r): boolean => {
  if (r.mode.value === Mode.outer || r.mode.value === Mode.class) return true;
  msgError(r, r.messages.cBadMode());
  return false;
});

export const modeQuitC = macro("__regex_mode_quit_c:", (r): void => {
  if (r.mode.value === Mode.catcode) int.set(r.mode, Mode.outer);
  else if (r.mode.value === Mode.catcodeInClass) int.set(r.mode, Mode.class);
});
