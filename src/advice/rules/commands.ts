// A command written as `\name`, which l3regex reads as an escape and some letters.
import { latexNames } from "../../script/names";
import { itemsOf } from "../parts";
import { hasMatched, type Compiled, type Reading } from "../reading";
import { contains, type Edit, type Range } from "../request";
import type { TypedText } from "../typed-text";
import { quote } from "../words";
import { suspect, type Rule, type Suspicion } from "./rule";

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
    const inName = [...names, ...compiled.variables].some(
      (range) => contains(range, found) && range.start < found.start,
    );
    // In a name, a backslash that changes nothing does no harm.
    if (inName && readAs(role, name).startsWith("the text")) return [];
    const isExpl3 = variable !== undefined || (expl3Function !== undefined && /^(__|[a-z]{2})/.test(name));
    if (!isExpl3 && !looksLikeCommand(reading, compiled, name, found.end)) return [];
    const cause = `${quote(written)} is read as ${readAs(role, name)}, not as a ${variable ? "variable" : "command"}`;
    const escape = variable === undefined ? "c" : role === "regex" && name.endsWith("_regex") ? "ur" : "u";
    const piece = inName && variable === undefined ? name : `\\${escape}{${name}}`;
    const edits = role === "regex" && !inName ? argumentBraces(text, found.end) : [];
    return suspect("command-as-text", text, found, cause, { piece, edits });
  });
}

/** `\\name` is right for a string, so only a subject can show that it is wrong. */
function doubledBackslashes({ subject }: Reading, { role, text }: Compiled): Suspicion[] {
  if (subject === undefined || subject.includes("O:\\")) return [];
  return text.find(/\\\\([A-Za-z]+)/g).flatMap((found) => {
    const [written, name] = found.groups;
    if (role === "regex" ? !subject.includes(`C:${name}`) : !latexNames().has(name)) return [];
    const cause = `${quote(written)} is a backslash character and letters, while a command is one token`;
    const edits = role === "regex" ? argumentBraces(text, found.end) : [];
    return suspect("command-as-text", text, found, cause, { piece: `\\c{${name}}`, edits });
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
    return [...commandsIn(reading, compiled, names), ...doubledBackslashes(reading, compiled)];
  });
