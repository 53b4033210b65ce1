// The outcome of a recording: the matches or the failure, with their paths, and what the function returns.
import { actionText } from "../recording/automaton";
import type { Match, Recording } from "../recording/format";
import type { History } from "../recording/history";
import { automatonAt } from "../recording/navigation";
import { engineOf, rangeText, verdict } from "../recording/summary";
import { quote, shorten } from "../../advice/words";
import { readableLines, tokensText } from "../recording/words";
import { atMost, columns, indented } from "./layout";

export type Detail = "brief" | "whole" | "paths";

const BRIEF_LINES = 10;
const BRIEF_WIDTH = 400;

/** Gives the states that a thread went through, and what it did between them. */
function pathPrinter(history: History): (path: readonly number[]) => string[] {
  const states = automatonAt(history, 0, false);
  const row = (index: number): string[] => {
    const { state = 0, action = 0, position, outcome } = history.recording.events[index];
    const taken = states[state - 1]?.actions[action];
    const text = `${taken ? actionText(taken) : ""}${outcome === "failed" ? " (fails)" : ""}`;
    return [`[${index}]`, `position ${position}`, `state ${state}`, text];
  };
  return (path) => indented(columns(path.map(row)));
}

function matchLine(recording: Recording, match: Match, index: number): string {
  const [whole, ...groups] = [match, ...match.groups].map((range) =>
    range ? quote(rangeText(recording, range)) : "unset",
  );
  return `Match ${index + 1} at position ${match.start}: ${whole}${groups.map((text, group) => ` \\${group + 1}=${text}`).join("")}`;
}

function responseLines({ request, response }: Recording): string[] {
  const engine = engineOf(request);
  if ("derailed" in response) return [readableLines(engine, response.derailed)];
  if (!("messages" in response)) return [];
  const { tokens, items, text, messages } = response;
  const value = tokens
    ? tokensText(engine, tokens)
    : items?.map((item) => `{${tokensText(engine, item)}}`).join("");
  const shown =
    value === undefined || (!tokens && value === "")
      ? []
      : [`${request.op.startsWith("peek") ? "Input left" : "Result"}: ${value}`];
  const texts = [text ?? [], messages.map((message) => `${message.kind}: ${message.text}`)].flat();
  return [...shown, ...texts.flatMap((each) => readableLines(engine, each).split("\n"))];
}

/** LaTeX's errors, or why it breaks down. They come before the verdict, which means little after one. */
export function errorLines({ request, response }: Recording): readonly string[] {
  const errors = "messages" in response ? response.messages.filter(({ kind }) => kind === "error") : [];
  const texts = "derailed" in response ? [response.derailed] : errors.map(({ text }) => text);
  const lines = texts.flatMap((text) => readableLines(engineOf(request), `error: ${text}`).split("\n"));
  return atMost(lines, BRIEF_LINES, "result").map((line) => shorten(line, BRIEF_WIDTH));
}

export function truncationLines({ truncated, events }: Recording): string[] {
  if (truncated === undefined) return [];
  return [truncated + (truncated.includes(`${events.length} events`) ? " --max-events raises the cap." : "")];
}

export function resultLines(history: History, detail: Detail): string[] {
  const { recording } = history;
  const { matches, failure } = recording;
  const pathLines = detail === "paths" ? pathPrinter(history) : () => [];
  const found = matches.flatMap((match, index) => [
    matchLine(recording, match, index),
    ...pathLines(match.path),
  ]);
  const why = failure === undefined ? [] : [failure.text, ...pathLines([...failure.path, failure.tests[0]])];
  const cut = (lines: readonly string[]): readonly string[] =>
    detail === "brief"
      ? atMost(lines, BRIEF_LINES, "result").map((line) => shorten(line, BRIEF_WIDTH))
      : lines;
  return [
    `${verdict(recording)}.`,
    ...cut(found),
    ...why,
    ...cut(responseLines(recording)),
    ...truncationLines(recording),
  ];
}
