// `\c{…}` and `\u{…}`, whose insides spell a name.
import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import { checkHardLimit } from "../../tex/limits";
import { macro, routine } from "../macro";
import { categoryMacro, replacementCat } from "./category";
import { replacementError, replacementNormal } from "./compile";
import { put } from "./fragments";
import type { NameResult } from "./replacement";

macro("__regex_replacement_c:w", (r): void => {
  const stream = r.stream.value;
  const { reader, char } = stream.peek();
  if (reader === replacementNormal && categoryMacro(char)) replacementCat(r, stream.next().char);
  else if (acceptLeftBrace(r)) replacementCuAux(r, "cs");
  else replacementError(r, "c");
});

/** Takes the left brace after `\c`, `\g` or `\u`, if it is there. */
export const acceptLeftBrace = routine((r): boolean => r.stream.value.accept(replacementLbrace, "{"));

/** Inside another name, both escapes give the value of the variable. */
export const replacementCuAux = macro("__regex_replacement_cu_aux:Nw", (r, gives: NameResult): void => {
  put(r, { kind: "openName", gives: r.replacementCsnames.value === 0 ? gives : "value" });
  int.incr(r.replacementCsnames);
  checkHardLimit("nested groups", r.replacementCsnames.value);
});

macro("__regex_replacement_u:w", (r): void => {
  if (acceptLeftBrace(r)) replacementCuAux(r, "value");
  else replacementError(r, "u");
});

export const replacementRbrace = macro("__regex_replacement_rbrace:N", (r, char: string): void => {
  if (r.replacementCsnames.value === 0) return replacementNormal(r, char);
  put(r, { kind: "closeName" });
  int.decr(r.replacementCsnames);
});

export const replacementLbrace = macro("__regex_replacement_lbrace:N", (r, char: string): void => {
  if (r.replacementCsnames.value > 0) msgError(r, r.messages.cuLbrace("u"));
  else replacementNormal(r, char);
});
