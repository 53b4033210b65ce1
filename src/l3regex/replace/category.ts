// Characters of a replacement with a given category: `\cX` and `\cX(…)`.
import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import * as seq from "../../expl3/seq";
import * as tl from "../../expl3/tl";
import { Catcode, SPACE, charToken, codeOf } from "../../tex/token";
import { charIfAlphanumeric } from "../escape/escape";
import type { Pair, Reader } from "../escape/stream";
import { findMacro, macro, routine } from "../macro";
import { CATEGORY_LETTERS } from "../regex";
import { replacementEscaped, replacementNormal, replacementPut } from "./compile";
import { put } from "./fragments";

export function categoryMacro(letter: string): Reader | undefined {
  return findMacro<[string]>(`__regex_replacement_c_${letter}:w`);
}

/** What follows `\cX`: one character, or a group of them in parentheses. */
export const replacementCat = macro("__regex_replacement_cat:NNN", (r, letter: string): void => {
  const stream = r.stream.value;
  if (stream.peek().reader === undefined) msgError(r, r.messages.replacementCatcodeEnd());
  else if (r.replacementCsnames.value > 0) msgError(r, r.messages.replacementCatcodeInCs(letter));
  else if (stream.accept(replacementNormal, "(")) {
    seq.push(r.replacementCategories, r.replacementCategory.value);
    tl.set(r.replacementCategory, letter);
  } else {
    checkCategoryCharacter(r, stream.peek());
    categoryMacro(letter)?.(r, stream.next().char);
  }
});

export const checkCategoryCharacter = routine((r, { reader, char }: Pair): void => {
  if (reader === replacementEscaped && charIfAlphanumeric(r, char)) {
    msgError(r, r.messages.replacementCatcodeEscaped(char));
  }
});

export const replacementChar = macro(
  "__regex_replacement_char:nNN",
  (r, catcode: number, char: string): void => {
    r.lowercaseCodes.set(0, codeOf(char));
    replacementPut(r, charToken(codeOf(char), catcode));
  },
);

for (const letter of "ADLMOPTU") {
  const catcode = CATEGORY_LETTERS.indexOf(letter);
  macro(`__regex_replacement_c_${letter}:w`, (r, char: string): void => replacementChar(r, catcode, char));
}

macro("__regex_replacement_c_B:w", (r, char: string): void => {
  if (r.replacementCsnames.value === 0) int.incr(r.balance);
  replacementChar(r, Catcode.beginGroup, char);
});

macro("__regex_replacement_c_C:w", (r, char: string): void => put(r, { kind: "token", token: r.cs(char) }));

macro("__regex_replacement_c_E:w", (r, char: string): void => {
  if (r.replacementCsnames.value === 0) int.decr(r.balance);
  replacementChar(r, Catcode.endGroup, char);
});

/** LaTeX makes the token by `\lowercase`, which cannot turn a space into character 0. */
export const replacementSpace = macro("__regex_replacement_c_S:w", (r, char: string): void => {
  if (char === "\0") msgError(r, r.messages.replacementNullSpace());
  r.lowercaseCodes.set(codeOf(" "), codeOf(char));
  replacementPut(r, char === "\0" ? SPACE : charToken(codeOf(char), Catcode.space));
});
