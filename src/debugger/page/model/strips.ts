// Rows of tokens.
import type { RecordedEvent, Snapshot } from "../../recording/format";
import { FIRST_POSITION } from "../../recording/summary";
import { shorten } from "../../../advice/words";
import { tokenText } from "../../recording/words";
import type { Engine } from "../../../tex/engine";
import { excerpt, type Excerpt } from "./excerpt";
import { covers } from "./places";
import type { Reading, Run } from "./run";

const MOST_TOKENS = 240;
const LONGEST_NAME = 40;

export interface TokenView {
  readonly text: string;
  /** l3regex's letter. Absent from the mark for the end. */
  readonly category?: string;
  readonly position?: number;
  readonly reading?: Reading;
  /** What became of it in the whole run. */
  readonly fate?: "matched" | "reached" | "refused";
  /** It is the first token of its match. */
  readonly opens?: boolean;
  /** The matcher is at it. */
  readonly current?: boolean;
  /** The event is about it. */
  readonly concerned?: boolean;
}

export type Strip = Excerpt<TokenView>;

/** Stands for the end, where the matcher takes a step too. */
const END = "";

function tokenView(engine: Engine, token: string): TokenView {
  if (token === END) return { text: "end" };
  return { text: shorten(tokenText(engine, token), LONGEST_NAME), category: token[0] };
}

export function plainStrip(engine: Engine, tokens: readonly string[]): Strip {
  return excerpt(tokens, MOST_TOKENS, 0, (token) => tokenView(engine, token));
}

function fateOf(
  { recording, readings }: Run,
  position: number,
): Pick<TokenView, "fate" | "opens" | "reading"> {
  const { failure, matches } = recording;
  const reading = readings.get(position);
  if (failure?.end === position) return { fate: "refused" };
  if (reading === undefined) return {};
  if (reading.match === undefined) return { reading, fate: "reached" };
  // What was read before `\K` is no part of the match.
  const match = matches[reading.match];
  return covers(match, position)
    ? { reading, fate: "matched", opens: position === match.start }
    : { reading };
}

export function subjectStrip(run: Run, event: RecordedEvent, { search }: Snapshot): Strip {
  const { subject, subjectLength } = run.recording;
  const range = event.nested ? undefined : event.range;
  const current = event.phase === "match" && !range ? search?.position : undefined;
  const focus = (current ?? range?.start ?? FIRST_POSITION) - FIRST_POSITION;
  const unrecorded = subjectLength - subject.length;
  const strip = excerpt(unrecorded > 0 ? subject : [...subject, END], MOST_TOKENS, focus, (token, index) => {
    const position = index + FIRST_POSITION;
    const marks = { position, current: position === current, concerned: covers(range, position) };
    return { ...tokenView(run.engine, token), ...fateOf(run, position), ...marks };
  });
  return { ...strip, after: strip.after + unrecorded };
}

/** The name of the control sequence that `\c{…}` is testing. */
export function nameStrip(
  { engine }: Run,
  { tokens, position, best }: NonNullable<Snapshot["nested"]>,
): Strip {
  return excerpt([...tokens, END], MOST_TOKENS, position - FIRST_POSITION, (token, index) => ({
    ...tokenView(engine, token),
    current: index + FIRST_POSITION === position,
    fate: covers(best, index + FIRST_POSITION) ? "matched" : undefined,
  }));
}

/** The output so far, with what the event added. */
export function outputStrip({ engine }: Run, before: Snapshot, { output }: Snapshot): Strip {
  return excerpt(output, MOST_TOKENS, output.length, (token, index) => ({
    ...tokenView(engine, token),
    concerned: index >= before.output.length,
  }));
}
