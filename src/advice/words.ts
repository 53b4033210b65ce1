// The small change of sentences.
import { CATEGORY_LETTERS } from "../l3regex/regex";
import { fromEngineText, type Engine } from "../tex/engine";
import { caretNotation } from "../tex/print";
import { codeOf } from "../tex/token";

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

/** As in "catcode 11 (letter)". */
export function categoryText(letter: string): string {
  if (letter === "C") return "a control sequence";
  return `catcode ${CATEGORY_LETTERS.indexOf(letter)} (${CATEGORY_NAMES[letter]})`;
}

const LONGEST_QUOTE = 60;

export function shorten(text: string, length: number): string {
  const chars = [...text.slice(0, 2 * length + 2)];
  return chars.length > length ? `${chars.slice(0, length - 1).join("")}…` : text;
}

/** Marks the user's text within a sentence. The page sets it in a typewriter face. */
export function quote(text: string): string {
  return `‘${shorten(text, LONGEST_QUOTE)}’`;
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

/** Typed text as part of a line. */
export function oneLine(text: string): string {
  return harmless(text.replace(/\s+/g, (run) => (/[\t\n\r]/.test(run) ? " " : run)));
}

const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  "\0": "the null character",
  "\x07": "the bell character",
  "\t": "a tab",
  "\n": "a line feed",
  "\f": "a form feed",
  "\r": "a carriage return",
  "\x1b": "the escape character",
  " ": "a space",
};

/** A run of the engine's characters: "a tab", "‘abc’", "the byte C3". */
export function characterWords(engine: Engine, chars: string): string {
  if (Object.hasOwn(CHARACTER_NAMES, chars)) return CHARACTER_NAMES[chars];
  const isByte = !engine.unicode && chars.length === 1 && chars > "\x7f";
  return isByte ? `the byte ${codeOf(chars).toString(16).toUpperCase()}` : quote(readable(engine, chars));
}

/** A text of a request by its path, as in "regex" and "replacement of case 2". */
export function textName(path: string): string {
  const [field, key, role] = path.split(".");
  if (field === "cases") return `${role} of case ${Number(key) + 1}`;
  return field === "regexes" ? `regex in \\${harmless(path.slice(field.length + 1))}` : field;
}

export function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
