// What a test on one token accepts, in plain words.
import { CATEGORY_LETTERS, categoryBit, type Class, type Item } from "../l3regex/regex";
import type { Engine } from "../tex/engine";
import { CATEGORY_NAMES, characterWords, listed, quote, readable } from "./words";

const WORD = "an ASCII letter, digit or underscore";
const BLANK = "a space or tab";

const PROPERTY_WORDS: Readonly<Record<string, string>> = {
  prop_d: "a digit",
  prop_h: BLANK,
  prop_s: "white space",
  prop_v: "a character of code 10 to 13",
  prop_w: WORD,
  prop_N: "any token but a line feed",
  posix_alnum: "an ASCII letter or digit",
  posix_alpha: "an ASCII letter",
  posix_ascii: "an ASCII character",
  posix_blank: BLANK,
  posix_cntrl: "an ASCII control character",
  posix_digit: "a digit",
  posix_graph: "a visible ASCII character",
  posix_lower: "a small ASCII letter",
  posix_print: "a visible ASCII character or space",
  posix_punct: "ASCII punctuation",
  posix_space: "white space",
  posix_upper: "a capital ASCII letter",
  posix_word: WORD,
  posix_xdigit: "a hexadecimal digit",
};

function categoriesWords(mask: number): string {
  const [allowed, others] = [true, false].map((wanted) =>
    [...CATEGORY_LETTERS].flatMap((letter, catcode) => {
      if (letter === "-" || ((mask & categoryBit(catcode)) !== 0) !== wanted) return [];
      return letter === "C" ? "a command" : `${catcode} (${CATEGORY_NAMES[letter]})`;
    }),
  );
  const list = (names: string[]): string =>
    listed(
      names.map((name, index) =>
        /^\d/.test(name) && !/^\d/.test(names[index - 1]) ? `of catcode ${name}` : name,
      ),
      "or",
    );
  if (allowed.length === 0) return "of no category";
  return others.length > 0 && others.length < allowed.length ? `not ${list(others)}` : list(allowed);
}

function itemWords(engine: Engine, item: Item): string {
  const char = (code: number): string => characterWords(engine, String.fromCodePoint(code));
  const inEitherCase = (code: number): string =>
    "caseless" in item && item.caseless && /[a-z]/i.test(String.fromCodePoint(code)) ? " in either case" : "";
  switch (item.kind) {
    case "equal":
    case "exact":
      return char(item.code) + inEitherCase(item.code);
    case "range":
      return `${char(item.min)} to ${char(item.max)}${inEitherCase(item.max)}`;
    case "any":
      return "any token";
    case "property":
      return PROPERTY_WORDS[item.name];
    case "reverse":
      return classWords(engine, { positive: false, items: item.items });
    case "catcode": {
      const inner = classWords(engine, { positive: !item.reverse, items: item.items });
      return `${inner}${item.items.length > 1 ? "," : ""} that is ${categoriesWords(item.mask)}`;
    }
    case "exactCs":
      return `the command ${listed(
        item.names.map((name) => quote(`\\${readable(engine, name)}`)),
        "or",
      )}`;
    case "cs":
      return "a command whose whole name matches";
    default:
      return "a stray bar";
  }
}

export function classWords(engine: Engine, { positive, items }: Pick<Class, "positive" | "items">): string {
  if (items.length === 0) return positive ? "no token at all" : "any token";
  const words = items.map((item) => itemWords(engine, item));
  const list = words.some((each) => /, | or /.test(each)) ? words.join("; or ") : listed(words, "or");
  return positive ? list : `any token but ${list}`;
}
