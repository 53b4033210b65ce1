// What the page shows of a run as a whole. Its size has a bound, like that of a frame.
import type { Phase, Range, Recording } from "../../recording/format";
import { MACRO_NAMES } from "../../recording/macros/names";
import { variableNames } from "../../recording/macros/variables";
import { decisiveEvent } from "../../recording/navigation";
import { failureText, hasSubject, rangeText, verdict } from "../../recording/summary";
import { shorten } from "../../../advice/words";
import { readableLines, tokensText } from "../../recording/words";
import type { ProtocolMessage, ResultResponse } from "../../../protocol/schema";
import { adviceOn, type Advice } from "./advice";
import { excerpt, type Excerpt } from "./excerpt";
import { isAtLimit, withoutLimitAdvice } from "./limits";
import type { Run } from "./run";
import { plainStrip, type Strip } from "./strips";

const MOST_LINES = 100;
const MOST_GROUPS = 20;
const LONGEST_LINE = 80;
const LONGEST_TEXT = 10_000;

export interface MatchLine {
  readonly number: number;
  readonly event: number;
  readonly range: Range;
  readonly text: string;
  /** From group 1; `null` for one that took no part. */
  readonly groups: readonly (string | null)[];
}

export interface PhaseSpan extends Range {
  readonly phase: Phase;
}

export interface Overview extends Advice {
  readonly eventCount: number;
  readonly phases: readonly PhaseSpan[];
  readonly hasSubject: boolean;
  readonly verdict: string;
  readonly tone: "good" | "bad" | "plain";
  /** Why nothing matched, or how LaTeX broke down. */
  readonly explanation?: string;
  readonly outcomeEvent: number;
  /** LaTeX broke down at a limit that the port can lift. */
  readonly isAtLimit: boolean;
  /** The macro depth ends before the recording does. */
  readonly lacksMacroSteps: boolean;
  /** What a breakpoint can be completed to. */
  readonly stopNames: readonly string[];
  readonly matches: Excerpt<MatchLine>;
  /** The result as text: the new token list, or what `show` or `compile` prints. */
  readonly text?: string;
  readonly tokens?: Strip;
  readonly items?: Excerpt<string>;
  readonly messages: Excerpt<ProtocolMessage>;
  readonly truncated?: string;
}

function phaseSpans({ events }: Recording): PhaseSpan[] {
  const spans: PhaseSpan[] = [];
  events.forEach(({ phase }, index) => {
    const last = spans.at(-1);
    // Cases alternate between compiling and building, and may be many.
    if (last && (last.phase === phase || (spans.length > MOST_LINES && phase === "compile")))
      last.end = index + 1;
    else spans.push({ phase, start: index, end: index + 1 });
  });
  return spans;
}

function matchLines(recording: Recording): Excerpt<MatchLine> {
  const text = (range: Range): string => shorten(rangeText(recording, range), LONGEST_LINE);
  return excerpt(recording.matches, MOST_LINES, 0, ({ start, end, event, groups }, index) => ({
    number: index + 1,
    event,
    range: { start, end },
    text: text({ start, end }),
    groups: groups.slice(0, MOST_GROUPS).map((range) => range && text(range)),
  }));
}

function toneOf({ matched, count }: ResultResponse): Overview["tone"] {
  if (matched === undefined && count === undefined) return "plain";
  return matched || count ? "good" : "bad";
}

export function overviewOf({ recording, engine, timeline }: Run): Overview {
  const { request, response, events, truncated } = recording;
  const advice = adviceOn(recording);
  const readable = (text: string): string => readableLines(engine, shorten(text, LONGEST_TEXT));
  const source = (tokens: readonly string[], most: number): string =>
    shorten(tokensText(engine, tokens.slice(0, most + 1)), most);
  const result: ResultResponse = "messages" in response ? response : { messages: [] };
  const { tokens, items, text, messages } = result;
  return {
    eventCount: events.length,
    phases: phaseSpans(recording),
    hasSubject: hasSubject(request.op),
    verdict: verdict(recording),
    tone: "derailed" in response ? "bad" : toneOf(result),
    explanation:
      "derailed" in response
        ? readable(withoutLimitAdvice(response.derailed))
        : failureText(recording, advice.hints.items.length > 0),
    outcomeEvent: decisiveEvent(recording),
    isAtLimit: "derailed" in response && isAtLimit(response.derailed),
    lacksMacroSteps: timeline.isCapped,
    stopNames: [...MACRO_NAMES, ...variableNames().map((name) => `watch ${name}`)],
    ...advice,
    matches: matchLines(recording),
    text: tokens ? source(tokens, LONGEST_TEXT) : text && readable(text),
    tokens: tokens && plainStrip(engine, tokens),
    items: items && excerpt(items, MOST_LINES, 0, (item) => source(item, LONGEST_LINE)),
    messages: excerpt(messages, MOST_LINES, 0, ({ kind, name, text, help }) => ({
      kind,
      name,
      text: readable(text),
      help: help && readable(help),
    })),
    truncated,
  };
}
