import type { Expl3Interpreter } from "../expl3/binding";
import { opener, store } from "../expl3/variables";
import { expandArgument } from "../expl3/variants";
import { contents } from "../../expl3/tl";
import { meaningOf } from "../../tex/meaning";
import type { Binding } from "../../tex/run/job";
import { executeTokens } from "../../tex/run/main-control";
import type { Token, Tokens } from "../../tex/token";
import type { RegexArgument } from "../../l3regex/regex-variable";
import type { RegexMachine } from "../../l3regex/machine";
import { NO_MATCH_REGEX } from "../../l3regex/regex";

export type RegexInterpreter = RegexMachine & Expl3Interpreter;
export type RegexBinding = Binding<RegexInterpreter>;

/** Binds each function twice: for a regex as text (`n`), and for a regex variable (`N`). */
export function forBothRegexKinds(bind: (letter: "n" | "N") => readonly RegexBinding[]): RegexBinding[] {
  return [...bind("n"), ...bind("N")];
}

/** LaTeX runs a regex variable as code. Anything else in its place runs too, and then nothing matches. */
export function regexArgument(tex: RegexInterpreter, regex: Token | Tokens): RegexArgument {
  if (typeof regex !== "number") return { text: regex };
  const meaning = meaningOf(tex, regex);
  if (meaning?.kind === "macro" && meaning.body.includes(tex.cs("__regex_branch:n")))
    return { variable: regex };
  tex.saveStack.inGroup(() => executeTokens(tex, [regex]));
  return { compiled: NO_MATCH_REGEX };
}

/** A control sequence as the variable that a function replaces in. A macro with arguments goes wrong, as in LaTeX. */
export const subjectVariable = opener<Tokens>((tex, variable) => {
  const meaning = meaningOf(tex, variable);
  return meaning?.kind === "macro" && meaning.parameters
    ? expandArgument(tex, "o", [variable], variable)
    : contents(tex, variable);
}, store);
