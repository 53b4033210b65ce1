import { builtIn, call, type Expl3Binding, type Expl3Interpreter } from "../expl3/binding";
import { digits, newCount } from "../expl3/int";
import { withLetters } from "../expl3/int-conversion";
import { define, store } from "../expl3/variables";
import { exists } from "../../expl3/checks";
import { readArgument } from "../../tex/macro-call";
import { Unsupported } from "../../tex/run/job";
import type { Token, Tokens } from "../../tex/token";
import { readName, readOptional } from "./arguments";
import { latexError } from "./messages";

function newCounter(tex: Expl3Interpreter, caller: Token): void {
  const name = readName(tex, caller);
  if (readOptional(tex, caller)) throw new Unsupported("counters that others reset");
  define(tex, tex.cs(`c@${name}`), newCount(tex, tex.cs(`c@${name}`)), true);
  store(tex, tex.cs(`the${name}`), call(tex, "arabic", withLetters(name)), true);
}

/** A command that hands a counter to this expl3 function, with a value from the input unless one is given. */
function setter(name: string, assignment: string, value?: Tokens): Expl3Binding {
  return builtIn(name, {
    execute(tex, caller) {
      const counter = readName(tex, caller);
      const [register, amount] = [tex.cs(`c@${counter}`), value ?? readArgument(tex, caller)];
      if (exists(tex, register)) tex.input.push(call(tex, assignment, register, amount));
      else latexError(tex, `No counter '${counter}' defined`);
    },
  });
}

export function countersBindings(): readonly Expl3Binding[] {
  return [
    builtIn("newcounter", { execute: newCounter }),
    setter("setcounter", "int_gset:Nn"),
    setter("addtocounter", "int_gadd:Nn"),
    setter("stepcounter", "int_gadd:Nn", digits(1)),
    setter("refstepcounter", "int_gadd:Nn", digits(1)),
    builtIn("value", { expand: (tex, caller) => tex.input.push([tex.cs(`c@${readName(tex, caller)}`)]) }),
    ...["arabic", "roman", "Roman", "alph", "Alph"].map((style) =>
      builtIn(style, {
        expand: (tex, caller) =>
          tex.input.push(call(tex, `int_to_${style}:n`, [tex.cs(`c@${readName(tex, caller)}`)])),
      }),
    ),
  ];
}
