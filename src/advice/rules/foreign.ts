// Habits from PCRE and its kin, which l3regex reads as something else.
import { presentName } from "../../l3regex/messages";
import { operatorCause } from "../edit-sites";
import { escaped, isBracketed } from "../lexemes";
import { isRepeated, literalOf, type Part } from "../parts";
import { hasMatched, type CompiledRegexText, type CompiledReplacement, type Reading } from "../reading";
import { contains, overlap } from "../request";
import { quote } from "../words";
import { suspect, type HintName, type Rule, type Suspicion } from "./rule";

const ASCII_SETS: Readonly<Record<string, string>> = {
  L: "alpha",
  Lu: "upper",
  Ll: "lower",
  N: "digit",
  Nd: "digit",
  P: "punct",
};

type Rewriter = (groups: readonly string[], inClass: boolean) => string | undefined;
type Syntax = readonly [pattern: RegExp, name: HintName, feature: string, rewrite?: Rewriter];

function asciiSet([, p, braced, letter]: readonly string[], inClass: boolean): string | undefined {
  const name = braced ?? letter;
  if (!Object.hasOwn(ASCII_SETS, name)) return undefined;
  const set = `[:${p === "P" ? "^" : ""}${ASCII_SETS[name]}:]`;
  return inClass ? set : `[${set}]`;
}

const ESCAPES: readonly Syntax[] = [
  [/\\[1-9]|\\k\s*[<{']\w+[>}']|\\g\s*(\{-?\w+\}|\d)/g, "backreference", "backreferences"],
  [
    /\\([pP])\s*(?:\{([^{}]*)\}|([LNPSZ])(?![A-Za-z]))/g,
    "unicode-property",
    "Unicode properties, only ASCII sets",
    asciiSet,
  ],
  [/\\Q(.*?)\\E/g, "foreign-syntax", "quoting", ([, text]) => escaped(text).replace(/^\\ /, "")],
  [/\\R(?![A-Za-z])/g, "foreign-syntax", "escape for any line break", () => "\\v"],
  [/\\X(?![A-Za-z])/g, "foreign-syntax", "escape for a grapheme"],
  [/\\u([\da-fA-F]{4})/g, "foreign-syntax", "such escape for a code point", ([, code]) => `\\x{${code}}`],
  [
    /\\0[0-7]{0,2}/g,
    "foreign-syntax",
    "octal codes",
    ([code]) => `\\x{${parseInt(code.slice(1), 8).toString(16)}}`,
  ],
];

/** How a group or an option starts. LaTeX has compiled its `?` as a literal. */
const OPENERS: readonly Syntax[] = [
  [/^\(\s*\?\s*[=!]/, "lookaround", "lookahead"],
  [/^\(\s*\?\s*<\s*[=!]/, "lookaround", "lookbehind"],
  [/^\(\s*\?\s*P\s*=\w*/, "backreference", "backreferences"],
  [/^\(\s*\?\s*(P?\s*<\w+>|'\w+')/, "named-group", "named groups, only numbered ones", () => "("],
  [/^\(\s*\?\s*>/, "possessive", "atomic groups", () => "(?:"],
  [/^\(\s*\?\s*(-?i)\s*:/, "foreign-syntax", "options on a group", ([, option]) => `(?:(?${option})`],
  [
    /^\(\s*\?\s*(i?)[msx]+(i?)[msx]*\s*\)/,
    "foreign-syntax",
    "option but ‘(?i)’",
    ([, a, b]) => (a || b ? "(?i)" : ""),
  ],
  [/^\(\s*\?\s*#[^)]*\)/, "foreign-syntax", "comments but TeX's", () => ""],
  [/^\(\s*\?\s*(R|[+-]?\d+|&\w+)\s*\)/, "foreign-syntax", "recursion"],
  [/^\(\s*\?\s*\(/, "foreign-syntax", "conditional groups"],
];

/** The rewrites of these mean exactly what PCRE makes of them. Those of the others come near it. */
const EXACT_FEATURES = /^(quoting|named groups|options on a group|comments)/;

function certaintyOf(feature: string): Suspicion["certainty"] {
  return EXACT_FEATURES.test(feature) ? "certain" : undefined;
}

function lacks(feature: string, written: string, reading: string): string {
  return `l3regex has no ${feature}: ${quote(written)} ${reading}`;
}

function escapes({ text, parts }: CompiledRegexText): Suspicion[] {
  const classes = parts.filter(isBracketed);
  return ESCAPES.flatMap(([pattern, name, feature, rewrite]) =>
    text.find(pattern).flatMap((found) => {
      const [written] = found.groups;
      const inClass = classes.some((part) => contains(part, found));
      if (inClass && name === "backreference") return [];
      const cause = lacks(feature, written, `matches the text ${quote(written.replaceAll("\\", ""))}`);
      return suspect(name, text, found, cause, {
        piece: rewrite?.(found.groups, inClass),
        certainty: certaintyOf(feature),
      });
    }),
  );
}

function opener({ text, branches }: CompiledRegexText, part: Part): Suspicion[] {
  const { start, end, element } = part;
  if (element.kind !== "group" && literalOf(part) !== "(") return [];
  for (const [pattern, name, feature, rewrite] of OPENERS) {
    const groups = pattern.exec(text.plain.slice(start));
    if (groups === null) continue;
    const range = { start, end: start + groups[0].length };
    const cause = lacks(feature, groups[0], `is read with a literal ${quote("?")}`);
    // At the very start, `\K` does the work of a lookbehind.
    if (
      feature === "lookbehind" &&
      groups[0].endsWith("=") &&
      branches.length === 1 &&
      branches[0][0] === part
    ) {
      const piece = `(?:${text.typed.slice(range.end, end)}\\K${/[A-Za-z_:@]/.test(text.typed[end] ?? "") ? " " : ""}`;
      return [suspect(name, text, part, cause, { piece })];
    }
    return [
      suspect(name, text, range, cause, { piece: rewrite?.(groups, false), certainty: certaintyOf(feature) }),
    ];
  }
  return [];
}

/** As in `C++` and `**bold**`. Without a subject, `++` after a small letter or a class is a habit from PCRE. */
function runsOfSigns({ characters }: Reading, { text, lexemes }: CompiledRegexText): Suspicion[] {
  return [...text.plain.matchAll(/(?<!\\)([*+?])\1+/g)].flatMap(({ 0: run, 1: sign, index }) => {
    const lexeme = lexemes.find(({ start }) => start === index);
    if (lexeme === undefined || lexeme.inClass !== undefined) return [];
    const before = text.plain.slice(0, index);
    const followsSet = /(\\[A-Za-z]|[\].])$/.test(before);
    const length = run.length - Number(followsSet && run.length > 2);
    const isText =
      characters?.includes(sign.repeat(length)) ??
      (length > 2 || sign === "*" || (sign === "+" && /(?<!\\)\b(C|g|[A-Z]\w+)$/.test(before)));
    if (!isText) return [];
    const end = index + run.length;
    const piece = length > 2 ? `\\${sign}{${length}}` : escaped(sign.repeat(length));
    return suspect("unescaped-special", text, { start: end - length, end }, operatorCause(sign), { piece });
  });
}

function quantifiers(reading: Reading, regex: CompiledRegexText): Suspicion[] {
  const { text, allBranches, messages } = regex;
  const runs = runsOfSigns(reading, regex);
  // As in `\d++\d+` on a sum.
  const meansPlus = reading.characters?.includes("+") && hasMatched(reading.searchWith({}));
  const possessives = allBranches.flatMap((parts) =>
    parts.filter((part, index) => {
      const previous = parts[index - 1];
      return part.source === "+" && previous?.end === part.start && isRepeated(previous);
    }),
  );
  const cause = `l3regex has no possessive quantifiers: this ${quote("+")} matches a plus sign`;
  return [
    ...runs,
    ...possessives
      .filter((part) => !meansPlus && !runs.some((run) => overlap(run, part)))
      .map((part) => suspect("possessive", text, part, cause, { piece: "" })),
    ...text.find(/\{\s*,\s*(\d+)\s*\}/g).flatMap((found) => {
      if (!messages.some(({ message }) => presentName(message) === "regex/invalid-quantifier")) return [];
      const cause = lacks("quantifier without a minimum", found.groups[0], "matches these very characters");
      return suspect("foreign-syntax", text, found, cause, {
        piece: `{0,${found.groups[1]}}`,
        certainty: "certain",
      });
    }),
  ];
}

function barePosixClass({ text }: CompiledRegexText, { element, source, start }: Part): Suspicion[] {
  const [written] = (element.kind === "class" && /^\[:\^?[a-z]{4,6}:\]/.exec(source)) || [];
  if (written === undefined) return [];
  const cause = `outside a class, ${quote(written)} is a class of the colon and these letters`;
  return [
    suspect("foreign-syntax", text, { start, end: start + written.length }, cause, {
      piece: `[${written}]`,
      certainty: "certain",
    }),
  ];
}

function dollarSubmatches({ text }: CompiledReplacement): Suspicion[] {
  const signs = text.find(/\$(?:(\d)|\{(\d+)\}|(&))?/g);
  const found: Suspicion[] = [];
  for (let index = 0; index < signs.length; index++) {
    const [written, digit, number] = signs[index].groups;
    if (written === "$" || /\\c\s*[A-Z]\s*$/.test(text.plain.slice(0, signs[index].start))) continue;
    // As in `$2^n$`, the next sign closes a formula.
    if (signs[index + 1]?.groups[0] === "$") index++;
    else {
      const piece = number === undefined ? `\\${digit ?? 0}` : `\\g{${number}}`;
      const cause = `${quote(written)} is not a submatch: it puts in a dollar sign and ${quote(written.slice(1))}`;
      // `$10` and `$0.50` may be prices, and the sign may end a formula.
      const isCertain =
        signs.every(({ groups }) => groups[0] !== "$") &&
        (digit === undefined || !/^[.,]?\d/.test(text.plain.slice(signs[index].end)));
      found.push(
        suspect("dollar-submatch", text, signs[index], cause, {
          piece,
          certainty: isCertain ? "certain" : undefined,
        }),
      );
    }
  }
  return found;
}

function caseEscapes({ text }: CompiledReplacement): Suspicion[] {
  return text.find(/\\([ULE])(?![A-Za-z])/g).map((found) => {
    const [written, letter] = found.groups;
    return suspect(
      "foreign-syntax",
      text,
      found,
      lacks("escapes that change case", written, `puts in ${quote(letter)}`),
    );
  });
}

export const foreignRule: Rule = (reading) => [
  ...reading.regexes.flatMap((regex) => [
    ...escapes(regex),
    ...quantifiers(reading, regex),
    ...regex.parts.flatMap((part) => [...opener(regex, part), ...barePosixClass(regex, part)]),
  ]),
  ...reading.replacements.flatMap((replacement) => [
    ...dollarSubmatches(replacement),
    ...caseEscapes(replacement),
  ]),
];
