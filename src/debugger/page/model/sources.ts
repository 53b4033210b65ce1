// The regexes and replacements, cut where their elements start and end.
import type { Place, Range, RecordedEvent, Source } from "../../recording/format";
import { findEvent } from "../../recording/navigation";
import { excerpt, type Excerpt } from "./excerpt";
import { isWithin } from "./places";
import { startsReplacing, type Run } from "./run";

const MOST_SOURCES = 12;
const MOST_CHARACTERS = 400;

export interface Piece {
  readonly text: string;
  readonly place: Place;
  /** The innermost element that it is part of. */
  readonly element?: Run["elements"][number];
  /** The event is about it. */
  readonly current: boolean;
  /** What became of it in a run that failed. */
  readonly fate?: "reached" | "refused";
  /** In a replacement, the tokens of the subject that it stands for at the current match. */
  readonly copies?: Range;
}

export interface SourceView {
  readonly role: Source["role"];
  readonly pieces: Excerpt<Piece>;
}

function length({ start, end }: Place): number {
  return end - start;
}

function fateOf({ failedTests, readings }: Run, place: Place): Piece["fate"] {
  if (failedTests.length === 0) return undefined;
  if (failedTests.some((test) => isWithin(place, test.place))) return "refused";
  for (const reading of readings.values()) if (isWithin(place, reading.place)) return "reached";
  return undefined;
}

/** What the submatches in a replacement copy, at the match that is being replaced or else at the first. */
function copiesAt({ recording }: Run, index: number): RecordedEvent[] {
  const start =
    findEvent(recording, index + 1, -1, startsReplacing) ?? findEvent(recording, index, 1, startsReplacing);
  if (start === undefined) return [];
  const events = recording.events.slice(start, findEvent(recording, start, 1, startsReplacing));
  return events.filter(({ macro }) => macro === "\\__regex_query_submatch:n");
}

function sourceView(
  run: Run,
  source: number,
  current: Place | undefined,
  copies: RecordedEvent[],
): SourceView {
  const { role, text } = run.recording.sources[source];
  const focus = current?.source === source ? current.start : 0;
  const { before, after } = excerpt(text.split(""), MOST_CHARACTERS, focus, String);
  const [first, last] = [before, text.length - after];
  const elements = run.elements
    .filter(({ place }) => place.source === source && place.end > first && place.start < last)
    .sort((a, b) => length(a.place) - length(b.place));
  const places = [...elements.map(({ place }) => place), ...(current?.source === source ? [current] : [])];
  const inner = places.flatMap(({ start, end }) => [start, end]).filter((cut) => cut > first && cut < last);
  const cuts = [...new Set([first, ...inner, last])].sort((a, b) => a - b);
  const items = cuts.slice(1).map((end, index) => {
    const place = { source, start: cuts[index], end };
    return {
      text: text.slice(place.start, end),
      place,
      element: elements.find((element) => isWithin(place, element.place)),
      current: isWithin(place, current),
      fate: fateOf(run, place),
      copies: copies.find((copy) => isWithin(place, copy.place))?.range,
    };
  });
  return { role, pieces: { items, before, after } };
}

export function sourceViews(run: Run, index: number, place: Place | undefined): Excerpt<SourceView> {
  const { sources } = run.recording;
  const copies = copiesAt(run, index);
  return excerpt(sources, MOST_SOURCES, place?.source ?? 0, (_, source) =>
    sourceView(run, source, place, copies),
  );
}
