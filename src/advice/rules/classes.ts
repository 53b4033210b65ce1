// Classes that hold what is seldom meant, whatever the subject.
import { characterOf, isBracketed, isCatcodeTest, type Lexeme } from "../lexemes";
import { isRepeated, type Part } from "../parts";
import type { CompiledRegexText, Reading } from "../reading";
import type { Range } from "../request";
import { quote } from "../words";
import { narrowing, suspect, type Rule, type Suspicion } from "./rule";

/** A character of a class, or a range. */
interface Member extends Range {
  readonly first: string;
  readonly last: string;
  readonly isRange: boolean;
}

/** Those that are written out in ASCII, as far as any catcode test. */
function membersOf(lexemes: readonly Lexeme[]): Member[] {
  const members: Member[] = [];
  for (let index = Number(lexemes[0]?.source === "^"); index < lexemes.length; index++) {
    if (isCatcodeTest(lexemes[index])) break;
    const { start, source } = lexemes[index];
    const first = characterOf(lexemes[index]);
    const isRange =
      lexemes[index + 1]?.source === "-" && index + 2 < lexemes.length && !/^\\[dhsvw]|^\[:/i.test(source);
    if (isRange) index += 2;
    const last = characterOf(lexemes[index]);
    if (first && last && first < "\x80" && last < "\x80")
      members.push({ start, end: lexemes[index].end, first, last, isRange });
  }
  return members;
}

/** Within the digits or the letters of one case; or all of ASCII, or whole runs of its punctuation. */
const PLAIN_RANGE = /^(\d\d|[a-z]{2}|[A-Z]{2}|[ !:[{][/@`~])$/;

function obscureRange({ text }: CompiledRegexText, member: Member): Suspicion[] {
  const { first, last, isRange } = member;
  if (!isRange || PLAIN_RANGE.test(first + last) || first === last) return [];
  const written = text.at(member);
  const isLetters = /^(Az|aZ)$/.test(first + last);
  const codes = Array.from({ length: last.charCodeAt(0) - first.charCodeAt(0) - 1 }, (_, at) => at + 1);
  const between = String.fromCharCode(...codes.map((step) => first.charCodeAt(0) + step));
  const others = isLetters ? between.replace(/[a-z]/gi, "") : between;
  const effect = first > last ? "backwards" : others === "" ? "without the hyphen" : `with ${quote(others)}`;
  const piece = isLetters ? "A-Za-z" : written.replace(/(?<=^\\?.\s*)-/, "\\-");
  return [
    suspect("obscure-range", text, member, `${quote(written)} is a range of codes, ${effect}`, { piece }),
  ];
}

/** A class that holds what belongs in a group: alternatives, a quantifier, a range of numbers. */
function classAsGroup(
  reading: Reading,
  { text }: CompiledRegexText,
  part: Part,
  lexemes: readonly Lexeme[],
): Suspicion[] {
  const [written, inside] = /^\[([^]*)\]/.exec(part.source) ?? [];
  if (written === undefined || lexemes.some(({ source }) => source.startsWith("\\c"))) return [];
  const members = lexemes.map(({ source }) => source).join("");
  const hint = (clause: string, piece?: string): Suspicion[] => [
    suspect(
      "class-as-group",
      text,
      { start: part.start, end: part.start + written.length },
      `${quote(written)} is one character of those listed, ${clause}`,
      { piece },
    ),
  ];
  if (lexemes[0]?.source === "[" && text.plain[part.start + written.length] === "]") {
    const range = { start: part.start, end: part.start + written.length + 1 };
    const piece = reading.characters?.includes("[[") ? `\\[\\${inside}\\]\\]` : `${inside}]`;
    return [
      suspect("class-as-group", text, range, "brackets do not nest, so the class ends at the first ‘]’", {
        piece,
      }),
    ];
  }
  const choices = members.replace(/^\^/, "").split(/(?<!\\)\|/);
  const hasWords = choices.some((choice) => /^[A-Za-z]{2,}$/.test(choice));
  if (!choices.includes("") && (choices.length > 2 || /\w\|\\?\w|^\\?[+-]\|\\?[+-]$/.test(members))) {
    const piece = hasWords
      ? `(?:${inside})`
      : `[${/^\^/.exec(members) ?? ""}${choices.map((each) => (each === "-" ? "\\-" : each)).join("")}]`;
    return hint(`${quote("|")} among them`, hasWords && members[0] === "^" ? undefined : piece);
  }
  if (/^\^?\([A-Za-z]{2,}\)$/.test(members)) return hint("and parentheses there make no word of them");
  const [, low, high] = /^(\d+)-(\d{2,})$/.exec(members) ?? [];
  // `[0-79]` and `[1-90]` are ways to list digits.
  if (Number(low) < Number(high) && !/^\d-[6-8]9$|^1-90$/.test(members))
    return hint(`and no number from ${low} to ${high}`);
  const [, set] = /^\(?(\.|\\[dws])(?:[*+]\??|\{\d+,?\d*\})\)?$/.exec(members) ?? [];
  const hasBracket = reading.characters?.includes("[");
  if (set === undefined || isRepeated(part) || (members.length === 2 && hasBracket === false)) return [];
  const isText = hasBracket ?? (set === "." || members[0] === "(");
  return hint("and a quantifier there is a character too", isText ? `\\[${inside}\\]` : inside);
}

function repeatedMembers({ text }: CompiledRegexText, members: readonly Member[]): Suspicion[] {
  const covers = (outer: Member, inner: Member): boolean =>
    outer.first <= inner.first && inner.last <= outer.last;
  const sameAs = (member: Member): Member[] =>
    members.filter((other) => covers(other, member) && covers(member, other));
  const spellsWord = /[A-Za-z]{3}/.test(
    members.map(({ isRange, first }) => (isRange ? " " : first)).join(""),
  );
  return members.flatMap((member) => {
    const same = sameAs(member);
    // As in `[a-z,A-Z,0-9]`.
    const isList =
      members.length === 2 * same.length + 1 &&
      (same.length > 1 || (members[0].isRange && members[2].isRange));
    const isSeparator = member.first === "," && isList;
    if (
      !isSeparator &&
      same[0] === member &&
      members.filter((each) => covers(each, member)).length === same.length
    )
      return [];
    const written = quote(text.at(member));
    const cause = isSeparator
      ? `the members of a class need nothing between them, so it also matches ${written}`
      : `the class holds ${written} already: it matches one character of those listed`;
    return suspect("repeated-member", text, member, cause, { piece: spellsWord ? undefined : "" });
  });
}

/** One kind of fault for a class, as the others follow from it. */
function classFaults(reading: Reading, regex: CompiledRegexText, part: Part): Suspicion[] {
  const lexemes = regex.lexemes.filter(({ inClass }) => inClass === part);
  const members = membersOf(lexemes);
  if (/^\[:\^?[a-z]+:\]|\\[pP]\s*\{/.test(part.source)) return [];
  return (
    [
      classAsGroup(reading, regex, part, lexemes),
      members.flatMap((member) => obscureRange(regex, member)),
      // A command in a class has its own hint.
      /\\[A-Za-z]{3}/.test(part.source) ? [] : repeatedMembers(regex, members),
    ].find(({ length }) => length > 0) ?? []
  );
}

export const classRule: Rule = (reading) =>
  reading.regexes
    .flatMap((regex) => regex.parts.filter(isBracketed).flatMap((part) => classFaults(reading, regex, part)))
    .map(narrowing);
