// Small changes under which a regex that fails does match. Each is tried on the port before it is offered.
import type { Recording } from "../../recording/format";
import { FIRST_POSITION } from "../../recording/summary";
import { categoryText, quote } from "../../recording/words";
import { CATEGORY_LETTERS } from "../../../l3regex/regex";
import { respond } from "../../../protocol/respond";
import type { ProtocolText, Request } from "../../../protocol/schema";

export interface Remedy {
  readonly text: string;
  readonly request: Request;
}

type Rewrite = (text: string) => string;

/** Splits a regex so that no escaped character is taken for a bare one. */
const ESCAPE_OR_CHARACTER = /\\[^]|[^]/g;

function rewritten(text: ProtocolText, rewrite: Rewrite): ProtocolText {
  if (typeof text === "string") return rewrite(text);
  if ("source" in text) return { ...text, source: rewrite(text.source) };
  return "str" in text ? { str: rewrite(text.str) } : text;
}

function withRegex(request: Request, rewrite: Rewrite): Request {
  if (!("cases" in request)) return { ...request, regex: rewritten(request.regex, rewrite) };
  const cases = request.cases.map((each) => ({ ...each, regex: rewritten(each.regex, rewrite) }));
  return { ...request, cases } as Request;
}

function escaping(chars: string): Rewrite {
  return (text) =>
    text.replace(ESCAPE_OR_CHARACTER, (piece) => (chars.includes(piece) ? `\\${piece}` : piece));
}

function namingCommands(subject: readonly string[]): Rewrite {
  const names = new Set(subject);
  return (text) =>
    text.replace(/\\([A-Za-z]+|[^])/g, (whole, name: string) =>
      name.length > 1 && names.has(`C:${name}`) ? `\\c{${name}}` : whole,
    );
}

/** Other catcodes for the first character that was refused for its own. */
function catcodeChanges({ request, subject, events }: Recording): Remedy[] {
  const position = events.find(({ wrongCatcode, nested }) => wrongCatcode && !nested)?.position;
  const char = position === undefined ? undefined : subject[position - FIRST_POSITION]?.slice(2);
  if (char === undefined || !/^[!-~]$/.test(char)) return [];
  return [..."MTPUDLOA"].map((letter) => ({
    text: `Give ${quote(char)} ${categoryText(letter)}.`,
    request: { ...request, catcodes: { ...request.catcodes, [char]: CATEGORY_LETTERS.indexOf(letter) } },
  }));
}

function candidates(recording: Recording): Remedy[] {
  const { request, subject } = recording;
  const regex = (text: string, rewrite: Rewrite): Remedy => ({ text, request: withRegex(request, rewrite) });
  const regime = request.regime === "expl3" ? "document" : "expl3";
  const commands = namingCommands(subject);
  return [
    regex("Write each space as ‘\\␣’: a regex ignores bare spaces.", escaping(" ")),
    regex("Name each command with ‘\\c{…}’: it is one token.", commands),
    regex("Escape the braces, to match them as tokens.", escaping("{}")),
    regex("Name each command with ‘\\c{…}’, and escape the braces.", (text) =>
      commands(escaping("{}")(text)),
    ),
    ...[..."$^+*?.|%#"].map((char) =>
      regex(`Write ‘\\${char}’ for the character ‘${char}’.`, escaping(char)),
    ),
    regex("Escape the parentheses, to match them as characters.", escaping("()")),
    regex("Escape the brackets, to match them as characters.", escaping("[]")),
    regex("Ignore case, with ‘(?i)’.", (text) => `(?i)${text}`),
    ...catcodeChanges(recording),
    regex("Drop the catcode tests.", (text) =>
      text.replace(/\\c(?:[BEMTPUDSLOA]|\[\^?[A-Z]+\])|(\\[^])/g, (_, other = "") => other),
    ),
    { text: "Use XeTeX, which reads characters, not bytes.", request: { ...request, engine: "xetex" } },
    {
      text: `Use the catcodes of ${regime === "expl3" ? "expl3" : "a document"}.`,
      request: { ...request, regime },
    },
  ];
}

function matchesCleanly(request: Request): boolean {
  const response = respond(request);
  return "messages" in response && response.messages.length === 0 && (response.matched ?? !!response.count);
}

/** Only for a run short enough to be recorded whole, since each candidate takes as long. */
export function remediesFor(recording: Recording): Remedy[] {
  const { request, response, truncated } = recording;
  const failed = "messages" in response && (response.matched === false || response.count === 0);
  if (!failed || truncated !== undefined) return [];
  const tried = new Set([JSON.stringify(request)]);
  return candidates(recording).filter((candidate) => {
    const key = JSON.stringify(candidate.request);
    return !tried.has(key) && tried.add(key) && matchesCleanly(candidate.request);
  });
}
