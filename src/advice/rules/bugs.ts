// The bugs of docs/upstream-bugs.md that give a wrong result or none, and what else a release changes.
import { DEFAULT_RELEASE } from "../../l3regex/releases";
import type { Response } from "../../protocol/schema";
import { isVariable, itemsOf, type Part } from "../parts";
import { hasMatched, type CompiledRegexText, type Reading } from "../reading";
import { quote } from "../words";
import { allPieces } from "./references";
import { suspect, type HintName, type Rule, type Suspicion } from "./rule";

const [OLDEST, RANGES_MENDED, BRACE_MENDED, NEWEST] = [
  "2022-08-23",
  "2026-05-26",
  "2025-11-14",
  "2026-06-18",
];
const CATCODE_TEST = String.raw`\\c\s*(?:[A-Z]|\[[\s^A-Z]*\])`;
const CHARACTER = String.raw`(?:\\x\s*(?:\{\w*\}|\w\w)|\\?[^\s\\[\]])`;
const TESTED_RANGE = new RegExp(String.raw`(${CATCODE_TEST})\s*(${CHARACTER}\s*-\s*${CHARACTER})`, "gu");
const TESTED_BAR = new RegExp(String.raw`(${CATCODE_TEST}\s*)\|`, "g");

function groupTest(part: Part | undefined): string | undefined {
  if (part?.element.kind !== "group") return undefined;
  return new RegExp(`^${CATCODE_TEST}`).exec(part.source)?.[0] ?? groupTest(part.parent);
}

function classBugs(reading: Reading, { text }: CompiledRegexText, part: Part): Suspicion[] {
  const { element, source } = part;
  if (element.kind !== "class" || source[0] !== "[") return [];
  const bars = text.find(TESTED_BAR, part).map((found) => {
    const cause = "LaTeX cannot match with a class in which a bar follows a catcode test";
    return suspect("breakdown", text, found, cause, { piece: `${found.groups[1]}\\|`, certainty: "certain" });
  });
  const isMended = (reading.request.release ?? DEFAULT_RELEASE) >= RANGES_MENDED;
  const name = isMended ? "release-dependent" : "catcode-range";
  const before = `before l3kernel ${RANGES_MENDED},`;
  const ranges = text.find(TESTED_RANGE, part).map((found) => {
    const [, test, range] = found.groups;
    const cause = `${before} ${quote(test)} takes only the first character of ${quote(range)}, and the rest are literals`;
    return suspect(name, text, found, cause, { piece: `${test}[${range}]`, certainty: "certain" });
  });
  const test = groupTest(part.parent);
  const hasRange = (isMended ? itemsOf(element) : element.items).some(({ kind }) => kind === "range");
  if (test === undefined || !hasRange || ranges.length > 0) return [...bars, ...ranges];
  const cause = `${before} a range in a class ignores the ${quote(test)} of the group around it`;
  return [
    ...bars,
    suspect(name, text, part, cause, {
      piece: element.positive ? test + source : undefined,
      certainty: "narrowing",
    }),
  ];
}

function spaceInName({ text }: CompiledRegexText, part: Part): Suspicion[] {
  const hasSpace = itemsOf(part.element).some(
    (item) => item.kind === "exactCs" && item.otherSpaces && item.names.some((name) => name.includes(" ")),
  );
  if (!hasSpace || isVariable(part)) return [];
  const piece = part.source.replace(/\\(?:( |x20|x\{20\})|[^])/g, (escape, space) =>
    space ? "\\s " : escape,
  );
  const cause = "a name that is spelled out with a space never matches";
  return [
    suspect("space-in-name", text, part, cause, {
      piece: piece.replace(/\\s \}/, "\\s}"),
      certainty: "certain",
    }),
  ];
}

function endlessKeep(reading: Reading, { text, parts }: CompiledRegexText): Suspicion[] {
  const keep = parts.find(({ element }) => element.kind === "resetStart");
  if (keep === undefined || /once|match|peek/.test(reading.request.op ?? "")) return [];
  const subject = reading.request.subject ?? "\\relax";
  const response = reading.responseWith({
    op: "count",
    regex: text.given,
    cases: undefined,
    form: undefined,
    subject,
  });
  if (response === undefined || !("derailed" in response) || !response.derailed.includes("\\K")) return [];
  const cause = `after a ${quote("\\K")} that leads nowhere, LaTeX finds the same empty match for ever`;
  return [suspect("endless-keep", text, keep, cause)];
}

/** Without the wording of messages, and of breakdowns. */
function outcome(response: Response | undefined): string {
  if (response === undefined || !("messages" in response)) return Object.keys(response ?? {}).join();
  return JSON.stringify({
    ...response,
    states: undefined,
    messages: response.messages.map(({ name }) => name),
  });
}

/** A last group that may fail after it has taken a token. */
function readsAhead({ element, branches }: Part): boolean {
  return (
    element.kind === "group" && element.quantifier.more !== 0 && branches.some((parts) => parts.length > 1)
  );
}

/** The bugs that only show on some subjects. */
function onSubject(reading: Reading, { text, branches }: CompiledRegexText): Suspicion[] {
  const { op, subject } = reading.request;
  const hint = (name: HintName, cause: string): Suspicion[] => [suspect(name, text, text.rangeOf(), cause)];
  if (op === "peek_remove_once") {
    const instead = `${quote("\\peek_regex_replace_once:nnTF")} with an empty replacement does not`;
    const drops = `this function drops what it reads beyond the match, but for one token; ${instead}`;
    if (subject === undefined)
      return branches.some((parts) => parts.slice(-1).some(readsAhead))
        ? hint("peek-drops-tokens", drops)
        : [];
    if (!hasMatched(reading.response) && "messages" in (reading.response ?? {})) return [];
    const mended = reading.responseWith({ release: NEWEST });
    const right = reading.responseWith({ release: NEWEST, op: "peek_replace_once", replacement: "" });
    const damages = `before l3kernel ${BRACE_MENDED}, this function damages a brace after the match; ${instead}`;
    return [
      ...(outcome(mended) === outcome(reading.response) ? [] : hint("peek-damages-brace", damages)),
      ...(outcome(mended) === outcome(right) ? [] : hint("peek-drops-tokens", drops)),
    ];
  }
  const { response } = reading;
  const isRepaired =
    response &&
    "items" in response &&
    response.messages.some(({ name }) => name.endsWith("result-unbalanced"));
  if (!isRepaired || !reading.subject?.some((token) => /^E:[^}]/u.test(token))) return [];
  return hint("repaired-brace", `a closing brace that extraction has to repair becomes ${quote("}")}`);
}

function braceInName(reading: Reading): Suspicion[] {
  const { op, regex, subject } = reading.request;
  if (op !== "peek_replace_once" || regex === undefined || subject === undefined) return [];
  return reading.replacements.flatMap(({ text, pieces }) => {
    const inNames = pieces.flatMap((piece) => (piece.kind === "name" ? allPieces(piece.pieces) : []));
    if (!inNames.some(({ kind }) => kind === "submatch")) return [];
    const { positions } = reading.tex.extractOnce(regex, subject);
    const tokens = reading.tex.tokenize(subject);
    const cause = "this submatch puts a lone brace into a name, and LaTeX moves a brace into the input";
    return inNames.flatMap((piece) => {
      const position = piece.kind === "submatch" && positions[0]?.start === 0 && positions[piece.group];
      if (!position || tokens.slice(position.start, position.end).balanced) return [];
      return suspect("peek-brace-in-name", text, text.rangeOf(piece.span), cause);
    });
  });
}

function byteInName(reading: Reading): Suspicion[] {
  const cause = "the first byte of a UTF-8 character swallows the code of the inner name after it";
  return reading.replacements.flatMap(({ text, pieces }) => {
    const name = pieces.find(
      (piece) => piece.kind === "name" && piece.pieces.slice(1).some(({ kind }) => kind === "name"),
    );
    const response = name && reading.response;
    const isSwallowed =
      response &&
      "tokens" in response &&
      response.tokens?.some((token) => /^C:.*[\xc2-\xf4]\\exp_after/.test(token));
    return isSwallowed ? suspect("byte-in-name", text, text.rangeOf(name.span), cause) : [];
  });
}

function otherReleases(reading: Reading): Suspicion[] {
  const last = reading.regexes.at(-1);
  const { release = DEFAULT_RELEASE } = reading.request;
  if (last === undefined || reading.circumstances.isExcerpt || reading.response === undefined) return [];
  const other = [DEFAULT_RELEASE, NEWEST, OLDEST].find(
    (date) =>
      date !== release && outcome(reading.responseWith({ release: date })) !== outcome(reading.response),
  );
  const cause = `l3kernel ${other} gives another answer than ${release}`;
  return other === undefined ? [] : [suspect("release-dependent", last.text, last.text.rangeOf(), cause)];
}

export const bugRule: Rule = (reading) => {
  const found = [
    ...reading.regexes.flatMap((regex) => [
      ...regex.parts.flatMap((part) => [...classBugs(reading, regex, part), ...spaceInName(regex, part)]),
      ...endlessKeep(reading, regex),
    ]),
    ...reading.regexes.slice(-1).flatMap((regex) => onSubject(reading, regex)),
    ...braceInName(reading),
    ...byteInName(reading),
  ];
  // The hint on a bug says itself which release mends it.
  return found.length > 0 ? found : otherReleases(reading);
};
