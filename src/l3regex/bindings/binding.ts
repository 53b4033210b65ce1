import type { Expl3Interpreter } from "../../expl3/bindings/binding";
import type { Binding } from "../../tex/run/job";
import type { Token, Tokens } from "../../tex/token";
import type { RegexArgument } from "../functions/run";
import type { RegexMachine } from "../machine";

export type RegexInterpreter = RegexMachine & Expl3Interpreter;
export type RegexBinding = Binding<RegexInterpreter>;

/** Binds each function twice: for a regex as text (`n`), and for a regex variable (`N`). */
export function forBothRegexKinds(bind: (letter: "n" | "N") => readonly RegexBinding[]): RegexBinding[] {
  return [...bind("n"), ...bind("N")];
}

export function regexArgument(regex: Token | Tokens): RegexArgument {
  return typeof regex === "number" ? { variable: regex } : { text: regex };
}

/** The release of l3kernel that brought each family of names. docs/run.md lists them. */
const NAMES_SINCE: readonly (readonly [names: RegExp, release: string])[] = [
  [/^peek_regex/, "2020-12-05"],
  [/^regex_log:/, "2021-05-07"],
  [/^regex_\w+_case/, "2022-01-12"],
  [/^regex_\w+:[nN]V/, "2023-08-29"],
  [/^(int|seq|tl)_(\w+_)?regex_/, "2024-12-09"],
  [/^regex_if_match:/, "2025-05-19"],
];

/** Whether this is the name of a regex function that came after the release. */
export function isLaterRegexName(name: string, release: string): boolean {
  return NAMES_SINCE.some(([names, since]) => release < since && names.test(name));
}
