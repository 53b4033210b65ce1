// Shapes of a compiled regex that are seldom meant, whatever the subject.
import { characterOf, escaped, isBracketed, isCatcodeTest, opensGroup, type Lexeme } from "../lexemes";
import { isRepeated, isVariable, itemsOf, type Part } from "../parts";
import type { CompiledRegexText, Reading } from "../reading";
import type { Range } from "../request";
import { quote } from "../words";
import { suspect, type Rule, type Suspicion } from "./rule";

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
  const choices = members.replace(/^\^/, "").split(/(?<!\\)\|/);
  const hasWords = choices.some((choice) => /^[A-Za-z]{2,}$/.test(choice));
  if (!choices.includes("") && (choices.length > 2 || /\w\|\\?\w|^\\?[+-]\|\\?[+-]$/.test(members))) {
    const piece = hasWords
      ? `(?:${inside})`
      : `[${/^\^/.exec(members) ?? ""}${choices.map((each) => (each === "-" ? "\\-" : each)).join("")}]`;
    return hint(`${quote("|")} among them`, hasWords && members[0] === "^" ? undefined : piece);
  }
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
    const isSeparator = same.length > 1 && member.first === "," && same.length * 2 + 1 === members.length;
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

/** `(|s)` and `(s|)` make a part optional, unless they are all that the regex asks for. */
function isOptionalPart(part: Part, { branches }: CompiledRegexText): boolean {
  const isAll = branches.flat().every((each) => each === part || each.element.kind === "assertion");
  return !isAll && part.branches.length === 2 && part.branches.some(({ length }) => length > 0);
}

function emptyAlternatives(reading: Reading, regex: CompiledRegexText): Suspicion[] {
  const { text, lexemes, allBranches, parts } = regex;
  if (allBranches.every(({ length }) => length > 0)) return [];
  const isMeant = ({ start }: Range): boolean => {
    const group = parts.find((part) => part.start < start && start < part.end);
    return group !== undefined && isOptionalPart(group, regex);
  };
  const outside = lexemes.filter(({ inClass }) => inClass === undefined);
  const bars = outside.flatMap((bar, index) => {
    const [before, after] = [outside[index - 1], outside[index + 1]];
    const isFirst = before === undefined || opensGroup(before);
    const isLast = after === undefined || after.source === ")";
    const isDouble = [before, after].some((each) => each?.source === "|");
    const isSecond = before?.source === "|";
    return bar.source === "|" && (isFirst || isLast || isDouble) && !isMeant(bar)
      ? { ...bar, isFirst, isLast, isSecond }
      : [];
  });
  // As in `|` and `|(.*)|`.
  const enclose = bars.some(({ isFirst }) => isFirst) && bars.some(({ isLast }) => isLast);
  const areText = enclose || reading.characters?.includes("|");
  const cause = `${quote("|")} has an empty alternative beside it, which matches anywhere`;
  return bars
    .filter(({ isFirst, isLast, isSecond }) => areText || isFirst || isLast || isSecond)
    .map((bar) => suspect("empty-alternative", text, bar, cause, { piece: areText ? escaped("|") : "" }));
}

function isAnchor(part: Part | undefined, test: "A" | "Z"): boolean {
  if (part?.element.kind === "group")
    return part.branches.some((parts) => isAnchor(parts.at(test === "A" ? 0 : -1), test));
  return part?.element.kind === "assertion" && part.element.test === test;
}

/** Whether a branch asks for more than blanks and punctuation, which are what is trimmed from the ends. */
function hasSubstance(parts: readonly Part[]): boolean {
  return parts.some(
    (part) =>
      isVariable(part) ||
      part.branches.some(hasSubstance) ||
      itemsOf(part.element).some((item) =>
        item.kind === "equal"
          ? /[\p{L}\d]/u.test(String.fromCodePoint(item.code))
          : item.kind === "range" ||
            (item.kind === "property" && !/_[hsv]$|space|blank|punct/.test(item.name)),
      ),
  );
}

function looseAnchors(reading: Reading, regex: CompiledRegexText): Suspicion[] {
  const { text } = regex;
  const [only] = regex.branches;
  const branches = regex.branches.length === 1 && only.length === 1 ? only[0].branches : regex.branches;
  if (branches.length < 2 || branches.some(({ length }) => length === 0)) return [];
  const [first, last] = [branches[0], branches[branches.length - 1]];
  const [starting, ending] = (["A", "Z"] as const).map((test) =>
    branches.filter((parts) => isAnchor(parts.at(test === "A" ? 0 : -1), test)),
  );
  const [opening, closing] = [first[0], last[last.length - 1]];
  if (starting.some((parts) => parts !== first) || ending.some((parts) => parts !== last)) return [];
  const anchors = [...starting.map(() => opening), ...ending.map(() => closing)];
  if (anchors.some(({ element }) => element.kind !== "assertion")) return [];
  const bodies = [...starting.map(() => first.slice(1)), ...ending.map(() => last.slice(0, -1))];
  if (bodies.some(({ length }) => length === 0) || !bodies.some(hasSubstance)) return [];
  const spelled = new Set(bodies.map((parts) => parts.map(({ source }) => source).join("")));
  const deletes = reading.replacements.some((each) => each.regex === regex && each.pieces.length === 0);
  if (branches.length === 2 && anchors.length === 2 && (spelled.size === 1 || deletes)) return [];
  const start = (starting.length > 0 ? first[1] : opening).start;
  const { end } = ending.length > 0 ? last[last.length - 2] : closing;
  const held = anchors.map(
    (anchor) => `${quote(anchor.source)} holds only for the ${anchor === opening ? "first" : "last"}`,
  );
  const inner = text.typed.slice(start, end);
  const range = { start: opening.start, end: closing.end };
  const piece = `${text.typed.slice(range.start, start)}(?:${inner})${text.typed.slice(end, range.end)}`;
  return [suspect("loose-anchor", text, range, `of these alternatives, ${held.join(", and ")}`, { piece })];
}

export const structureRule: Rule = (reading) =>
  reading.regexes
    .flatMap((regex) => [
      ...regex.parts.filter(isBracketed).flatMap((part) => classFaults(reading, regex, part)),
      ...emptyAlternatives(reading, regex),
      ...looseAnchors(reading, regex),
    ])
    .map((suspicion) => ({ ...suspicion, certainty: "narrowing" }));
