import { fromEngineText } from "../tex/engine";
import type { Machine } from "../tex/machine";
import { caretNotation, isControlSymbol } from "../tex/print";
import {
  Catcode,
  SPACE,
  charCodeOf,
  charOf,
  codeOf,
  isControlSequence,
  type Token,
  type Tokens,
} from "../tex/token";

// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\0-\x1f\x7f]/g;

function visible(text: string): string {
  return text.replace(CONTROL_CHARACTERS, (char) => caretNotation(codeOf(char)));
}

function isLetterNow(tex: Machine, token: Token | undefined): boolean {
  return (
    token !== undefined && !isControlSequence(token) && tex.catcodes.get(charCodeOf(token)) === Catcode.letter
  );
}

/** Two superscript characters in a row would be read as `^^` notation, unless a comment parts them. */
function wouldPair(tex: Machine, piece: string, next = ""): boolean {
  return (
    next !== "" &&
    piece.endsWith(next[0]) &&
    tex.catcodes.get(codeOf(next)) === Catcode.superscript &&
    tex.catcodes.get(codeOf("%")) === Catcode.comment
  );
}

/**
 * TeX source for the tokens, which reads back as the same tokens wherever source can say them: it cannot
 * give a character another catcode than the one in force, nor put a space after a control word.
 */
export function toSource(tex: Machine, tokens: Tokens): string {
  const hasCatcode = (char: string, catcode: number): boolean => tex.catcodes.get(codeOf(char)) === catcode;
  const space = !hasCatcode(" ", Catcode.space) && hasCatcode("~", Catcode.space) ? "~" : " ";
  const blankLineIsPar = tex.endLineChar.value === codeOf("\r") && hasCatcode("\r", Catcode.endOfLine);
  const pieces: string[] = [];
  tokens.forEach((token, index) => {
    if (!isControlSequence(token)) return pieces.push(token === SPACE ? space : visible(charOf(token)));
    const name = tex.names.name(token);
    // A line end is a space, and each blank line after it a `\par`.
    if (name === "par" && blankLineIsPar && (tokens[index - 1] === SPACE || pieces[index - 1] === "\n")) {
      pieces[index - 1] = "\n";
      return pieces.push("\n");
    }
    if (name === "") return pieces.push("\\csname\\endcsname ");
    const needsSpace = !isControlSymbol(tex, name) && isLetterNow(tex, tokens[index + 1]);
    return pieces.push(`\\${visible(name)}${needsSpace ? " " : ""}`);
  });
  return fromEngineText(
    tex.engine,
    pieces.map((piece, index) => (wouldPair(tex, piece, pieces[index + 1]) ? `${piece}%\n` : piece)).join(""),
  );
}
