// Tokens as the protocol writes them: `L:a`, `C:emph`.
import { CATEGORY_LETTERS, catcodeOfLetter } from "../l3regex/regex";
import { UsageError } from "../tex/errors";
import type { Machine } from "../tex/machine";
import { CONTROL_SEQUENCE, Catcode, catcodeOf, charOf, charToken, codeOf } from "../tex/token";
import { isControlSequence, type Token, type Tokens } from "../tex/token";

export function tokenNotation(tex: Machine, token: Token): string {
  return `${CATEGORY_LETTERS[catcodeOf(token)]}:${isControlSequence(token) ? tex.names.name(token) : charOf(token)}`;
}

/** Characters that skip the tokenizer meet the refusal that they would have met in it. */
export function readableByEngine(tex: Machine, text: string): string {
  const refused = tex.engine.refusedCharacter;
  if (refused !== undefined && text.includes(String.fromCharCode(refused))) tex.checkCharacter(refused);
  return text;
}

function readToken(tex: Machine, notation: unknown): Token {
  const fault = (cause: string): UsageError =>
    new UsageError(`the token ${JSON.stringify(notation)} ${cause}`);
  const catcode =
    typeof notation === "string" && notation[1] === ":" ? catcodeOfLetter(notation[0]) : undefined;
  if (catcode === undefined) throw fault('is not written like "L:a" or "C:emph"');
  const name = readableByEngine(tex, (notation as string).slice(2));
  const chars = [...name];
  if (chars.some((char) => codeOf(char) > tex.engine.maxCharCode)) {
    throw fault("has a character beyond U+00FF: under pdfTeX a character is one byte");
  }
  if (catcode === CONTROL_SEQUENCE) return tex.cs(name);
  if (chars.length !== 1) throw fault("must have exactly one character");
  if (catcode === Catcode.space && name === "\0") throw fault("does not exist: TeX has no space of code 0");
  return charToken(codeOf(name), catcode);
}

const MOST_KNOWN = 4096;

/** Converts lists, and each distinct item of them once for a machine. A short search would else spend most time here. */
function onLists<From, To>(
  convert: (tex: Machine, item: From) => To,
): (tex: Machine, list: readonly From[]) => To[] {
  const byMachine = new WeakMap<Machine, Map<From, To>>();
  return (tex, list) => {
    let known = byMachine.get(tex);
    if (known === undefined || known.size > MOST_KNOWN) byMachine.set(tex, (known = new Map()));
    const converted: To[] = [];
    for (const item of list) {
      let result = known.get(item);
      if (result === undefined) known.set(item, (result = convert(tex, item)));
      converted.push(result);
    }
    return converted;
  };
}

export const readNotations: (tex: Machine, notations: readonly unknown[]) => Tokens = onLists(readToken);
export const writeNotations: (tex: Machine, tokens: Tokens) => string[] = onLists(tokenNotation);
