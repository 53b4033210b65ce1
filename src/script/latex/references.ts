// Cross-references as in LaTeX's first run, when none is known yet. Everything counts as being on page 1.
import { builtIn, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { store } from "../expl3/variables";
import { exists } from "../../expl3/checks";
import { lineNumber } from "../../tex/run/job";
import type { Token } from "../../tex/token";
import { readName, readOptional } from "./arguments";
import { latexWarning } from "./messages";

/** What LaTeX says at the end of the document, by the name that is defined once it applies. */
const FINAL_WARNINGS = {
  "@sawreference": "There were undefined references",
  "@sawlabel": "Label(s) may have changed. Rerun to get cross-references right",
};

function refer(tex: Expl3Interpreter, noun: string, key: string, text: string): void {
  tex.job.page.add(text);
  store(tex, tex.cs("@sawreference"), [], true);
  latexWarning(tex, `${noun} \`${key}' on page 1 undefined on input line ${lineNumber(tex)}`);
}

function cite(tex: Expl3Interpreter, caller: Token): void {
  readOptional(tex, caller);
  readName(tex, caller)
    .split(",")
    .forEach((key, index) => refer(tex, "Citation", key.trimStart(), index === 0 ? "[?" : ", ?"));
  tex.job.page.add("]");
}

function label(tex: Expl3Interpreter, caller: Token): void {
  readName(tex, caller);
  store(tex, tex.cs("@sawlabel"), [], true);
}

function warnAtEnd(tex: Expl3Interpreter): void {
  for (const [name, text] of Object.entries(FINAL_WARNINGS))
    if (exists(tex, tex.cs(name))) latexWarning(tex, text);
}

export function referencesBindings(): readonly Expl3Binding[] {
  return [
    ...["ref", "pageref"].map((name) =>
      builtIn(name, { execute: (tex, caller) => refer(tex, "Reference", readName(tex, caller), "??") }),
    ),
    builtIn("cite", { execute: cite }),
    builtIn("label", { execute: label }),
    builtIn("@refwarnings", { execute: warnAtEnd }),
  ];
}
