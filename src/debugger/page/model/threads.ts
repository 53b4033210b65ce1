import type { Search, Thread } from "../../recording/format";
import { capturesOf, tokensIn } from "../../recording/summary";
import { shorten } from "../../../advice/words";
import { tokensText } from "../../recording/words";
import type { Engine } from "../../../tex/engine";
import { excerpt, type Excerpt } from "./excerpt";

const MOST_THREADS = 60;
const MOST_CAPTURES = 12;
const LONGEST_CAPTURE = 14;

export interface ThreadView extends Pick<Thread, "id" | "state" | "fate" | "why"> {
  /** From 1, the best. */
  readonly rank: number;
  readonly captures: readonly { group: number; text: string; open: boolean }[];
}

/** The threads that meet the token at one position. */
export interface ThreadList {
  readonly position: number;
  readonly threads: Excerpt<ThreadView>;
}

/** Threads differ at either end of what they have read, so it is the middle that is left out. */
function captureText(engine: Engine, tokens: readonly string[]): string {
  const text = (part: readonly string[]): string => shorten(tokensText(engine, part), 2 * LONGEST_CAPTURE);
  const kept = LONGEST_CAPTURE / 2 - 1;
  return tokens.length <= LONGEST_CAPTURE
    ? text(tokens)
    : `${text(tokens.slice(0, kept))}⋯${text(tokens.slice(-kept))}`;
}

function threadList(
  engine: Engine,
  tokens: readonly string[],
  threads: Thread[],
  position: number,
): ThreadList {
  const view = (thread: Thread, index: number): ThreadView => {
    const { id, state, fate, why } = thread;
    const captures = capturesOf(thread, position)
      .slice(0, MOST_CAPTURES)
      .map((capture) => ({ ...capture, text: captureText(engine, tokensIn(tokens, capture)) }));
    return { id, state, fate, why, rank: index + 1, captures };
  };
  const focus = threads.findLastIndex(({ fate }) => fate !== "waiting" && fate !== "outranked");
  return { position, threads: excerpt(threads, MOST_THREADS, focus, view) };
}

/** Those at the current token, then those that wait for the next. */
export function threadLists(engine: Engine, tokens: readonly string[], search: Search): ThreadList[] {
  const { position, threads, queued } = search;
  return [
    threadList(engine, tokens, threads, position),
    threadList(engine, tokens, queued, threads.length === 0 ? position : position + 1),
  ].filter((list) => list.threads.items.length > 0);
}
