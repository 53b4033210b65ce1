// What the terminal and the page both say about a recording as a whole.
import type { Op, Request, Response } from "../../protocol/schema";
import { ENGINES, type Engine } from "../../tex/engine";
import type { Recording, Range, Thread } from "./format";
import { counted } from "../../advice/words";
import { tokensText } from "./words";

/** LaTeX's position of the first token. */
export const FIRST_POSITION = 2;

export function engineOf(request: Request): Engine {
  return ENGINES[request.engine ?? "pdftex"];
}

export function hasSubject(op: Op): boolean {
  return op !== "show" && op !== "compile" && op !== "nfa";
}

export function headline(response: Response): string {
  if (!("messages" in response)) return "LaTeX breaks down";
  const { matched, count, items, states } = response;
  if (count !== undefined) return count === 0 ? "no match" : counted(count, "match", "matches");
  if (matched === undefined)
    return states === undefined ? "the compiled regex" : counted(states.length, "state");
  if (!matched) return "no match";
  if (response.case !== undefined) return `a match of case ${response.case}`;
  return items === undefined ? "a match" : `a sequence of ${counted(items.length, "item")}`;
}

/** As "2 matches". Beyond a cap, only the response knows whether there are any. */
export function verdict({ response, matches, truncated }: Recording): string {
  const isCounted = truncated === undefined && matches.length > 0 && "messages" in response;
  const text =
    isCounted && response.case === undefined
      ? counted(matches.length, "match", "matches")
      : headline(response);
  return text[0].toUpperCase() + text.slice(1);
}

/** Why nothing matched. Where there are hints, it is for them to name the cause. */
export function failureText({ failure }: Recording, hasHints: boolean): string | undefined {
  return (hasHints ? failure?.brief : undefined) ?? failure?.text;
}

export function tokensIn(tokens: readonly string[], { start, end }: Range): readonly string[] {
  return tokens.slice(Math.max(start - FIRST_POSITION, 0), Math.max(end - FIRST_POSITION, 0));
}

export function rangeText(recording: Recording, range: Range): string {
  return tokensText(engineOf(recording.request), tokensIn(recording.subject, range));
}

export interface Capture extends Range {
  readonly group: number;
  /** The group has started and not ended: `end` is the thread's position. */
  readonly open: boolean;
}

/** The groups that a thread has begun, the whole match first. In a loop, a start may be newer than its end. */
export function capturesOf({ submatches, start, fate }: Thread, position: number): Capture[] {
  const count = submatches.length / 2;
  return submatches.slice(0, count).flatMap((stored, group) => {
    // A function that keeps no submatches still has a match that starts somewhere.
    const first = group === 0 ? stored || start : stored;
    if (!first) return [];
    const last = submatches[count + group];
    const open = last < first && fate !== "matched";
    return [{ group, start: first, end: last < first ? position : last, open }];
  });
}
