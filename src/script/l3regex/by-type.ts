// The later names in the modules tl, seq and int, which take the variable first.
import { call, command, inBothScopes } from "../expl3/binding";
import { conditional } from "../expl3/conditional";
import type { Token, Tokens } from "../../tex/token";
import { regexMatch } from "../../l3regex/functions/public";
import { forBothRegexKinds, regexArgument, type RegexBinding, type RegexInterpreter } from "./binding";
import { EXTRACTORS, REPLACERS } from "./functions";
import { BY_TYPE_SINCE, VARIABLE_TEST_FIXED } from "./since";

export const UNDECLARED_INTEGER = "l__int_tmpa_int";

/** Works on a copy in a group, and then sets the variable globally. */
function globally(
  tex: RegexInterpreter,
  type: string,
  variable: Token,
  work: (copy: Token) => Tokens,
): Tokens {
  // A bug of LaTeX: the integer that should hold the copy is never declared.
  const copy = tex.cs(type === "int" ? UNDECLARED_INTEGER : `l_tmpa_${type}`);
  return [
    ...call(tex, "group_begin:"),
    ...call(tex, `${type}_set_eq:NN`, copy, variable),
    ...work(copy),
    ...call(tex, `${type}_gset_eq:NN`, variable, copy),
    ...call(tex, "group_end:"),
  ];
}

function reordered(
  type: string,
  verb: string,
  letter: "n" | "N",
  name: (g: string) => string,
): RegexBinding[] {
  return inBothScopes((g, global) => {
    // A bug of LaTeX: the global tl and seq functions for a regex as text call a name that does not exist.
    const signature = global && letter === "n" && type !== "int" ? "Nnn" : `${letter}nN`;
    return [
      command(`${name(g)}:N${letter}n`, (tex: RegexInterpreter, variable, regex, text) => {
        const work = (target: Token): Tokens => call(tex, `regex_${verb}:${signature}`, regex, text, target);
        return global ? globally(tex, type, variable, work) : work(variable);
      }),
    ];
  });
}

export function byTypeBindings(): readonly RegexBinding[] {
  return forBothRegexKinds((letter) => [
    ...Object.keys(REPLACERS).flatMap((verb) => reordered("tl", verb, letter, (g) => `tl_regex_${g}${verb}`)),
    ...Object.keys(EXTRACTORS).flatMap((verb) =>
      reordered("seq", verb, letter, (g) => `seq_${g}set_regex_${verb}`),
    ),
    ...reordered("int", "count", letter, (g) => `int_${g}set_regex_count`),
    ...conditional(`tl_if_regex_match:n${letter}`, (tex: RegexInterpreter, subject, regex) => {
      if (letter === "n" || tex.release < BY_TYPE_SINCE || tex.release >= VARIABLE_TEST_FIXED)
        return regexMatch(tex, regexArgument(tex, regex), subject);
      tex.reportUndefined(tex.cs("regex_match:nNTF"));
      return true;
    }),
  ]);
}
