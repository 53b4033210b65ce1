// Our own remarks on a request, each with a rewrite where one has been tried with success.
import { Reading, hasMatched, unlessRefused } from "./reading";
import { contains, edited, withText, type PartialRequest, type Place } from "./request";
import { alternativeRule } from "./rules/alternatives";
import { bugRule } from "./rules/bugs";
import { characterRule } from "./rules/characters";
import { classRule } from "./rules/classes";
import { commandRule } from "./rules/commands";
import { foreignRule } from "./rules/foreign";
import { messageRule } from "./rules/messages";
import { referenceRule } from "./rules/references";
import { commandPiece, editsOf, type HintName, type Rule, type Suspicion } from "./rules/rule";
import { sourceRule } from "./rules/source";
import { subjectRule } from "./rules/subject";
import { withSmallEdits, type Mending } from "./small-edits";
import { grouped } from "./words";

export interface Rewrite<R extends PartialRequest = PartialRequest> {
  /** What to write at the hint's place. */
  readonly piece: string;
  /** The whole text, with every hint of this name followed, and others that are as certain or that it takes to match. */
  readonly text: string;
  readonly request: R;
}

export interface Hint<R extends PartialRequest = PartialRequest> {
  readonly name: HintName;
  readonly place: Place;
  /** What stands there. */
  readonly source: string;
  readonly cause: string;
  readonly rewrite?: Rewrite<R>;
}

const RULES: readonly Rule[] = [
  commandRule,
  foreignRule,
  sourceRule,
  characterRule,
  referenceRule,
  classRule,
  alternativeRule,
  subjectRule,
  bugRule,
  messageRule,
];

/** Each trial runs the request again, so a longer subject is left out. */
const LONGEST_SUBJECT = 100_000;

function faultsOf(reading: Reading): string[] {
  const { response } = reading;
  return [
    ...reading.texts.flatMap(({ messages, breakdown }) =>
      breakdown ? "breakdown" : messages.map(({ message }) => message.name),
    ),
    ...(response === undefined
      ? []
      : "messages" in response
        ? response.messages.map(({ name }) => name)
        : ["breakdown"]),
  ];
}

/** A suspicion, with the rule that raised it. The search for small edits is none. */
type Raised = Suspicion & { readonly rule?: Rule };

/** The fault is gone, with LaTeX's messages about it, and no other has come. */
function mends(reading: Reading, trial: Reading, suspicions: readonly Raised[]): boolean {
  const [before, after] = [reading, trial].map(faultsOf);
  const [{ name, text, rule }] = suspicions;
  const messages = reading.texts.find((each) => each.text === text)?.messages ?? [];
  const isReported = messages.some(
    (each) =>
      !/missing-r(paren|brack)$/.test(each.message.name) && suspicions.some((own) => contains(each, own)),
  );
  const isLeft = (each: Suspicion): boolean =>
    each.name === name && each.text.path === text.path && each.piece !== undefined;
  return (
    after.every((fault) => before.includes(fault)) &&
    (!isReported || after.length < before.length) &&
    !(rule && unlessRefused(() => rule(trial))?.some(isLeft))
  );
}

function mendingOf(reading: Reading): Mending {
  return withSmallEdits(
    reading,
    RULES.flatMap((rule) => raisedBy(rule, reading)),
  );
}

/** The text of a request's only regex with the edits that make it match, if there are any. */
function completed(reading: Reading): string | undefined {
  const { together } = reading.regexes.length === 1 ? mendingOf(reading) : { together: [] };
  return together.length === 0 ? undefined : edited(together[0].text.typed, editsOf(together));
}

/** For the suspicions of one name on one text. `together` makes a search match where they alone may not. */
function tryRewrite(
  reading: Reading,
  suspicions: readonly Raised[],
  { suspicions: all, together }: Mending,
): Omit<Rewrite, "piece"> | undefined {
  const own = suspicions.filter(({ piece }) => piece !== undefined);
  if (own.length === 0) return undefined;
  const [{ text: original }] = own;
  const isRegex = reading.regexes.some(({ text }) => text === original);
  const isShared = own.some((each) => together.includes(each));
  const before = reading.searchWith({});
  const withOwn = (others: readonly Suspicion[]): Suspicion[] => [...new Set([...own, ...others])];
  const sure = all.filter(({ text, certainty }) => text === original && certainty === "certain");
  const isSure = own.every((each) => sure.includes(each)) && sure.length > own.length;
  for (const followed of [
    ...(isSure ? [withOwn(sure)] : []),
    own,
    ...(isShared ? [withOwn(together)] : []),
  ]) {
    const text = edited(original.typed, editsOf(followed));
    const request = withText(reading.request, original.path, text);
    const trial = unlessRefused(() => new Reading(request, reading.circumstances));
    if (trial === undefined || !mends(reading, trial, own)) continue;
    if (!isRegex || before === undefined || hasMatched(trial.searchWith({}))) return { text, request };
    // What the rewrite uncovers, as the text after a `%`, may need edits of its own.
    const further =
      own.some(({ certainty }) => certainty === "narrowing") || isShared ? undefined : completed(trial);
    if (further !== undefined) return { text: further, request: withText(request, original.path, further) };
    const mayFail = ({ certainty }: Suspicion): boolean =>
      certainty === "certain" || certainty === "narrowing" || (hasMatched(before) && certainty !== "doubt");
    if (!isShared && own.every(mayFail)) return { text, request };
  }
  return undefined;
}

/** A regex that lacks the backslash of `\%` may have the subject's command in mind, and not the character. */
function asInSubject({ regexes, subject, characters }: Reading, suspicion: Suspicion): Suspicion {
  const [, char] = /^\\([%#$])$/.exec(suspicion.piece ?? "") ?? [];
  const isCommand = char && subject?.includes(`C:${char}`) && !characters?.includes(char);
  return isCommand && regexes.some(({ text }) => text === suspicion.text)
    ? { ...suspicion, piece: commandPiece(char) }
    : suspicion;
}

function raisedBy(rule: Rule, reading: Reading): Raised[] {
  return (unlessRefused(() => rule(reading)) ?? [])
    .filter((each) => !each.text.dependsOnParameter({ start: each.start, end: each.end - 1 }))
    .map((suspicion) => ({ ...asInSubject(reading, suspicion), rule }));
}

/** Each hint with the suspicion that it confirms, in the order of the texts. */
export function confirmedSuspicions(reading: Reading): { hint: Hint; suspicion: Suspicion }[] {
  const paths = [...reading.texts.map(({ text }) => text.path), "subject"];
  const mending = mendingOf(reading);
  return [...grouped(mending.suspicions, ({ name, text }) => `${name} ${text.path}`).values()]
    .map((kind) => [...new Map(kind.map((each) => [each.start, each])).values()])
    .flatMap((kind) => {
      const tried = tryRewrite(reading, kind, mending);
      return kind.map((suspicion) => {
        const { name, text, start, end, cause, piece } = suspicion;
        const rewrite = tried !== undefined && piece !== undefined && { rewrite: { piece, ...tried } };
        const place = { text: text.path, start, end };
        return { suspicion, hint: { name, place, source: text.typed.slice(start, end), cause, ...rewrite } };
      });
    })
    .sort(
      ({ hint: { place: a } }, { hint: { place: b } }) =>
        paths.indexOf(a.text) - paths.indexOf(b.text) || a.start - b.start,
    );
}

export function hintsOf(reading: Reading): Hint[] {
  return confirmedSuspicions(reading).map(({ hint }) => hint);
}

/** The hints of one name on one text, which share their rewrite. */
export function hintGroups<Each extends Hint>(found: readonly Each[]): Each[][] {
  return [...grouped(found, ({ name, place }) => `${name} ${place.text}`).values()];
}

/** In the order of the texts. Some need a subject, and a request that cannot be read has none. */
export function hints<R extends PartialRequest>(request: R): Hint<R>[] {
  if (JSON.stringify(request.subject ?? "").length > LONGEST_SUBJECT) return hintsIgnoringSubject(request);
  return (unlessRefused(() => hintsOf(new Reading(request))) ?? []) as Hint<R>[];
}

/** Those that need no run, for a request that is slow. */
export function hintsIgnoringSubject<R extends PartialRequest>(request: R): Hint<R>[] {
  const { subject } = request;
  return hints({ ...request, subject: undefined }).map(({ rewrite, ...hint }) =>
    rewrite === undefined
      ? hint
      : { ...hint, rewrite: { ...rewrite, request: { ...rewrite.request, subject } } },
  );
}
