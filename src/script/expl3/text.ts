// Changing the case of text, with Unicode's mappings and no rules of any one language.
import { fromEngineText, toEngineText } from "../../tex/engine";
import { meaningOf } from "../../tex/meaning";
import { expandFully } from "../../tex/run/scan-tokens";
import {
  Catcode,
  SPACE,
  braceStep,
  catcodeOf,
  charOf,
  charToken,
  codeOf,
  isControlSequence,
  type Token,
  type Tokens,
} from "../../tex/token";
import { expandable, unexpanded, type Expl3Binding, type Expl3Interpreter } from "./binding";

type Change = (text: string) => string;

/** Applies `change` to the characters of a text. Under pdfTeX, bytes that are not UTF-8 stay as they are. */
export function changeCase({ engine }: Expl3Interpreter, text: string, change: Change): string {
  const decoded = fromEngineText(engine, text);
  if (toEngineText(engine, decoded) === text) return toEngineText(engine, change(decoded));
  return text.replace(/[a-z]+/gi, change);
}

/** As `\text_expand:n`: robust commands stay. */
export function expandText(tex: Expl3Interpreter, tokens: Tokens): Tokens {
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

/** The commands for letters that have a capital under the same name in capitals. */
const LETTER_COMMANDS = /^(aa|ae|oe|o|l)$/i;
/** The commands whose argument is a name or a formula, and stays as it is. */
const KEEP_ARGUMENT = /^(begin|end|label|ref|cite|ensuremath|NoCaseChange)$/;

/** How many tokens from `start` on are a formula or such an argument, with what marks them. */
function keptLength(tex: Expl3Interpreter, tokens: Tokens, start: number): number {
  const token = tokens[start];
  const name = isControlSequence(token) ? tex.names.name(token) : "";
  if (catcodeOf(token) === Catcode.mathShift || name === "(") {
    return Math.max(tokens.indexOf(name === "(" ? tex.cs(")") : token, start + 1) + 1 - start, 1);
  }
  if (!KEEP_ARGUMENT.test(name)) return 1;
  let [end, depth] = [start + 1, 0];
  while (end < tokens.length && (depth += braceStep(tokens[end++])) > 0);
  return end - start;
}

function changeCharacters(tex: Expl3Interpreter, run: Tokens, change: Change): Tokens {
  const catcodeFor = (char: string, index: number): number =>
    !tex.engine.unicode && codeOf(char) > 127
      ? Catcode.active
      : catcodeOf(run[Math.min(index, run.length - 1)]);
  return [...changeCase(tex, run.map(charOf).join(""), change)].map((char, index) =>
    charToken(codeOf(char), catcodeFor(char, index)),
  );
}

function changeOther(tex: Expl3Interpreter, token: Token, change: Change): Token {
  if (token === SPACE) change(" ");
  const name = isControlSequence(token) ? tex.names.name(token) : "";
  if (name === "ss") return tex.cs(change("s") === "S" ? "SS" : name);
  if (!LETTER_COMMANDS.test(name)) return token;
  return tex.cs(/[A-Z]/.test(change(name[0])) ? name.toUpperCase() : name.toLowerCase());
}

function changeText(tex: Expl3Interpreter, tokens: Tokens, change: Change): Tokens {
  const result: Tokens[] = [];
  for (let start = 0, end = 0; start < tokens.length; start = end) {
    while (end < tokens.length && isTextCharacter(tokens[end])) end++;
    if (end > start) result.push(changeCharacters(tex, tokens.slice(start, end), change));
    else {
      end += keptLength(tex, tokens, start);
      result.push(end - start > 1 ? tokens.slice(start, end) : [changeOther(tex, tokens[start], change)]);
    }
  }
  return result.flat();
}

/** Raises the first letter of the text, or of each word, across its calls. `rest` changes the other letters. */
function titlecaser(eachWord: boolean, rest: Change = (text) => text): Change {
  let isFirst = true;
  return (text) =>
    text.replace(/[\p{L} ]/gu, (char) => {
      const changed = isFirst ? char.toUpperCase() : rest(char);
      isFirst = char === " " && (isFirst || eachWord);
      return changed;
    });
}

const lower: Change = (text) => text.toLowerCase();

const CHANGES: Readonly<Record<string, () => Change>> = {
  uppercase: () => (text) => text.toUpperCase(),
  lowercase: () => lower,
  titlecase: () => titlecaser(false, lower),
  titlecase_first: () => titlecaser(false),
  titlecase_all: () => titlecaser(true),
};

export function textBindings(): readonly Expl3Binding[] {
  return [
    expandable("text_expand:n", (tex, tokens) => unexpanded(tex, expandText(tex, tokens))),
    ...Object.entries(CHANGES).map(([name, change]) =>
      expandable(`text_${name}:n`, (tex, tokens) =>
        unexpanded(tex, changeText(tex, expandText(tex, tokens), change())),
      ),
    ),
  ];
}
