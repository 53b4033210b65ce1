// The kernel's checks on names and variables. Each reports what is wrong, and says whether all was well.
import { RELAX, meaningOf } from "../tex/meaning";
import { detokenize, tokenToString } from "../tex/print";
import { meaningText } from "../tex/run/meaning-text";
import { sameTokens, type Token, type Tokens } from "../tex/token";
import type { Expl3Machine } from "./machine";
import { msgError } from "./msg";

/** An error in the user's code, as the kernel words it. */
export function codingError(tex: Expl3Machine, name: string, text: string, help: string): false {
  msgError(tex, { name, text, help: `This is a coding error.\n\n${help}` });
  return false;
}

/** As `\cs_if_exist:NTF`. */
export function exists(tex: Expl3Machine, token: Token): boolean {
  const meaning = meaningOf(tex, token);
  return meaning !== undefined && meaning !== RELAX;
}

/** As `\__kernel_chk_if_free_cs:N`. */
export function checkFree(tex: Expl3Machine, token: Token): boolean {
  if (!exists(tex, token)) return true;
  const name = tokenToString(tex, token);
  return codingError(
    tex,
    "kernel/command-already-defined",
    `Control sequence ${name} already defined.`,
    `LaTeX has been asked to create a new control sequence '${name}' but this name has already been used ` +
      `elsewhere.\n\nThe current meaning is:\n  ${meaningText(tex, meaningOf(tex, token))}`,
  );
}

/** As `\__kernel_chk_defined:NT`. */
export function checkDefined(tex: Expl3Machine, variable: Token): boolean {
  if (exists(tex, variable)) return true;
  const name = tokenToString(tex, variable);
  const help = `LaTeX has been asked to show a variable ${name}, but this has not been defined yet.`;
  return codingError(tex, "kernel/variable-not-defined", `Variable ${name} undefined.`, help);
}

/** Reports a variable that is not of its type. `expected` is the valid part of its value, if it has a value. */
export function badType(
  tex: Expl3Machine,
  variable: Token,
  type: string,
  found: string,
  expected = "",
): false {
  const name = tokenToString(tex, variable);
  const structure = found === expected ? "category codes." : `internal structure:\n\n    ${expected}`;
  const fault =
    expected === ""
      ? `is not${type === "bool" ? "" : " a short macro"}.`
      : `does not have the correct ${structure}`;
  return codingError(
    tex,
    "kernel/bad-type",
    `Variable '${name}' is not a valid ${type}.`,
    `The variable '${name}' with ${expected === "" ? "meaning" : "value"}\n\n    ${found}\n\n` +
      `should be a ${type} variable, but it ${fault}`,
  );
}

/** As `\__kernel_chk_tl_type:NnnT`: the variable's value if `clean` leaves it as it is, or else `undefined`. */
export function checkedValue(
  tex: Expl3Machine,
  variable: Token,
  type: string,
  clean: (value: Tokens) => Tokens = (value) => value,
): Tokens | undefined {
  if (!checkDefined(tex, variable)) return undefined;
  const meaning = meaningOf(tex, variable);
  if (meaning?.kind !== "macro" || meaning.parameters || meaning.long || meaning.protected) {
    badType(tex, variable, type, meaningText(tex, meaning));
    return undefined;
  }
  const cleaned = clean(meaning.body);
  if (sameTokens(meaning.body, cleaned)) return cleaned;
  badType(tex, variable, type, detokenize(tex, meaning.body), detokenize(tex, cleaned));
  return undefined;
}
