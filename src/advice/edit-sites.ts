// The small edits that may make a regex match a subject. Each is possible only if the subject holds what it asks for.
import { characterOf, escaped, isCatcodeTest, opensGroup, type Lexeme } from "./lexemes";
import { itemsOf, literalOf } from "./parts";
import type { CompiledRegexText, Reading } from "./reading";
import type { Range } from "./request";
import { commandPiece, suspect, type Suspicion } from "./rules/rule";
import { quote } from "./words";

/** Edits that are made together, as those of a pair of brackets are. */
export type Site = readonly Suspicion[];

export const SPACE = "\\ ";
export const IGNORED_SPACE = "a regex ignores a space that is not escaped";
export const WHOLE_CHARACTER = "(?:.[\\x80-\\xbf]*)";

const MEANINGS: readonly (readonly [operators: string, meaning: string])[] = [
  ["()", "parentheses make a group"],
  ["[]", "brackets make a class"],
  ["{}", "braces make a quantifier"],
  ["*+?", "# is a quantifier"],
  ["^$", "# tests a position"],
  ["|", "# parts alternatives"],
  [".", "# matches any token"],
];

export function operatorCause(char: string): string {
  const [operators, meaning] = MEANINGS.find(([operators]) => operators.includes(char)) ?? MEANINGS[0];
  const isPair = !meaning.includes("#");
  const what = isPair
    ? `the characters ${quote(operators[0])} and ${quote(operators[1])} need`
    : "the character needs";
  return `${meaning.replace("#", quote(char))}, and ${what} a backslash`;
}

function isQuantifier({ source }: Lexeme): boolean {
  return /^([*+?]|\{.+\})$/s.test(source);
}

/** The operators, each bracket with its partner, in the order of their starts. */
export function operatorSites({ text, lexemes }: CompiledRegexText): Site[] {
  const sites: Suspicion[][] = [];
  const open: { lexeme: Lexeme; site: Suspicion[]; hasBar?: true }[] = [];
  const escape = (lexeme: Lexeme, piece = lexeme.source.replace(/[^\d\s,]/g, "\\$&")): Suspicion =>
    suspect("unescaped-special", text, lexeme, operatorCause(lexeme.source[0]), { piece });
  for (const lexeme of lexemes) {
    const { source, inClass } = lexeme;
    const partner = open.findLastIndex((each) => ["()", "[]", "{}"].includes(each.lexeme.source[0] + source));
    if (partner >= 0) {
      const [{ lexeme: opener, site, hasBar }] = open.splice(partner, 1);
      // The alternatives stay together.
      if (hasBar && site.length > 0) site.splice(0, 1, escape(opener, "\\((?:"), escape(lexeme, ")\\)"));
      else if (site.length > 0) site.push(escape(lexeme));
      continue;
    }
    const site = /^[()[\]{}^$|.]$/.test(source) || isQuantifier(lexeme) ? [escape(lexeme)] : [];
    if (site.length > 0) sites.push(site);
    if (opensGroup(lexeme) || source === "[" || source === "{") open.push({ lexeme, site });
    const group = open.findLast((each) => opensGroup(each.lexeme));
    if (source === "|" && inClass === undefined && group !== undefined) group.hasBar = true;
  }
  return sites;
}

/** Operators that are meant, though the subject has their character: those of `^[^a]+$`, but for the brackets. */
function meantOperators({ lexemes }: CompiledRegexText): Set<number> {
  const isFramed = lexemes[0]?.source === "^" && lexemes.at(-1)?.source === "$";
  const meant = isFramed ? [lexemes[0], lexemes[lexemes.length - 1]] : [];
  const last = lexemes.findLastIndex(({ source }) => !/^(\$|\\[Zzb]|\))$/.test(source));
  if (last > 0 && isQuantifier(lexemes[last]) && /^(\\[dwDWS]|[\].])$/.test(lexemes[last - 1].source))
    meant.push(lexemes[last]);
  meant.push(...lexemes.filter(({ source }, index) => source === "^" && lexemes[index - 1]?.source === "["));
  return new Set(meant.map(({ start }) => start));
}

/** `&`, `\&`, `\\&` and `\\\&` for the command `\&`; and `\c{name}` for the characters of a string. */
function commandSites(
  { subject = [], characters = "" }: Reading,
  { text, lexemes }: CompiledRegexText,
): Site[] {
  const site = (range: Range, cause: string, piece: string): Site[] => [
    [suspect("command-as-text", text, range, `${quote(text.at(range))} ${cause}`, { piece })],
  ];
  let done = 0;
  return lexemes.flatMap((lexeme, index) => {
    const { source, start } = lexeme;
    const [, name] = /^\\c\s*\{\s*([\w@:]+)\s*\}$/.exec(source) ?? [];
    if (name !== undefined && characters.includes(`\\${name}`))
      return site(
        lexeme,
        "is a command, but the subject has a backslash character and letters",
        `\\\\${name}`,
      );
    if (start < done || !/^(\\.|[&_$])$/su.test(source)) return [];
    const next =
      source === "\\\\" && lexemes[index + 1]?.start === lexeme.end ? lexemes[index + 1] : undefined;
    const last = next && subject.includes(`C:${characterOf(next)}`) ? next : lexeme;
    const char = last === lexeme ? source.replace(/^\\/, "") : (characterOf(last) ?? "");
    if (!subject.includes(`C:${char}`)) return [];
    done = last.end;
    const cause = `matches characters, but the subject has the command ${quote(`\\${char}`)}, which is one token`;
    return site({ start, end: last.end }, cause, commandPiece(char));
  });
}

function characterSites(reading: Reading, { text, lexemes }: CompiledRegexText): Site[] {
  const { characters = "", tex } = reading;
  const hasBytes = !tex.machine.engine.unicode && /[^\0-\x7f]/.test(characters);
  const tildes = characters.includes("~") ? [...text.typed.matchAll(/~/g)] : [];
  return [
    ...lexemes.flatMap((lexeme, index) => {
      const next = lexemes[index + 1];
      const char = next?.source === "." ? undefined : characterOf(next);
      if (
        isCatcodeTest(lexeme) &&
        !lexeme.source.endsWith("C") &&
        char !== undefined &&
        !/^[([]$/.test(next.source) &&
        characters.includes(char)
      ) {
        const cause = `the subject's ${quote(char)} has another catcode than ${quote(lexeme.source)} asks for`;
        return suspect("catcode-test", text, lexeme, cause, { piece: "" });
      }
      if (!hasBytes || lexeme.source !== "." || lexeme.inClass || /^[*+]/.test(next?.source)) return [];
      const cause = `${quote(".")} matches one token, and pdfTeX makes one of each byte of a character`;
      return suspect("multibyte", text, lexeme, cause, { piece: WHOLE_CHARACTER });
    }),
    ...tildes.flatMap(({ index: start }) => {
      const cause = `under expl3 ${quote("~")} is a space, and the character needs a backslash`;
      const range = { start, end: start + 1 };
      return text.at(range) === " "
        ? suspect("tilde-space", text, range, cause, { piece: escaped("~") })
        : [];
    }),
  ].map((suspicion) => [suspicion]);
}

/** Whoever writes `[a-z]` has thought about case. */
function caseSites({ characters = "" }: Reading, { text, parts }: CompiledRegexText): Site[] {
  const choosesCase = parts.some(({ source }) => /^\[.*([A-Za-z]\s*-|:(upp|low)er:)/s.test(source));
  const letters = parts.flatMap((part) =>
    itemsOf(part.element).some((item) => "caseless" in item && item.caseless) ? [] : (literalOf(part) ?? []),
  );
  const otherCase = (letter: string): string => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase());
  if (choosesCase || !letters.some((each) => /[a-z]/i.test(each) && characters.includes(otherCase(each))))
    return [];
  const { start } = text.rangeOf();
  const cause = "the subject has these letters in the other case";
  return [[suspect("letter-case", text, { start, end: start }, cause, { piece: "(?i)" })]];
}

interface Gap extends Range {
  readonly before: Lexeme;
  readonly after: Lexeme;
}

/** The spaces between two lexemes of one line. */
function gapsOf({ text, lexemes }: CompiledRegexText): Gap[] {
  return lexemes.slice(1).flatMap((after, index) => {
    const gap = { before: lexemes[index], after, start: lexemes[index].end, end: after.start };
    return /^ +$/.test(text.typed.slice(gap.start, gap.end)) ? gap : [];
  });
}

/** The only space within a pair of brackets, which hardly sets the class out. */
export function classSpaces(regex: CompiledRegexText): Suspicion[] {
  const gaps = gapsOf(regex).map((gap) => ({ ...gap, part: gap.before.inClass ?? gap.after.inClass }));
  return gaps
    .filter(({ part }) => part !== undefined && gaps.filter((each) => each.part === part).length === 1)
    .map((gap) => suspect("ignored-space", regex.text, gap, IGNORED_SPACE, { piece: SPACE }));
}

/** Where a space cannot be made optional: in a class, and before a quantifier that may be meant for it. */
function spaceSites(regex: CompiledRegexText): Site[] {
  const repeated = regex.text
    .find(/(?<=^|\S) +(?=[*+?]|\{\s*\d)/g)
    .filter(({ start, end }) => /^ +$/.test(regex.text.typed.slice(start, end)))
    .map((range) => suspect("ignored-space", regex.text, range, IGNORED_SPACE, { piece: SPACE }));
  return [...classSpaces(regex), ...repeated].map((suspicion) => [suspicion]);
}

/** The spaces that stand between two things to match, once the lexemes for which `isText` holds are edited. */
export function looseSpaces(regex: CompiledRegexText, isText: (range: Range) => boolean): Suspicion[] {
  const isPosition = ({ source }: Lexeme): boolean => /^([$^|]|\\[AGZz])$|^\(.*\)$/s.test(source);
  return gapsOf(regex)
    .filter(({ before, after }) => {
      const part = before.inClass ?? after.inClass;
      if (part !== undefined && !isText({ start: part.start, end: part.start + 1 })) return false;
      const mayPrecede = !(isPosition(before) || opensGroup(before) || isCatcodeTest(before));
      const mayFollow = !(isPosition(after) || after.source === ")" || isQuantifier(after));
      return (mayPrecede || isText(before)) && (mayFollow || isText(after));
    })
    .map((gap) => suspect("ignored-space", regex.text, gap, IGNORED_SPACE, { piece: SPACE }));
}

/** The likelier come first. */
export function sitesOf(reading: Reading, regex: CompiledRegexText): Site[] {
  const { characters = "" } = reading;
  const meant = meantOperators(regex);
  const isPossible = ({ start }: Suspicion): boolean =>
    characters.includes(regex.text.plain[start]) && !meant.has(start);
  // Escaping a dot makes no regex match.
  const operators = operatorSites(regex).filter(
    (site) => site.every(isPossible) && regex.text.at(site[0]) !== ".",
  );
  return [
    ...commandSites(reading, regex).filter(([{ start }]) => !meant.has(start)),
    ...operators,
    ...(characters.includes(" ") ? spaceSites(regex) : []),
    ...characterSites(reading, regex),
    ...caseSites(reading, regex),
  ];
}
