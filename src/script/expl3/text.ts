// Text, in which formulas and the arguments of some commands are left alone.
import { expandOnce, withInput } from "../../tex/expand";
import { checkMainMemory } from "../../tex/limits";
import { meaningOf } from "../../tex/meaning";
import { known } from "../../tex/run/job";
import {
  Catcode,
  END_OF_INPUT,
  braceStep,
  catcodeOf,
  isControlSequence,
  type Token,
  type Tokens,
} from "../../tex/token";
import type { Expl3Interpreter } from "./binding";

/** The commands whose argument is a name or a formula. */
const KEEP_ARGUMENT = /^(begin|end|label|ref|cite|ensuremath|NoCaseChange)$/;

export function nameIfCommand(tex: Expl3Interpreter, token: Token): string {
  return isControlSequence(token) ? tex.names.name(token) : "";
}

/** If this token begins a formula or takes such an argument: reads on, and returns the whole of it. */
export function readKept(tex: Expl3Interpreter, first: Token): Tokens | undefined {
  const name = nameIfCommand(tex, first);
  const closer = name === "(" ? tex.cs(")") : catcodeOf(first) === Catcode.mathShift ? first : undefined;
  if (closer === undefined && !KEEP_ARGUMENT.test(name)) return undefined;
  const tokens = [first];
  for (let depth = 0; ;) {
    const token = tex.input.next();
    if (token === END_OF_INPUT || (depth += braceStep(token)) < 0) {
      tex.input.back(token);
      return tokens;
    }
    tokens.push(token);
    if (depth === 0 && (closer === undefined ? braceStep(token) < 0 : token === closer)) return tokens;
  }
}

/** The robust command whose inner macro this is. */
function unprotected(tex: Expl3Interpreter, token: Token): Tokens {
  if (token === END_OF_INPUT) return [];
  const outer = isControlSequence(token) ? tex.cs(tex.names.name(token).replace(/(?<=.) $/, "")) : token;
  return [meaningOf(tex, outer) === undefined ? token : outer];
}

/** What the token just read adds to an expanded text. */
function expandInText(tex: Expl3Interpreter, token: Token): Tokens {
  if (tex.input.suppressed) return [token];
  const meaning = meaningOf(tex, known(tex, token));
  if (meaning?.kind === "primitive" && meaning.verbatim) return meaning.verbatim(tex, token);
  const stays = meaning === undefined || ("protected" in meaning && meaning.protected);
  return readKept(tex, token) ?? (stays || !expandOnce(tex, token) ? [token] : []);
}

/** As `\text_expand:n`: robust, protected and undefined commands stay. */
export function expandText(tex: Expl3Interpreter, tokens: Tokens): Tokens {
  const verbatim = (): Tokens => unprotected(tex, tex.input.next());
  const result: Token[] = [];
  tex.saveStack.inGroup(() => {
    tex.meanings.set(tex.cs("protect"), { kind: "primitive", name: "protect", verbatim });
    withInput(tex, tokens, () => {
      for (let token = tex.input.next(); token !== END_OF_INPUT; token = tex.input.next())
        for (const piece of expandInText(tex, token)) checkMainMemory(result.push(piece));
    });
  });
  return result;
}
