// What the stepper prints, as lists of lines.
import { actionText, stateText } from "../../../debugger/automaton";
import type { Place, Recording, Search, Snapshot, Thread } from "../../../debugger/format";
import type { History, RegisterChange } from "../../../debugger/history";
import { automatonAt } from "../../../debugger/navigation";
import {
  FIRST_POSITION,
  capturesOf,
  engineOf,
  rangeText,
  tokensIn,
  verdict,
} from "../../../debugger/summary";
import {
  CATEGORY_NAMES,
  quote,
  readableLines,
  shorten,
  threadName,
  tokenText,
  tokensText,
} from "../../../debugger/words";
import { CATEGORY_LETTERS } from "../../../l3regex/regex";
import type { Engine } from "../../../tex/engine";
import { columns, underlined } from "./layout";

const TOKENS_AROUND = 10;
const MOST_CHANGES = 12;
const LONGEST_VALUE = 100;

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function sourceLines({ sources }: Recording, { source, start, end }: Place): string[] {
  const [line, carets] = underlined(sources[source].text, start, end);
  return columns([
    [sources[source].role.padEnd(8), line],
    ["", carets],
  ]);
}

/** The tokens around a position, each over its category. */
function tokenLines(engine: Engine, title: string, tokens: readonly string[], position: number): string[] {
  const current = position - FIRST_POSITION;
  const first = Math.max(current - TOKENS_AROUND, 0);
  const shown = tokens.slice(first, current + TOKENS_AROUND + 1);
  const end = first + shown.length < tokens.length ? "…" : "(end)";
  const rows = [
    [title.padEnd(9), ...shown.map((token) => shorten(tokenText(engine, token), 20)), end],
    [
      "catcode",
      ...shown.map((token) => (token[0] === "C" ? "cs" : String(CATEGORY_LETTERS.indexOf(token[0])))),
    ],
    ["position", ...[...shown, end].map((_, index) => (first + index === current ? `^${position}` : ""))],
  ];
  return columns(rows, " ");
}

function changeLine({ name, before, after }: RegisterChange): string {
  const [from, to] = [before, after].map(
    (value = "(unset)") => shorten(String(value), LONGEST_VALUE) || "(empty)",
  );
  return `${name}: ${before === undefined ? "" : `${from} -> `}${to}`;
}

export function changeLines(history: History, index: number, most = Infinity): string[] {
  const changes = history.changesAt(index);
  const more = changes.length > most ? [`… and ${changes.length - most} more, which "changes" lists`] : [];
  return [...changes.slice(0, most).map(changeLine), ...more];
}

export function eventLines(history: History, index: number): string[] {
  const { recording } = history;
  const { phase, nested, macro, text, place, position, messages = [] } = recording.events[index];
  const snapshot = history.at(index);
  const tokens = nested ? (snapshot.nested?.tokens ?? []) : recording.subject;
  const engine = engineOf(recording.request);
  return [
    `[${index}/${recording.events.length - 1}] ${phase}${nested ? ", inside \\c{…}" : ""}: ${macro}`,
    ...indented([
      text,
      ...messages.map((message) => `${message.kind}: ${message.text}`),
      ...(place === undefined ? [] : sourceLines(recording, place)),
      ...(position === undefined ? [] : tokenLines(engine, nested ? "name" : "subject", tokens, position)),
      ...(snapshot.output.length === 0
        ? []
        : [`output    ${tokensText(engine, snapshot.output.slice(-80))}`]),
      ...changeLines(history, index, MOST_CHANGES),
    ]),
  ];
}

function searchLines(engine: Engine, tokens: readonly string[], search: Search): string[] {
  const rows = (threads: readonly Thread[], position: number): string[] => {
    const row = (thread: Thread, rank: number): string[] => {
      const captures = capturesOf(thread, position).map(
        (each) =>
          `\\${each.group}=${quote(tokensText(engine, tokensIn(tokens, each)))}${each.open ? "…" : ""}`,
      );
      const fate = thread.why === undefined ? thread.fate : `${thread.fate}: ${thread.why}`;
      return [
        `${rank + 1}.`,
        threadName(thread.id),
        `state ${thread.state}`,
        `[${thread.submatches}]`,
        captures.join(" "),
        fate,
      ];
    };
    return indented(threads.length === 0 ? ["none"] : columns(threads.map(row)));
  };
  const { position, threads, queued } = search;
  const nextPosition = threads.length === 0 ? position : position + 1;
  return [
    ...(threads.length === 0 ? [] : [`At position ${position}, best first:`, ...rows(threads, position)]),
    `Waiting for position ${nextPosition}:`,
    ...rows(queued, nextPosition),
  ];
}

export function threadLines(recording: Recording, { search, nested }: Snapshot): string[] {
  if (search === null) return ["There are no threads before matching starts."];
  const engine = engineOf(recording.request);
  const inner =
    nested === null ? [] : ["Inside \\c{…}:", ...indented(searchLines(engine, nested.tokens, nested))];
  return [...searchLines(engine, recording.subject, search), ...inner];
}

export function stateLines({ states, search, nested }: Snapshot): string[] {
  if (states.length === 0) return ["No state has been built yet."];
  const searches = [search, nested].flatMap((each) => each ?? []);
  const running = new Set(searches.flatMap(({ stack }) => stack));
  const threads = searches.flatMap(({ threads, queued }) => [...threads, ...queued]);
  const waiting = new Set(threads.filter(({ fate }) => fate === "waiting").map(({ state }) => state));
  const mark = (state: number): string => (running.has(state) ? ">" : " ") + (waiting.has(state) ? "*" : "");
  const rows = states.map((state) => [mark(state.number), `${state.number}:`, stateText(state)]);
  return [
    ...columns(rows, " "),
    ...(search === null ? [] : ["(> the running thread is in it, * a thread waits in it)"]),
  ];
}

export function subjectLines({ request, subject }: Recording, { search }: Snapshot): string[] {
  const rows = subject.map((token, index) => {
    const position = index + FIRST_POSITION;
    const [mark, catcode] = [position === search?.position ? ">" : "", CATEGORY_LETTERS.indexOf(token[0])];
    const category = `${token[0] === "C" ? "" : `${catcode} `}${CATEGORY_NAMES[token[0]]}`;
    return [mark, String(position), category, tokenText(engineOf(request), token)];
  });
  return columns([["", "position", "catcode", "token"], ...rows]);
}

/** The states that a thread went through, and what it did between them. */
function pathLines(history: History, path: readonly number[]): string[] {
  const states = automatonAt(history, 0, false);
  const rows = path.flatMap((index) => {
    const { state = 0, action = 0, position, outcome } = history.recording.events[index];
    const taken = states[state - 1]?.actions[action];
    const text = `${taken && actionText(taken)}${outcome === "failed" ? " (fails)" : ""}`;
    return [[`[${index}]`, `position ${position}`, `state ${state}`, text]];
  });
  return indented(columns(rows));
}

export function resultLines(history: History, withPaths: boolean): string[] {
  const { recording } = history;
  const { request, response, matches, failure, truncated } = recording;
  const engine = engineOf(request);
  const path = (events: readonly number[]): string[] => (withPaths ? pathLines(history, events) : []);
  const lines = matches.flatMap((match, index) => {
    const groups = match.groups.map(
      (range, group) => ` \\${group + 1}=${range ? quote(rangeText(recording, range)) : "unset"}`,
    );
    const text = `Match ${index + 1} at position ${match.start}: ${quote(rangeText(recording, match))}${groups.join("")}`;
    return [text, ...path(match.path)];
  });
  if (failure !== undefined) lines.push(failure.text, ...path([...failure.path, failure.tests[0]]));
  if ("derailed" in response) lines.push(readableLines(engine, response.derailed));
  if ("messages" in response) {
    if (response.tokens !== undefined) lines.push(`Result: ${tokensText(engine, response.tokens)}`);
    lines.push(...response.messages.map(({ kind, text }) => `${kind}: ${readableLines(engine, text)}`));
  }
  return [`${verdict(recording)}.`, ...lines, ...(truncated === undefined ? [] : [truncated])];
}
