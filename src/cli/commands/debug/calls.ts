// A file of calls, as `capture` writes: listing them, and choosing one.
import { resolve } from "node:path";
import { counted } from "../../../advice/words";
import { checkedRequest } from "../../../debugger/recording/record";
import { parseJsonLine } from "../../../io/json-lines";
import type { Request } from "../../../protocol/schema";
import { callText, placeText, writtenText } from "../../../testing/capture/describe";
import type { Place } from "../../../testing/capture/log";
import { UsageError } from "../../../tex/errors";

export interface Call {
  readonly number: number;
  readonly request: Request;
}

const LISTED_CHOICES = 12;

/** Nothing, unless the text starts with a request on a line of its own. */
export function parseCalls(text: string, name: string): Call[] | undefined {
  const lines = text.split("\n").flatMap((line, index) => (line.trim() === "" ? [] : [{ line, index }]));
  if (lines.length === 0) throw new UsageError(`${name} is empty: it holds no recording and no calls`);
  const first = parseJsonLine(lines[0].line);
  if (!("value" in first && "op" in first.value)) return undefined;
  const requests = lines.map(({ line, index }) => {
    try {
      const parsed = parseJsonLine(line);
      if ("fault" in parsed) throw new UsageError(parsed.fault);
      return checkedRequest(parsed.value);
    } catch (error) {
      if (error instanceof UsageError && lines.length > 1)
        error.message = `${name}:${index + 1}: ${error.message}`;
      throw error;
    }
  });
  // Calls keep the numbers of the summary when lines are taken out of the file.
  const ids = new Set(requests.map(({ id }) => id).filter((id) => Number.isInteger(id) && Number(id) >= 0));
  return requests.map((request, index) => ({
    number: ids.size === requests.length ? Number(request.id) : index + 1,
    request,
  }));
}

export function listLines(calls: readonly Call[]): string {
  return calls
    .map(
      ({ number, request }) =>
        `#${number}  ${placeText(request.where)}  ${callText(request)}${writtenText(request)}\n`,
    )
    .join("");
}

function someOf(texts: readonly string[]): string {
  return texts.slice(0, LISTED_CHOICES).join(", ") + (texts.length > LISTED_CHOICES ? ", …" : "");
}

interface PlacedCall extends Place {
  readonly call: Call;
}

/** First where each call is made, and then where its regex is written. */
function placesOf(calls: readonly Call[]): PlacedCall[] {
  return [
    ...calls.flatMap((call) => (call.request.where ? { ...call.request.where, call } : [])),
    ...calls.flatMap((call) => call.request.written?.map((place) => ({ ...place, call })) ?? []),
  ];
}

/** A place is relative to the document's folder, and the user may be elsewhere: one path must end in the other. */
function placesIn(places: readonly PlacedCall[], file: string): PlacedCall[] {
  const normal = (path: string): string => resolve("/", path).normalize();
  const asked = normal(file);
  const where = (test: (path: string) => boolean): PlacedCall[] =>
    places.filter((place) => test(normal(place.file)));
  const exact = where((path) => path === asked);
  return exact.length > 0 ? exact : where((path) => path.endsWith(asked) || asked.endsWith(path));
}

/** The calls that a number or a `FILE:LINE` names: at least one. */
export function chooseCalls(calls: readonly Call[], choice: string): Call[] {
  const number = /^#?(\d+)$/.exec(choice)?.[1];
  if (number !== undefined) {
    const chosen = calls.filter((call) => call.number === Number(number));
    if (chosen.length > 0) return chosen;
    const range = `${counted(calls.length, "call")}, from ${calls[0].number} to ${calls.at(-1)?.number}`;
    throw new UsageError(`there is no call ${number}: there ${calls.length === 1 ? "is" : "are"} ${range}`);
  }
  const [, file, line] = /^(.+):(\d+)$/s.exec(choice) ?? [];
  if (file === undefined) throw new UsageError("--call: expected a number, or a place such as paper.tex:12");
  const places = placesOf(calls);
  const inFile = placesIn(places, file);
  const distance = (place: Place): number => Math.abs(place.line - Number(line));
  const chosen = inFile.filter((place) => distance(place) === 0).map(({ call }) => call);
  if (chosen.length > 0) return [...new Set(chosen)];
  const nearest = inFile.length > 0 ? inFile.toSorted((a, b) => distance(a) - distance(b)) : places;
  const others = nearest.length > 0 ? `, but at ${someOf([...new Set(nearest.map(placeText))])}` : "";
  throw new UsageError(`there is no call at ${choice}${others}`);
}

export function choiceNotice(chosen: readonly Call[]): string {
  const others = someOf(chosen.slice(1).map(({ number }) => String(number)));
  return `${chosen.length} calls are made there: this is ${chosen[0].number}, and --call also takes ${others}`;
}
