// Opening and closing a level of the regex: the whole of it, a group, or the inside of `\c{…}`.
import { msgError } from "../../expl3/msg";
import { Derailment } from "../../tex/errors";
import { MAX_GROUP_LEVELS, checkHardLimit, engineCapacityExceeded } from "../../tex/limits";
import { messages } from "../messages";
import { ALL_CATEGORIES, type GroupType, type Quantifier, type Regex } from "../regex";
import { compileRightBracket } from "./class";
import { newLevel, type Compiler, type Level } from "./compiler";

/** Fails as pdfTeX does if it cannot open one more group. The other engines allow far more. */
export function checkRoomForGroup({ tex }: Compiler): void {
  // The group that `compile` opens for the escape character has no counterpart in LaTeX.
  if (tex.saveStack.level < MAX_GROUP_LEVELS || tex.engine.name !== "pdftex" || tex.limits === "none") return;
  throw engineCapacityExceeded(
    `TeX capacity exceeded, sorry [grouping levels=${MAX_GROUP_LEVELS}].`,
    "Each level of parentheses takes one of TeX's groups.",
  );
}

export function beginLevel(c: Compiler, type: Level["type"]): void {
  checkRoomForGroup(c);
  checkHardLimit("nested groups", c.groupLevel.value + (type === "regex" ? 0 : 1));
  c.tex.saveStack.beginGroup();
  c.level.set(newLevel(type, c.start));
}

function endLevel(c: Compiler): Level {
  const level = c.level.value;
  if (level.openClass !== undefined) {
    throw new Derailment(
      "File ended while scanning definition.",
      "A class that holds a catcode test, such as [\\cL, is never closed.",
    );
  }
  c.tex.saveStack.endGroup();
  return level;
}

/** Closes the innermost group. Its quantifier is read after the group's registers are restored. */
export function endGroupLevel(c: Compiler, readQuantifier: () => Quantifier): void {
  const { type, start, branches } = endLevel(c);
  const quantifier = readQuantifier();
  c.putElement({
    kind: "group",
    type: type as GroupType,
    regex: branches,
    quantifier,
    span: c.spanFrom(start),
  });
}

/** @macro \__regex_compile:w */
export function compileBegin(c: Compiler): void {
  beginLevel(c, "regex");
  c.groupLevel.set(0);
  c.defaultCatcodes.set(ALL_CATEGORIES);
  c.catcodes.set(ALL_CATEGORIES);
  c.caseless.set(false);
}

const UNCLOSED_GROUP: Quantifier = { min: 1, more: 0, lazy: true };

/**
 * Closes a class and any groups that were left open, and returns the regex.
 * @macro \__regex_compile_end:
 */
export function compileEnd(c: Compiler): Regex {
  if (c.inClass) {
    msgError(c.tex, messages.missingRbrack());
    compileRightBracket(c);
  }
  if (c.groupLevel.value > 0) msgError(c.tex, messages.missingRparen(c.groupLevel.value));
  while (c.groupLevel.value > 0) endGroupLevel(c, () => UNCLOSED_GROUP);
  const { start, branches } = endLevel(c);
  c.start = start;
  return branches;
}
