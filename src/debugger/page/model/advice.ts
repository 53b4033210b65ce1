// What the texts mean and what is wrong with them, tied to the places of the recording.
import { explanationsOf, type Explanation } from "../../../advice/explain";
import { hintGroups, hints, hintsIgnoringSubject, type Hint } from "../../../advice/hints";
import { Reading, unlessRefused } from "../../../advice/reading";
import { remedies, type Remedy } from "../../../advice/remedies";
import type { Place as TypedPlace } from "../../../advice/request";
import { isPastedCall } from "../../../advice/source/is-call";
import { grouped, oneLine, shorten, textName } from "../../../advice/words";
import type { Request } from "../../../protocol/schema";
import type { Place, Recording } from "../../recording/format";
import { FIRST_POSITION } from "../../recording/summary";
import { excerpt, type Excerpt } from "./excerpt";
import { withoutLimitAdvice } from "./limits";

const MOST_LINES = 300;
const MOST_HINTS = 20;
const MOST_CAUSES = 5;
const LONGEST_PIECE = 40;
const LONGEST_WORDS = 300;

export interface Located {
  /** In the form. */
  readonly typed: TypedPlace;
  /** In the recording, which has a replacement only once something has matched. */
  readonly place?: Place;
}

export interface MeaningLine extends Located {
  readonly depth: number;
  readonly source: string;
  readonly words: string;
}

/** The hints of one name on one text. */
export interface HintView {
  readonly name: Hint["name"];
  readonly textName: string;
  readonly causes: readonly (Located & { readonly cause: string })[];
  readonly rewrite?: { readonly text: string; readonly request: Request };
}

export interface Advice {
  /** Empty if LaTeX breaks down while it compiles. */
  readonly meaning: Excerpt<MeaningLine>;
  readonly hints: Excerpt<HintView>;
  readonly remedies: readonly Remedy[];
  /** The regex is a whole call of a function. */
  readonly isCall: boolean;
}

/** What a text has alike as typed and as recorded: TeX drops and adds spaces, and doubles `#`. */
function marksOf(text: string): RegExpExecArray[] {
  return [...text.matchAll(/#+|\\\s|\\[^#]|\S/g)];
}

function placer({ sources }: Recording, reading: Reading | undefined): (typed: TypedPlace) => Located {
  const spelling = (marks: RegExpExecArray[]): string => marks.join("").replace(/#+/g, "#");
  const recorded = sources.map(({ role, text }, source) => ({ source, role, marks: marksOf(text) }));
  const unclaimed = grouped(recorded, ({ role, marks }) => role + spelling(marks));
  const twins = new Map(
    reading?.texts.map(({ role, text }) => {
      const marks = marksOf(text.plain);
      const isVariable = text.path.startsWith("regexes.");
      return [
        text.path,
        { marks, twin: isVariable ? undefined : unclaimed.get(role + spelling(marks))?.shift() },
      ];
    }),
  );
  return (typed) => {
    const { marks = [], twin } = twins.get(typed.text) ?? {};
    const first = marks.findIndex(({ index }) => index >= typed.start);
    const last = marks.findLastIndex(({ index }) => index < typed.end);
    if (twin === undefined || first < 0 || last < first) return { typed };
    const [{ index: start }, { index, 0: mark }] = [twin.marks[first], twin.marks[last]];
    return { typed, place: { source: twin.source, start, end: index + mark.length } };
  };
}

function flattened(trees: readonly Explanation[], depth = 0): (Explanation & { depth: number })[] {
  return trees.flatMap((tree) => [{ ...tree, depth }, ...flattened(tree.parts, depth + 1)]);
}

/** Only for a run short enough to be recorded whole, since each trial takes as long. */
function remediesFor(recording: Recording, found: readonly Hint<Request>[]): Remedy[] {
  const { request, response, truncated, subject, events } = recording;
  const failed = "messages" in response && (response.matched === false || response.count === 0);
  if (!failed || truncated !== undefined) return [];
  const position = events.find(({ wrongCatcode, nested }) => wrongCatcode && !nested)?.position;
  return remedies(
    request,
    found,
    position === undefined ? undefined : subject[position - FIRST_POSITION]?.slice(2),
  );
}

export function adviceOn(recording: Recording): Advice {
  const { request, truncated } = recording;
  const reading = unlessRefused(() => new Reading(request));
  const locate = placer(recording, reading);
  const trees = (reading && unlessRefused(() => explanationsOf(reading))) ?? [];
  const isCall = reading?.regexes.some(({ text }) => isPastedCall(text.typed)) ?? false;
  const found = truncated === undefined ? hints(request) : hintsIgnoringSubject(request);
  return {
    meaning: excerpt(flattened(trees), MOST_LINES, 0, ({ place, depth, source, words }) => ({
      ...locate(place),
      depth,
      source: shorten(oneLine(source), LONGEST_PIECE),
      words: shorten(words, LONGEST_WORDS),
    })),
    hints: excerpt(hintGroups(found), MOST_HINTS, 0, (group) => {
      const rewrite = group.find((hint) => hint.rewrite)?.rewrite;
      const distinct = [...grouped(group, ({ cause }) => cause).values()].slice(0, MOST_CAUSES);
      return {
        name: group[0].name,
        textName: textName(group[0].place.text),
        causes: distinct.map(([{ place, cause }]) => ({
          ...locate(place),
          cause: withoutLimitAdvice(cause),
        })),
        rewrite: rewrite && { text: shorten(oneLine(rewrite.text), LONGEST_WORDS), request: rewrite.request },
      };
    }),
    remedies: remediesFor(recording, found),
    isCall,
  };
}
