// Changing the case of text, with Unicode's mappings and no rules of any one language.
import { fromEngineText, toEngineText } from "../../tex/engine";
import { meaningOf } from "../../tex/meaning";
import { expandFully } from "../../tex/run/scan-tokens";
import {
  Catcode,
  catcodeOf,
  charOf,
  charToken,
  codeOf,
  isControlSequence,
  type Token,
  type Tokens,
} from "../../tex/token";
import { expandable, unexpanded, type Expl3Binding, type Expl3Interpreter } from "./binding";

/** Applies `change` to the characters of a text. Under pdfTeX, bytes that are not UTF-8 stay as they are. */
export function changeCase(
  { engine }: Expl3Interpreter,
  text: string,
  change: (text: string) => string,
): string {
  const decoded = fromEngineText(engine, text);
  if (toEngineText(engine, decoded) === text) return toEngineText(engine, change(decoded));
  return text.replace(/[a-z]+/gi, change);
}

/** As `\text_expand:n`: robust commands stay. */
function expandText(tex: Expl3Interpreter, tokens: Tokens): Tokens {
  const protect = tex.cs("protect");
  return tex.saveStack.inGroup(() => {
    tex.meanings.set(protect, {
      kind: "primitive",
      name: "protect",
      verbatim: () => [unprotected(tex, tex.input.next())],
    });
    return expandFully(tex, tex.cs("text_expand:n"), tokens);
  });
}

/** The robust command whose inner macro this is. */
function unprotected(tex: Expl3Interpreter, token: Token): Token {
  const outer = isControlSequence(token) ? tex.cs(tex.names.name(token).replace(/(?<=.) $/, "")) : token;
  return meaningOf(tex, outer) === undefined ? token : outer;
}

function isTextCharacter(token: Token): boolean {
  return [Catcode.letter, Catcode.other, Catcode.active].some((catcode) => catcode === catcodeOf(token));
}

/** Changes each run of characters outside math. */
function changeText(tex: Expl3Interpreter, tokens: Tokens, change: (text: string) => string): Tokens {
  const result: Tokens[] = [];
  let inMath = false;
  for (let start = 0, end = 0; start < tokens.length; start = end) {
    while (!inMath && end < tokens.length && isTextCharacter(tokens[end])) end++;
    const run = tokens.slice(start, end);
    const catcodeFor = (char: string, index: number): number =>
      !tex.engine.unicode && codeOf(char) > 127
        ? Catcode.active
        : catcodeOf(run[Math.min(index, run.length - 1)]);
    const changed = [...changeCase(tex, run.map(charOf).join(""), change)];
    result.push(changed.map((char, index) => charToken(codeOf(char), catcodeFor(char, index))));
    if (end === tokens.length) break;
    if (catcodeOf(tokens[end]) === Catcode.mathShift) inMath = !inMath;
    result.push([tokens[end++]]);
  }
  return result.flat();
}

/** Raises the first letter that it meets, in whichever of its calls. */
function raiseFirstLetter(): (text: string) => string {
  let isDone = false;
  return (text) =>
    text.replace(/\p{L}/u, (letter) => {
      const changed = isDone ? letter : letter.toUpperCase();
      isDone = true;
      return changed;
    });
}

const CHANGES: Readonly<Record<string, () => (text: string) => string>> = {
  uppercase: () => (text) => text.toUpperCase(),
  lowercase: () => (text) => text.toLowerCase(),
  titlecase_first: raiseFirstLetter,
};

export const TEXT: readonly Expl3Binding[] = [
  expandable("text_expand:n", (tex, tokens) => unexpanded(tex, expandText(tex, tokens))),
  ...Object.entries(CHANGES).map(([name, change]) =>
    expandable(`text_${name}:n`, (tex, tokens) =>
      unexpanded(tex, changeText(tex, expandText(tex, tokens), change())),
    ),
  ),
];
