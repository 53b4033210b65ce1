// The later names in the modules tl, seq and int, which take the variable first.
import { call, command, inBothScopes } from "../../expl3/bindings/binding";
import { conditional } from "../../expl3/bindings/conditional";
import type { Token, Tokens } from "../../tex/token";
import { regexMatch } from "../functions/match";
import { forBothRegexKinds, regexArgument, type RegexBinding, type RegexInterpreter } from "./binding";
import { EXTRACTORS, REPLACERS } from "./functions";

/** Works on a copy in a group, and then sets the variable globally. */
function globally(
  tex: RegexInterpreter,
  type: string,
  variable: Token,
  work: (copy: Token) => Tokens,
): Tokens {
  const copy = tex.cs(`l_tmpa_${type}`);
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

export const BY_TYPE: readonly RegexBinding[] = forBothRegexKinds((letter) => [
  ...Object.keys(REPLACERS).flatMap((verb) => reordered("tl", verb, letter, (g) => `tl_regex_${g}${verb}`)),
  ...Object.keys(EXTRACTORS).flatMap((verb) =>
    reordered("seq", verb, letter, (g) => `seq_${g}set_regex_${verb}`),
  ),
  ...reordered("int", "count", letter, (g) => `int_${g}set_regex_count`),
  ...conditional(`tl_if_regex_match:n${letter}`, (tex: RegexInterpreter, subject, regex) =>
    regexMatch(tex, regexArgument(tex, regex), subject),
  ),
]);
