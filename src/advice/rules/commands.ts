// A command written as `\name`, which l3regex reads as an escape and some letters.
import { latexNames } from "../../script/names";
import { itemsOf } from "../parts";
import { hasMatched, type Compiled, type CompiledReplacement, type Reading } from "../reading";
import { contains, overlap, type Edit, type Range } from "../request";
import type { TypedText } from "../typed-text";
import { quote } from "../words";
import { commandPiece, suspect, type Rule, type Suspicion } from "./rule";

/** An expl3 variable, an expl3 function, or a name of LaTeX2e. */
const COMMAND = /\\(?:([lgc]_[\w@]*_[a-z]+\b)|([\w@]*_[\w@]+:[NnVvcoxefpwTF]*(?![\w@]))|([A-Za-z@]+))/g;
/** The start of what is well-formed, or foreign syntax that has its own hint. */
const ESCAPE_WITH_LETTERS = {
  regex: /^(c[BEMTPUDSLOAC]|c$|ur?$|x[\da-fA-F]{2}|x[\da-fA-F]?$|[pP][LNPSZ]?$|[kgQERX]$)/,
  replacement: /^(c[BEMTPUDSLOAC]|[cug]$|x[\da-fA-F]{2}|x[\da-fA-F]?$|[ULE]$)/,
};
/** Escapes after which letters are common: `\bcat`, `\dpt`. */
const SET_OR_POSITION = /^[dDhHsSvVwWNAGZzbBK]/;
const CONTROL_CHARACTERS: Readonly<Record<string, string>> = {
  a: "the bell character",
  e: "the escape character",
  f: "a form feed",
  n: "a line feed",
  r: "a carriage return",
  t: "a tab",
};

function readAs(role: Compiled["role"], name: string): string {
  const [first, rest] = [name[0], name.slice(1)];
  const isEscape =
    role === "regex" ? SET_OR_POSITION.test(first) || "cux".includes(first) : "cugx".includes(first);
  const start = CONTROL_CHARACTERS[first] ?? (isEscape ? quote(`\\${first}`) : undefined);
  if (start === undefined) return `the text ${quote(name)}`;
  return rest === "" ? start : `${start} and the text ${quote(rest)}`;
}

function looksLikeCommand(reading: Reading, { role, text }: Compiled, name: string, end: number): boolean {
  if (ESCAPE_WITH_LETTERS[role].test(name)) return false;
  const isInSubject = reading.subject?.includes(`C:${name}`) === true;
  const isKnown = name.length > 2 && latexNames().has(name);
  if (name[0] === "@") return isInSubject || isKnown;
  if (name[0] in CONTROL_CHARACTERS) return name.length > 2 || (name.length === 2 && isInSubject);
  if (role === "replacement" || !SET_OR_POSITION.test(name)) return true;
  if (name.length === 1) return false;
  const after = text.plain.slice(end).trimStart();
  if (isInSubject || /^\{\s*[^\d\s,]/.test(after)) return true;
  return isKnown && !after.startsWith("\\b") && !hasMatched(reading.response);
}

/** In a regex, the braces of the command's arguments would start a quantifier. */
function argumentBraces(text: TypedText, from: number): Edit[] {
  const edits: Edit[] = [];
  const open: boolean[] = [];
  let outside = from;
  for (const { start, end, groups } of text.find(/[{}]/g, { start: from, end: Infinity })) {
    if (open.length === 0) {
      const isQuantifier = /^\{\s*\d+\s*(,\s*\d*\s*)\}/.test(text.plain.slice(start));
      if (groups[0] === "}" || isQuantifier || text.at({ start: outside, end: start }).trim() !== "") break;
    }
    if (groups[0] === "{") open.push(open.length === 0);
    if (groups[0] === "{" ? open.length === 1 : open.pop())
      edits.push({ start, end, piece: `\\${groups[0]}` });
    outside = end;
  }
  return edits;
}

function commandsIn(reading: Reading, compiled: Compiled, names: readonly Range[]): Suspicion[] {
  const { role, text } = compiled;
  return text.find(COMMAND).flatMap((found) => {
    const [written, variable, expl3Function] = found.groups;
    const name = written.slice(1);
    if (/\\u\s*r?\s*\{\s*$/.test(text.plain.slice(Math.max(found.start - 40, 0), found.start))) {
      const cause = `in ${quote("\\u{…}")} a name has no backslash`;
      const isHarmless = role === "replacement" && readAs(role, name).startsWith("the text");
      return isHarmless
        ? []
        : suspect("command-as-text", text, found, cause, { piece: name, certainty: "certain" });
    }
    const inName = [...names, ...compiled.variables].some(
      (range) => contains(range, found) && range.start < found.start,
    );
    // In a name, a backslash that changes nothing does no harm.
    if (inName && readAs(role, name).startsWith("the text")) return [];
    const isExpl3 = variable !== undefined || (expl3Function !== undefined && /^(__|[a-z]{2})/.test(name));
    if (!isExpl3 && !looksLikeCommand(reading, compiled, name, found.end)) return [];
    const cause = `${quote(written)} is read as ${readAs(role, name)}, not as a ${variable ? "variable" : "command"}`;
    const escape = variable === undefined ? "c" : role === "regex" && name.endsWith("_regex") ? "ur" : "u";
    const isSpelled = role === "regex" && reading.characters?.includes(written);
    const piece =
      inName && variable === undefined ? name : isSpelled ? `\\${written}` : `\\${escape}{${name}}`;
    const edits = role === "regex" && !inName ? argumentBraces(text, found.end) : [];
    // In a regex, a variable or a macro may hold a pattern. In a replacement, `\none` may be a line feed and text.
    const isCommand =
      variable === undefined && (latexNames().has(name) || /^\s*\{/.test(text.plain.slice(found.end)));
    const isCertain =
      escape === "ur" ||
      (name.length > 2 &&
        (variable !== undefined || !reading.holdsStrings) &&
        (isCommand ||
          (role === "regex" ? isExpl3 && !variable : isExpl3 || !(name[0] in CONTROL_CHARACTERS))));
    return suspect("command-as-text", text, found, cause, {
      piece,
      edits,
      certainty: isCertain ? "certain" : undefined,
    });
  });
}

/** `\\name` is right for a string. */
function doubledBackslashes({ subject, holdsStrings }: Reading, { role, text }: Compiled): Suspicion[] {
  if (holdsStrings === true || (holdsStrings === undefined && role === "regex")) return [];
  return text.find(/\\\\([A-Za-z]+)/g).flatMap((found) => {
    const [written, name] = found.groups;
    const isCommand = role === "regex" && subject ? subject.includes(`C:${name}`) : name.length > 1;
    if (!isCommand || catcodeGroups(text).some((group) => overlap(group, found))) return [];
    const cause = `${quote(written)} is a backslash character and letters, while a command is one token`;
    const edits = role === "regex" ? argumentBraces(text, found.end) : [];
    return suspect("command-as-text", text, found, cause, { piece: `\\c{${name}}`, edits });
  });
}

/** What has its catcode from `\cX` or `\cX(…)` in a replacement. */
export function catcodeGroups(text: TypedText): Range[] {
  return text.find(/\\c\s*[A-Z]\s*(\((\\.|[^\\)])*|\\?.)/g);
}

/** Whether an escaped character of a replacement stands for the command of that name, as the regex suggests. */
function meansCommand(symbol: string, { text, regex }: CompiledReplacement): boolean {
  const sought = regex?.text.plain.trim() ?? "";
  // As in `&` to `\&`, which would change nothing.
  if ("&%#$_".includes(symbol)) return sought.replace("\\", "") === symbol && text.plain.trim().length === 2;
  if ("()[]".includes(symbol)) return sought.includes("\\$") && !/\\[([]/.test(sought);
  // A thin space between two things, unless it takes the place of other punctuation.
  const isBetween = /\\\d|\\g/.test(text.plain) || /\\[ sh~]|~/.test(regex?.text.typed ?? "");
  const hasPunctuation = /[,;!:]|\\\./.test(sought.replace(/\{[\d,]*\}|\(\?:/g, ""));
  return ",;!".includes(symbol) && isBetween && !hasPunctuation && !/\\!\s*$/.test(text.plain);
}

/** `\\` and `\,` in a replacement give a character. */
function controlSymbols(
  reading: Reading,
  replacement: CompiledReplacement,
  names: readonly Range[],
): Suspicion[] {
  const { text } = replacement;
  if (reading.holdsStrings) return [];
  return text.find(/\\\\(?:\\?([&%#$_,;!])|\\([\\{}[\]()])|(\\0))?|\\([^\sA-Za-z\d])/g).flatMap((found) => {
    const [written, bare, bracket, match, single] = found.groups;
    if ([...names, ...catcodeGroups(text)].some((range) => overlap(range, found))) return [];
    const isName = written === "\\\\" && /^[A-Za-z]{2}/.test(text.plain.slice(found.end));
    if (single === undefined ? isName : !meansCommand(single, replacement)) return [];
    const gives = single === undefined ? "a backslash character" : `the character ${quote(single)}`;
    const piece = match ? `\\c{${match}}` : commandPiece(bare ?? bracket ?? single ?? "\\");
    return suspect("command-as-text", text, found, `${quote(written)} puts in ${gives}, and no command`, {
      piece,
    });
  });
}

export const commandRule: Rule = (reading) =>
  reading.texts.flatMap((compiled) => {
    const names =
      "parts" in compiled
        ? compiled.parts.filter(
            ({ element, source }) =>
              source[0] !== "[" && itemsOf(element).some(({ kind }) => /cs$/i.test(kind)),
          )
        : compiled.pieces
            .map(({ span }) => compiled.text.rangeOf(span))
            .filter((range) => /^\\[cu]\s*\{/.test(compiled.text.at(range)));
    const symbols = "pieces" in compiled ? controlSymbols(reading, compiled, names) : [];
    return [...commandsIn(reading, compiled, names), ...doubledBackslashes(reading, compiled), ...symbols];
  });
