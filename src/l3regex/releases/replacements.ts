// How earlier releases compiled a replacement.
import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import * as seq from "../../expl3/seq";
import * as tl from "../../expl3/tl";
import { checkHardLimit } from "../../tex/limits";
import { Catcode, SPACE, charToken, codeOf, isDefinable } from "../../tex/token";
import { peekReplacementPut } from "../functions/peek-replace";
import { replaceAllAux, replaceOnceAux } from "../functions/replace";
import type { RegexMachine } from "../machine";
import { patch, redefine } from "../macro";
import { categoryMacro, replacementCat } from "../replace/category";
import {
  replacement,
  replacementEscaped,
  replacementNormal,
  replacementNormalAux,
  replacementPut,
} from "../replace/compile";
import { replacementCuAux } from "../replace/cs";
import { put } from "../replace/fragments";
import {
  isDigitNext,
  putSubmatch,
  putSubmatchAux,
  replacementGDigits,
  submatchEnd,
} from "../replace/submatch";
import { INTRODUCED } from "./dates";
import type { Changes } from "./index";

/** The balance has been changed by the time that the missing character is noticed. `\cC` gives the empty name. */
function categoryAtEnd(r: RegexMachine, letter: string): void {
  if (letter === "C") return categoryMacro(letter)?.(r, "");
  if (r.replacementCsnames.value === 0) int.add(r.balance, Number(letter === "B") - Number(letter === "E"));
  msgError(r, r.messages.replacementCatcodeEnd());
}

export const REPLACEMENTS: Changes = {
  /** The scratch integer, which `\g{}` reads, also counted an empty item after the positions. */
  extractSkipsEmptyItem(r) {
    if (r.release < INTRODUCED.replacementCompiledLate) return;
    patch(r, replacement, (previous) => (r, text) => {
      if (r.success.value) int.incr(r.internalA);
      previous(r, text);
    });
  },

  namesIgnoreCatcodes(r) {
    redefine(r, replacementNormal, (r, char) => {
      if (tl.ifEmpty(r.replacementCategory)) replacementNormalAux(r, char);
      else if (char === ")") tl.set(r.replacementCategory, seq.pop(r.replacementCategories) as string);
      else categoryMacro(r.replacementCategory.value)?.(r, char);
    });
    // An active character is put after \noexpand, which ends a name as \relax does.
    for (const putter of [replacementPut, peekReplacementPut]) {
      patch(
        r,
        putter,
        (previous) => (r, token) =>
          previous(r, r.replacementCsnames.value > 0 && isDefinable(token) ? r.cs("scan_stop:") : token),
      );
    }
  },

  submatchTooBigIsError(r) {
    redefine(r, putSubmatch, (r, group) => {
      if (group < r.capturingGroup.value) putSubmatchAux(r, group);
    });
  },

  /** An escaped space was a real one, and so was lost as an argument inside `\cX(…)`. */
  replacementUsesCatcodes(r) {
    redefine(r, replacementNormalAux, (r, char) => replacementPut(r, charToken(codeOf(char), Catcode.other)));
    patch(r, replacementEscaped, (previous) => (r, char) => {
      if (char !== " ") previous(r, char);
      else if (tl.ifEmpty(r.replacementCategory)) replacementPut(r, SPACE);
    });
  },

  replacementCompiledLate(r) {
    for (const replace of [replaceOnceAux, replaceAllAux]) {
      patch(
        r,
        replace,
        (previous) => (r, build, compile, subject) =>
          previous(
            r,
            (r) => (build(r), compile(r)),
            () => {},
            subject,
          ),
      );
    }
  },

  submatchNeedsDigit(r) {
    patch(r, replacementGDigits, (previous) => (r) => {
      if (isDigitNext(r.stream.value)) return previous(r);
      int.zero(r.internalA);
      submatchEnd(r);
    });
  },

  nestedCsGivesValue(r) {
    patch(r, replacementCuAux, (previous) => (r, gives) => {
      if (gives !== "cs" || r.replacementCsnames.value === 0) return previous(r, gives);
      put(r, { kind: "openName", gives: "expansion" });
      int.incr(r.replacementCsnames);
      checkHardLimit("nested groups", r.replacementCsnames.value);
    });
  },

  replacementCategoryGroups(r) {
    redefine(r, replacementCat, (r, letter) => {
      const { reader, char } = r.stream.value.next();
      if (reader === undefined) categoryAtEnd(r, letter);
      else categoryMacro(letter)?.(r, char);
    });
  },
};
