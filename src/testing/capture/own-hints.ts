// Hints on the user's own files: what `check` finds in them, and what only the subjects of the run show.
import { hints, hintsIgnoringSubject } from "../../advice/hints";
import { findingLine, hintLines } from "../../advice/lines";
import { hasMatched, unlessRefused } from "../../advice/reading";
import { check, type CheckOptions, type Finding } from "../../advice/source/check";
import { placeText } from "./describe";
import type { Case } from "./replay";
import type { Source } from "./sources";
import type { Written } from "./written";

/** Each tries several rewrites on a subject. */
const MAX_TRIED_REGEXES = 100;

/** A regex that never matches may not mean what it says. */
function subjectLines(written: Written, calls: readonly Case[], findings: readonly Finding[]): string[] {
  const { in: source, firstLine, lastLine, line } = written;
  const [call] = calls;
  if (written.pieces.length > 1 || "cases" in call || calls.some(({ expect }) => hasMatched(expect)))
    return [];
  const around = source.text.split(/\r\n?|\n/, lastLine).slice(Math.max(0, firstLine - 2));
  if (source.text.includes("l3regex-ignore-file") || around.join().includes("l3regex-ignore")) return [];
  const request = { ...call, regex: { source: written.source, regime: written.syntax.regime } };
  const told = [
    ...findings.filter((finding) => firstLine <= finding.line && finding.line <= lastLine),
    ...hintsIgnoringSubject(request),
  ];
  const fresh = hints(request).filter(
    ({ name, place }) => place.text === "regex" && !told.some((each) => each.name === name),
  );
  const start = `${placeText({ file: source.file, line })}: in #${call.id}: `;
  return hintLines(fresh).map((text) => (text.startsWith(" ") ? text : start + text));
}

function findingsIn({ file, text }: Source, settings: CheckOptions): Finding[] {
  // In a file that is not UTF-8, a character is one byte.
  const ignore = text.includes("\ufffd") ? ["multibyte"] : [];
  return unlessRefused(() => check(text, { ...settings, ignore, fileName: file })) ?? [];
}

export function ownHints(
  sources: readonly Source[],
  uses: ReadonlyMap<Written, readonly Case[]>,
  settings: CheckOptions,
): string[] {
  const own = sources.filter(({ isOwn }) => isOwn);
  const findings = new Map(own.map((source) => [source, findingsIn(source, settings)]));
  const keyOf = ({ name, source, text }: Finding): string => `${name} ${source} ${text}`;
  const inOriginals = new Set(
    [...findings].flatMap(([{ isGenerated }, found]) => (isGenerated ? [] : found.map(keyOf))),
  );
  const tried = [...uses].filter(([written]) => written.in.isOwn).slice(0, MAX_TRIED_REGEXES);
  return [...findings].flatMap(([source, found]) => [
    ...found
      .filter((finding) => !(source.isGenerated && inOriginals.has(keyOf(finding))))
      .map((finding) => findingLine(source.file, finding)),
    ...tried.flatMap(([written, calls]) =>
      written.in === source ? subjectLines(written, calls, found) : [],
    ),
  ]);
}
