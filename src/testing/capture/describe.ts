// Calls in a few words, for lists of them.
import { harmless, shorten } from "../../advice/words";
import { engineOf } from "../../debugger/recording/summary";
import { tokensText } from "../../debugger/recording/words";
import type { ProtocolText, Request } from "../../protocol/schema";
import type { Place } from "./log";

const LONGEST_TEXT = 48;
const LISTED_PLACES = 3;

export function placeText(place: Place | undefined): string {
  return place === undefined ? "(no place)" : `${harmless(place.file)}:${place.line}`;
}

/** Where the regex is written, unless that is where the call is made. A package goes by its name alone. */
export function writtenText({ where, written = [] }: Request): string {
  const places = written.map(({ file, line }) => placeText({ file: file.replace(/^\/.*\//, ""), line }));
  if (places.length === 0 || places.join() === placeText(where)) return "";
  const more = places.length - LISTED_PLACES;
  return `, written at ${places.slice(0, LISTED_PLACES).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}

function plainText(request: Request, text: ProtocolText = ""): string {
  if (Array.isArray(text)) return tokensText(engineOf(request), text);
  return harmless(typeof text === "string" ? text : "str" in text ? text.str : text.source);
}

/** The spaces around a regex mean nothing, unless one is escaped. */
function trimmed(regex: string): string {
  return regex.trim() + (/\\$/.test(regex.trim()) && regex.endsWith(" ") ? " " : "");
}

/** In full: calls that have the same one are counted together. */
export function regexText(request: Request): string {
  const regexes =
    "cases" in request
      ? request.cases.map(({ regex }) => `{${trimmed(plainText(request, regex))}}`)
      : undefined;
  return regexes?.join(" ") ?? trimmed(plainText(request, request.regex));
}

export function shortRegex(request: Request): string {
  return `‘${shorten(regexText(request), LONGEST_TEXT)}’`;
}

export function callText(request: Request): string {
  const subject =
    request.subject === undefined
      ? ""
      : ` on ‘${shorten(plainText(request, request.subject), LONGEST_TEXT)}’`;
  return `${request.op} ${shortRegex(request)}${subject}`;
}
