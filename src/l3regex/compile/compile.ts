// The frame of the compiler. The macros for single characters are found by their names.
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import * as tl from "../../expl3/tl";
import * as tlBuild from "../../expl3/tl-build";
import { isDefinable, type Tokens } from "../../tex/token";
import { useRegex } from "../build/group";
import { charIfAlphanumeric, charIfSpecial, escapeUse } from "../escape/escape";
import { useStream } from "../escape/stream";
import { standardEscapechar } from "../helpers/general";
import { findMacro, macro } from "../macro";
import { ALL_CATEGORIES, type Item, type Quantifier } from "../regex";
import { regexIn, type RegexArgument } from "../regex-variable";
import { compileRightBracket } from "./class";
import { compileEndCs } from "./cs";
import { OPEN_BRANCH, assemble, fragmentsOf, put } from "./fragments";
import { Mode, ifInClass, modeQuitC } from "./mode";
import { compileQuantifier } from "./quantifier";
import { compileRaw, setCaseless } from "./raw";
import "./assertion";
import "./catcode";
import "./group";
import "./property";
import "./variable";

const UNCLOSED_GROUP: Quantifier = { min: 1, more: 0, lazy: true };

/** Starts the regex, or the one inside `\c{…}`. */
export const compileBegin = macro("__regex_compile:w", (r): void => {
  group.begin(r);
  tlBuild.begin(r.build);
  int.zero(r.groupLevel);
  int.set(r.defaultCatcodes, ALL_CATEGORIES);
  int.setEq(r.catcodesAllowed, r.defaultCatcodes);
  setCaseless(r, false);
  put(r, OPEN_BRANCH);
});

/** Closes a class and any groups that were left open. */
export const compileEnd = macro("__regex_compile_end:", (r): void => {
  if (ifInClass(r)) {
    msgError(r, r.messages.missingRbrack());
    compileRightBracket(r);
  }
  if (r.groupLevel.value > 0) msgError(r, r.messages.missingRparen(r.groupLevel.value));
  while (r.groupLevel.value > 0) {
    const branches = assemble(tlBuild.end(fragmentsOf(r)));
    group.end(r);
    put(r, { kind: "branches", branches });
    put(r, { kind: "close", quantifier: UNCLOSED_GROUP });
  }
  const regex = assemble(tlBuild.end(fragmentsOf(r)));
  group.end(r);
  tl.set(r.internalRegex, regex);
});

/** Compiles into `r.internalRegex`, reporting faults and recovering from them. */
export const compile = macro("__regex_compile:n", (r, text: Tokens): void => {
  r.addedSize = 0;
  compileBegin(r);
  standardEscapechar(r);
  int.set(r.mode, Mode.outer);
  escapeUse(
    r,
    (r, char) => (charIfSpecial(r, char) ? compileSpecial : compileRaw),
    (r, char) => (charIfAlphanumeric(r, char) ? compileEscaped : compileRaw),
    () => compileRaw,
    text,
  );
  useStream(r, () => r.mode.value === Mode.catcode);
  if (r.mode.value === Mode.catcode) msgError(r, r.messages.cTrailing());
  if (r.mode.value < Mode.outer) {
    msgError(r, r.messages.cMissingRbrace());
    compileEndCs(r);
  }
  compileEnd(r);
});

/** Runs a case's regex. A text that is one regex variable stands for that variable. */
export const compileUse = macro("__regex_compile_use:n", (r, regex: RegexArgument): void => {
  if (!("text" in regex)) return useRegex(r, regexIn(r, regex));
  const [variable] = regex.text;
  const meaning = regex.text.length === 1 && isDefinable(variable) ? r.meanings.get(variable) : undefined;
  if (meaning?.kind === "macro" && meaning.body[0] === r.cs("__regex_branch:n")) {
    return useRegex(r, regexIn(r, { variable }));
  }
  compile(r, regex.text);
  useRegex(r, r.internalRegex.value);
});

export const compileSpecial = macro("__regex_compile_special:N", (r, char: string): void => {
  const special = findMacro(`__regex_compile_${char}:`);
  if (special) special(r);
  else compileRaw(r, char);
});

export const compileEscaped = macro("__regex_compile_escaped:N", (r, char: string): void => {
  const escape = findMacro(`__regex_compile_/${char}:`);
  if (escape) escape(r);
  else compileRaw(r, char);
});

/** Puts tests under the catcode test in force, into the open class or else into a class of their own. */
export const compileOne = macro("__regex_compile_one:n", (r, items: readonly Item[]): void => {
  modeQuitC(r);
  if (!ifInClass(r)) put(r, { kind: "openClass", positive: true });
  const mask = r.catcodesAllowed.value;
  put(r, {
    kind: "items",
    items: mask < ALL_CATEGORIES ? [{ kind: "catcode", reverse: false, mask, items }] : items,
  });
  int.setEq(r.catcodesAllowed, r.defaultCatcodes);
  if (!ifInClass(r)) compileQuantifier(r);
});

/** Gives up on a construct and reads its characters as literals. Spaces among them are lost. */
export const compileAbortTokens = macro("__regex_compile_abort_tokens:n", (r, text: string): void =>
  r.stream.value.putBack(compileRaw, text.replaceAll(" ", "")),
);
