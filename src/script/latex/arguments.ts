// Reading LaTeX2e's kinds of argument.
import type { Expl3Interpreter } from "../expl3/binding";
import { readArgument, readDelimited } from "../../tex/macro-call";
import { meaningOf, sameMeaning } from "../../tex/meaning";
import { detokenize } from "../../tex/print";
import { Unsupported, type Interpreter } from "../../tex/run/job";
import { actingCatcode } from "../../tex/run/scan";
import { expandFully } from "../../tex/run/scan-tokens";
import { Catcode, END_OF_INPUT, otherToken, type Token, type Tokens } from "../../tex/token";

export const [STAR, LEFT_BRACKET, RIGHT_BRACKET] = [..."*[]"].map(otherToken);

/** As `\@ifnextchar`: drops spaces, and says whether this token is next. */
export function isNext(tex: Interpreter, wanted: Token): boolean {
  let token = tex.input.next();
  while (actingCatcode(tex, token) === Catcode.space) token = tex.input.next();
  tex.input.back(token);
  return token !== END_OF_INPUT && sameMeaning(meaningOf(tex, token), meaningOf(tex, wanted));
}

export function takeIfNext(tex: Interpreter, wanted: Token): boolean {
  return isNext(tex, wanted) && tex.input.next() !== END_OF_INPUT;
}

export function readOptional(tex: Interpreter, caller: Token): Tokens | undefined {
  return takeIfNext(tex, LEFT_BRACKET) ? readDelimited(tex, caller, [RIGHT_BRACKET]) : undefined;
}

/** An argument that names something, such as an environment or a counter. */
export function readName(tex: Expl3Interpreter, caller: Token): string {
  return detokenize(tex, expandFully(tex, caller, readArgument(tex, caller)));
}

/** The characters of the file up to the next occurrence of the first, or `undefined` if the line, or for a long text the file, ends before it. */
export function readVerbatim(
  tex: Interpreter,
  { mayHaveStar = false, long = false } = {},
): string | undefined {
  const file = tex.input.fileAtFront();
  if (file === undefined) throw new Unsupported("verbatim text inside an argument");
  const first = file.nextVerbatim();
  const opener = mayHaveStar && first === "*" ? file.nextVerbatim() : first;
  let [text, depth] = ["", 1];
  for (let char = file.nextVerbatim(long); char !== undefined; char = file.nextVerbatim(long)) {
    depth += opener === "{" ? Number(char === "{") - Number(char === "}") : -Number(char === opener);
    if (depth === 0) return text;
    text += char;
  }
  return undefined;
}
