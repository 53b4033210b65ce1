// What the stepper prints, as lists of lines.
import { stateText } from "../recording/automaton";
import type { Place, Recording, Search, Snapshot, Thread } from "../recording/format";
import type { History } from "../recording/history";
import { FIRST_POSITION, capturesOf, engineOf, tokensIn } from "../recording/summary";
import { CATEGORY_NAMES, quote, shorten } from "../../advice/words";
import { modeText, threadName, tokenText, tokensText } from "../recording/words";
import { CATEGORY_LETTERS } from "../../l3regex/regex";
import type { Engine } from "../../tex/engine";
import { changeLines } from "./changes";
import { atMost, columns, indented, underlined } from "./layout";

const TOKENS_AROUND = 10;
const MOST_CHANGES = 12;
const MOST_THREADS = 8;
const OUTPUT_SHOWN = 60;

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

/** The threads that are still in the running, each with its state. */
function threadSummary({ threads, queued }: Search): string {
  const names = (list: readonly Thread[]): string[] =>
    list.flatMap(({ id, state, fate }) =>
      fate === "running" || fate === "waiting"
        ? `${fate === "running" ? ">" : ""}${threadName(id)}@${state}`
        : [],
    );
  const [now, next] = [threads, queued]
    .map(names)
    .map((list) => list.slice(0, MOST_THREADS).join(" ") + (list.length > MOST_THREADS ? " …" : ""));
  return [now, next && (threads.length === 0 ? next : `next: ${next}`)].filter(Boolean).join("; ") || "none";
}

export function eventLines(history: History, index: number): string[] {
  const { recording } = history;
  const { phase, kind, nested, macro, text, place, position, messages = [] } = recording.events[index];
  const snapshot = history.at(index);
  const { registers, output } = snapshot;
  const search = nested ? snapshot.nested : snapshot.search;
  const tokens = nested ? (snapshot.nested?.tokens ?? []) : recording.subject;
  const engine = engineOf(recording.request);
  const outputText =
    (output.length > OUTPUT_SHOWN ? "…" : "") + tokensText(engine, output.slice(-OUTPUT_SHOWN));
  return [
    `[${index}/${recording.events.length - 1}] ${phase}${nested ? ", inside \\c{…}" : ""}: ${macro}`,
    ...indented([
      text,
      ...messages.flatMap((message) => `${message.kind}: ${message.text}`.split("\n")),
      ...(place === undefined ? [] : sourceLines(recording, place)),
      ...(phase === "compile" && kind === "character"
        ? [`mode      ${modeText(Number(registers.l__regex_mode_int))}`]
        : []),
      ...(position === undefined ? [] : tokenLines(engine, nested ? "name" : "subject", tokens, position)),
      ...(position === undefined || search === null ? [] : [`threads   ${threadSummary(search)}`]),
      ...(output.length === 0 ? [] : [`output    ${outputText}`]),
      ...atMost(changeLines(history.changesAt(index), false), MOST_CHANGES, "changes"),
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
        thread.start === undefined ? "(no match begun)" : captures.join(" "),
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

export function subjectLines({ request, subject, subjectLength }: Recording, { search }: Snapshot): string[] {
  const rows = subject.map((token, index) => {
    const position = index + FIRST_POSITION;
    const [mark, catcode] = [position === search?.position ? ">" : "", CATEGORY_LETTERS.indexOf(token[0])];
    const category = `${token[0] === "C" ? "" : `${catcode} `}${CATEGORY_NAMES[token[0]]}`;
    return [mark, String(position), category, tokenText(engineOf(request), token)];
  });
  const more =
    subjectLength > subject.length
      ? [`… and ${subjectLength - subject.length} more, beyond the recording's cap`]
      : [];
  return [...columns([["", "position", "catcode", "token"], ...rows]), ...more];
}
