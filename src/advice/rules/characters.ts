// Characters beyond ASCII.
import { fromEngineText } from "../../tex/engine";
import { codeOf } from "../../tex/token";
import { WHOLE_CHARACTER } from "../edit-sites";
import { hasLetterSet, isRepeated, isVariable, itemsOf, literalOf, type Part } from "../parts";
import type { CompiledRegexText, Reading } from "../reading";
import { quote } from "../words";
import { suspect, type Rule, type Suspicion } from "./rule";

const NON_ASCII = /[^\0-\x7f]/u;
const NON_ASCII_LETTER = /(?![\0-\x7f])\p{L}/u;
const CLASS = /^\[([^]*)\]([^\]]*)$/;
const WIDE_MEMBER = /\\?([^\0-\x7f])(?:\s*-\s*\\?([^\0-\x7f]))?/gu;
const LONGEST_SPELLED_RANGE = 64;

/** A class as alternatives, one for each character beyond ASCII. */
function asAlternatives(source: string): string | undefined {
  const [, members, quantifier] = CLASS.exec(source) ?? [];
  if (members === undefined || /^\s*\^|\\c/.test(members)) return undefined;
  const wide: string[] = [];
  for (const [, first, last = first] of members.matchAll(WIDE_MEMBER)) {
    if (codeOf(last) - codeOf(first) >= LONGEST_SPELLED_RANGE) return undefined;
    for (let code = codeOf(first); code <= codeOf(last); code++) wide.push(String.fromCodePoint(code));
  }
  const rest = members.replace(WIDE_MEMBER, "").replace(/^\s*\^/, "\\^");
  // A range from ASCII to beyond it leaves its hyphen behind.
  if (/[^\\]-\s*[^\0-\x7f]/u.test(members.replace(/[^\0-\x7f]\s*-\s*[^\0-\x7f]/gu, ""))) return undefined;
  return `(?:${[...(rest.trim() === "" ? [] : [`[${rest}]`]), ...wide].join("|")})${quantifier}`;
}

function bytesOf(char: string): string {
  const isVisible = !/[\p{M}\p{C}\p{Z}]/u.test(char);
  const name = isVisible ? quote(char) : `U+${codeOf(char).toString(16).toUpperCase().padStart(4, "0")}`;
  return `pdfTeX reads ${name} as ${new TextEncoder().encode(char).length} bytes`;
}

function multibyte({ text }: CompiledRegexText, part: Part): Suspicion[] {
  const [char] = NON_ASCII.exec(part.source) ?? [];
  if (char === undefined || part.element.kind !== "class" || isVariable(part)) return [];
  if (itemsOf(part.element).some(({ kind }) => kind === "cs" || kind === "exactCs")) return [];
  if (/(?<!\\)\[[^]*[^\0-\x7f]/u.test(part.source)) {
    const cause = `${bytesOf(char)}, and a class matches only one`;
    return [
      suspect("multibyte", text, part, cause, { piece: asAlternatives(part.source), certainty: "certain" }),
    ];
  }
  if (!isRepeated(part)) return [];
  const start = part.start + part.source.indexOf(char);
  const cause = `${bytesOf(char)}, and the quantifier repeats only the last`;
  return [
    suspect("multibyte", text, { start, end: start + char.length }, cause, {
      piece: `(?:${char})`,
      certainty: "certain",
    }),
  ];
}

/** A dot, or its like, has taken a part of a character into the result. */
function splitCharacter(reading: Reading): Suspicion[] {
  const { engine } = reading.tex.machine;
  const isBroken = (tokens: readonly string[]): boolean => {
    const bytes = tokens.map((token) => (token[0] === "C" || token[2] === "^" ? " " : token[2])).join("");
    return fromEngineText(engine, bytes).includes("^^");
  };
  const { subject } = reading;
  if (subject === undefined || !subject.some((token) => NON_ASCII.test(token)) || isBroken(subject))
    return [];
  const { response } = reading;
  if (response === undefined || !("messages" in response)) return [];
  if (!(response.items ?? [response.tokens ?? []]).some(isBroken)) return [];
  const cause = "the result holds a part of a character, as pdfTeX makes a token of each byte";
  return reading.regexes.slice(-1).map(({ text, parts }) => {
    const dot = parts.find(({ source }) => source === ".");
    const remedy = dot && { piece: WHOLE_CHARACTER };
    return suspect("multibyte", text, dot ?? text.rangeOf(), cause, remedy);
  });
}

function letterSets(reading: Reading, { text, parts }: CompiledRegexText, letter: string): Suspicion[] {
  const letters = reading.tex.machine.engine.unicode ? "\\cL." : "\\x80-\\xff";
  return parts.flatMap((part) => {
    const { element, source } = part;
    const isBoundary = element.kind === "assertion" && element.test === "b";
    if (isVariable(part) || source.includes(letters) || !(isBoundary || hasLetterSet(element))) return [];
    return text.find(/\\[wWbB]|\[:\^?(alpha|alnum|word|lower|upper):\]/g, part).map((found) => {
      const [written] = found.groups;
      const cause = `${quote(written)} knows only ASCII letters under every engine, and not ${quote(letter)}`;
      const widens = /^\\w|^\[:(alpha|alnum|word)/.test(written);
      const piece = source.includes("[")
        ? widens && written + letters
        : /w/i.test(written) && `[${widens ? "" : "^"}\\w${letters}]`;
      return suspect("ascii-only", text, found, cause, { piece: piece || undefined });
    });
  });
}

function caselessLetters({ text, parts }: CompiledRegexText): Suspicion[] {
  const part = parts.find(
    (each) =>
      (literalOf(each) !== undefined || each.source[0] === "[") &&
      /(?![\0-\x7f])[\p{Lu}\p{Ll}]/u.test(each.source) &&
      itemsOf(each.element).some((item) => "caseless" in item && item.caseless),
  );
  const cause = `${quote("(?i)")} ignores the case of ASCII letters only, under every engine`;
  return part === undefined ? [] : [suspect("ascii-only", text, part, cause)];
}

export const characterRule: Rule = (reading) => {
  const { engine } = reading.tex.machine;
  const [letter] = NON_ASCII_LETTER.exec(fromEngineText(engine, reading.characters ?? "")) ?? [];
  const inBytes = engine.unicode
    ? []
    : reading.regexes.flatMap((regex) => regex.parts.flatMap((part) => multibyte(regex, part)));
  const inSets =
    letter === undefined ? [] : reading.regexes.flatMap((regex) => letterSets(reading, regex, letter));
  return [
    ...(engine.unicode || inBytes.length > 0 ? inBytes : splitCharacter(reading)),
    ...inSets,
    ...reading.regexes.flatMap(caselessLetters),
  ];
};
