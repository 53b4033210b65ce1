// The small change of sentences.
import { CATEGORY_LETTERS } from "../../l3regex/regex";
import { fromEngineText, type Engine } from "../../tex/engine";
import { caretNotation } from "../../tex/print";
import { codeOf } from "../../tex/token";

export const CATEGORY_NAMES: Readonly<Record<string, string>> = {
  C: "control sequence",
  B: "begin group",
  E: "end group",
  M: "math shift",
  T: "alignment tab",
  P: "parameter",
  U: "superscript",
  D: "subscript",
  S: "space",
  L: "letter",
  O: "other",
  A: "active",
};

const LONGEST_QUOTE = 60;

export function shorten(text: string, length: number): string {
  const chars = [...text.slice(0, 2 * length + 2)];
  return chars.length > length ? `${chars.slice(0, length - 1).join("")}…` : text;
}

/** Marks the user's text within a sentence. The page sets it in a typewriter face. */
export function quote(text: string): string {
  return `‘${shorten(text, LONGEST_QUOTE)}’`;
}

export function threadName(id: number): string {
  return `T${id}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function listed(words: readonly string[], conjunction = "and"): string {
  return words.length < 2
    ? words.join("")
    : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** What would act on a terminal, reorder a line, or make XML ill-formed. */
const UNREADABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufffe\uffff]/gu;

/** Writes such characters in TeX's notation. */
export function harmless(text: string): string {
  return text.replace(UNREADABLE, (char) => {
    const code = codeOf(char);
    return code < 256 ? caretNotation(code) : `^^^^${code.toString(16).padStart(4, "0")}`;
  });
}

/** Engine text for people, with its UTF-8 decoded. */
export function readable(engine: Engine, text: string): string {
  return harmless(fromEngineText(engine, text));
}

/** The same for a text of several lines. */
export function readableLines(engine: Engine, text: string): string {
  return text.replace(/[^\n]+/g, (line) => readable(engine, line));
}

/** A token of the protocol, such as `C:emph`, as people write it. */
export function tokenText(engine: Engine, token: string): string {
  return (token[0] === "C" ? "\\" : "") + readable(engine, token.slice(2)).replaceAll(" ", "␣");
}

export function tokensText(engine: Engine, tokens: readonly string[]): string {
  const pieces = tokens.map((token, index) => {
    if (token[0] !== "C") return token.slice(2);
    return `\\${token.slice(2)}${/[a-z]$/i.test(token) && tokens[index + 1]?.[0] === "L" ? " " : ""}`;
  });
  return readable(engine, pieces.join(""));
}

const MODE_WORDS: Readonly<Record<number, string>> = {
  0: "outside any class",
  2: "after a catcode test",
  3: "in a class",
  6: "after a catcode test in a class",
  23: "in a class after a catcode test",
  63: "in an inner class after a catcode test",
  [-2]: "in \\c{…}",
  [-6]: "in \\c{…} in a class",
  [-23]: "in a class in \\c{…}",
  [-63]: "in a class in \\c{…} in a class",
};

/** A value of `\l__regex_mode_int`, as in "3, in a class". */
export function modeText(mode: number): string {
  return mode in MODE_WORDS ? `${mode}, ${MODE_WORDS[mode]}` : String(mode);
}

/** As in "catcode 11 (letter)". */
export function categoryText(letter: string): string {
  if (letter === "C") return "a control sequence";
  return `catcode ${CATEGORY_LETTERS.indexOf(letter)} (${CATEGORY_NAMES[letter]})`;
}
