// Where no hint explains why nothing matches: changes too blunt for a hint, mostly to the settings, under which something does.
import { CATEGORY_LETTERS } from "../l3regex/regex";
import { respond } from "../protocol/respond";
import type { ProtocolText, Request } from "../protocol/schema";
import type { Hint } from "./hints";
import { hasMatched } from "./reading";
import { categoryText, quote } from "./words";

export interface Remedy {
  readonly text: string;
  readonly request: Request;
}

type Rewrite = (text: string) => string;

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

function catcodeChanges(request: Request, char: string | undefined): Remedy[] {
  if (char === undefined || !/^[!-~]$/.test(char)) return [];
  return [..."MTPUDLOA"].map((letter) => ({
    text: `Give ${quote(char)} ${categoryText(letter)}.`,
    request: { ...request, catcodes: { ...request.catcodes, [char]: CATEGORY_LETTERS.indexOf(letter) } },
  }));
}

function candidates(request: Request, miscoded: string | undefined): Remedy[] {
  const regex = (text: string, rewrite: Rewrite): Remedy => ({ text, request: withRegex(request, rewrite) });
  const regime = request.regime === "expl3" ? "document" : "expl3";
  return [
    regex("Ignore case, with ‘(?i)’.", (text) => `(?i)${text}`),
    ...catcodeChanges(request, miscoded),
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
  return "messages" in response && response.messages.length === 0 && hasMatched(response);
}

/**
 * For a request that matches nothing, and its hints. Each remedy has been run, and matches without a message.
 * `miscoded` is a character that a test refused only for its catcode.
 */
export function remedies(request: Request, hints: readonly Hint<Request>[], miscoded?: string): Remedy[] {
  const rewrites = new Set(hints.flatMap(({ rewrite }) => rewrite?.request ?? []));
  // For these a change of the settings may be the better way.
  const isOfSettings = hints.some(({ name }) => name === "catcode-test" || name === "multibyte");
  if (!isOfSettings && [...rewrites].some(matchesCleanly)) return [];
  const tried = new Set([request, ...rewrites].map((each) => JSON.stringify(each)));
  return candidates(request, miscoded).filter((candidate) => {
    const key = JSON.stringify(candidate.request);
    return !tried.has(key) && tried.add(key) && matchesCleanly(candidate.request);
  });
}
