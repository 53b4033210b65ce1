// What TeX does to a text before l3regex sees it, and the spaces that l3regex then drops.
import { Catcode, catcodeOf, charOf } from "../../tex/token";
import { IGNORED_SPACE, SPACE, classSpaces } from "../edit-sites";
import { isRepeated, literalOf } from "../parts";
import type { Compiled, CompiledRegexText, CompiledReplacement, Reading } from "../reading";
import { contains, type Range } from "../request";
import { TypedText } from "../typed-text";
import { oneLine, quote } from "../words";
import { suspect, type Rule, type Suspicion } from "./rule";

function tildes({ role, text }: Compiled): Suspicion[] {
  const cause = `under expl3 ${quote("~")} is a space, which a ${role} ignores`;
  return [...text.typed.matchAll(/~/g)]
    .map(({ index }) => ({ start: index, end: index + 1 }))
    .filter((range) => text.at(range) === " " && !text.comments.some((comment) => contains(comment, range)))
    .map((range) => suspect("tilde-space", text, range, cause, { piece: SPACE, certainty: "doubt" }));
}

/** A comment that hides the brace at the end of the text, as one on its last line does in a document. */
function swallowingComments(text: TypedText): Range[] {
  return text.comments.filter(({ start, end }) => {
    const comment = text.typed.slice(start, end).replace(/\\./g, "");
    return end === text.typed.length || comment.split("}").length > comment.split("{").length;
  });
}

function percentSigns(text: TypedText, remedy?: { piece: string }): Suspicion[] {
  return swallowingComments(text).map(({ start, end }) => {
    const rest = oneLine(text.typed.slice(start + 1, end)).trim();
    const cause = `${quote("%")} starts a comment, so TeX drops it${rest && ` and ${quote(rest)}`}`;
    return suspect("percent-comment", text, { start, end: start + 1 }, cause, remedy);
  });
}

function subjectPercentSigns({ tex, request: { subject } }: Reading): Suspicion[] {
  const source = typeof subject === "object" && "source" in subject ? subject.source : subject;
  // Whoever gives several lines of TeX means their comments.
  if (subject === undefined || typeof source !== "string" || !/^[^\n]*%[^\n]*$/.test(source)) return [];
  return percentSigns(new TypedText(tex, "subject", subject));
}

function hashes({ tex }: Reading, { role, text }: Compiled): Suspicion[] {
  if (!text.plain.includes("#") || !tex.tokenize(text.given).toArray().includes("P:#")) return [];
  const cause = `TeX doubles ${quote("#")} as it makes a string of the ${role}, so that it stands for two`;
  return text.find(/#/g).map((found) => {
    const isCertain = role === "regex" && !/##|#\d/.test(text.plain);
    return suspect("doubled-hash", text, found, cause, {
      piece: "\\#",
      certainty: isCertain ? "certain" : undefined,
    });
  });
}

/** The spaces within one line that stand between two pieces. */
function spaceBetween(text: TypedText, before: Range, after: Range): Range | undefined {
  const range = { start: before.end, end: after.start };
  return /^ +$/.test(text.typed.slice(range.start, range.end)) ? range : undefined;
}

/** Spaces set a regex out, but hardly one between two words. */
function partsWords(text: TypedText, { start, end }: Range): boolean {
  const before = text.plain.slice(Math.max(start - 40, 0), start);
  return /(^|[^\\\p{L}])\p{L}{2,}[,.:;]?$/u.test(before) && /^\p{L}{2}/u.test(text.plain.slice(end, end + 4));
}

/** Those that are meant whatever the subject: between words, and the one space of a regex that is not set out. */
function regexSpaces(regex: CompiledRegexText): Suspicion[] {
  const { text, allBranches } = regex;
  const prose = allBranches.flatMap((parts) =>
    parts.slice(1).flatMap((part, index) => {
      const previous = parts[index];
      const range = spaceBetween(text, previous, part);
      return range && partsWords(text, range) && literalOf(previous) && !isRepeated(previous) ? range : [];
    }),
  );
  const inClasses = classSpaces(regex).filter(({ start, end }) =>
    /\[\^? | \]/.test(text.plain.slice(Math.max(start - 2, 0), end + 1)),
  );
  // As in `, *` and `(\w+) +(\w+)`, but not `\d +`.
  const repeated = text.find(/(?<=(?<!\\)[,;:=+*]) (?=[*+?])|(?<=\S) (?=[*+?][^\s)|$])/g);
  const lone = [...inClasses, ...repeated.filter(({ start }) => text.typed[start] === " ")];
  const isSetOut =
    text.typed.trim().split(/(?<!\\)\s+/).length > new Set(lone.map(({ start }) => start)).size + 1;
  const whole = text.hasSpaces && text.typed === " " ? [{ start: 0, end: 1 }] : [];
  return [...prose, ...(isSetOut ? text.find(/(?<=(?<!\\)\[\^?) (?=\](?![^[]*\]))/g) : lone), ...whole].map(
    (range) => suspect("ignored-space", text, range, IGNORED_SPACE, { piece: SPACE, certainty: "doubt" }),
  );
}

function replacementSpaces({ text, pieces }: CompiledReplacement): Suspicion[] {
  const cause = "a replacement ignores a space that is not escaped";
  const isText = pieces.map((piece) =>
    piece.kind === "token"
      ? ([Catcode.letter, Catcode.other] as number[]).includes(catcodeOf(piece.token)) ||
        (charOf(piece.token) > "\x7f" && catcodeOf(piece.token) === Catcode.active)
      : piece.kind === "submatch",
  );
  return pieces.slice(1).flatMap((piece, index) => {
    const range = spaceBetween(text, text.rangeOf(pieces[index].span), text.rangeOf(piece.span));
    if (range === undefined || !isText[index] || !isText[index + 1]) return [];
    return text.hasSpaces || partsWords(text, range)
      ? suspect("ignored-space", text, range, cause, { piece: SPACE })
      : [];
  });
}

export const sourceRule: Rule = (reading) => [
  ...reading.texts.flatMap((compiled) => [
    ...tildes(compiled),
    ...percentSigns(compiled.text, { piece: "\\%" }),
    ...hashes(reading, compiled),
  ]),
  ...reading.regexes.flatMap(regexSpaces),
  ...reading.replacements.flatMap(replacementSpaces),
  ...subjectPercentSigns(reading),
];
