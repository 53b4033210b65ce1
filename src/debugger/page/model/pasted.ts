// Pasted code, for the form.
import { noticeText } from "../../../advice/pasted/searches";
import { needsSubject, parseCall } from "../../../advice/source/pasted-call";
import { oneLine, quote, shorten } from "../../../advice/words";
import type { Request } from "../../../protocol/schema";
import { engineOf } from "../../recording/summary";
import { tokensText } from "../../recording/words";
import type { Start } from "../start";

export interface Unpacked {
  /** Of the last search. */
  readonly request: Request;
  readonly remark: string;
  /** The list of searches, if there are several. */
  readonly pasted?: Pick<Start, "calls" | "call">;
}

const LONGEST_SUBJECT = 48;

function subjectText(request: Request): string {
  const { subject = "" } = request;
  if (Array.isArray(subject)) return tokensText(engineOf(request), subject);
  return oneLine(typeof subject === "string" ? subject : "str" in subject ? subject.str : subject.source);
}

/** The form's subject counts only if the code has none. */
export function unpack(code: string, form: Request): Unpacked {
  const { engine, regime, release, limits, catcodes, tl, int, regexes, subject = "" } = form;
  const known = { engine, regime, release, limits, catcodes, tl, int, regexes };
  const takesSubject = needsSubject(code, known);
  const { request, name, searches, notices, messages } = parseCall(
    code,
    takesSubject ? { ...known, subject } : known,
  );
  const warnings = [
    ...searches.flatMap(({ broken }) => broken ?? []),
    ...notices.map(noticeText),
    ...messages.map(({ line, message }) => noticeText({ line, text: message.text })),
  ];
  const calls = searches.map((search, index) => ({
    number: index + 1,
    place: `line ${search.line}`,
    text: `\\${search.name} on ${quote(shorten(subjectText(search.request as Request), LONGEST_SUBJECT))}`,
    request: search.request as Request,
  }));
  const remark = [
    `The form now holds the call of ${quote(`\\${name}`)}${calls.length > 1 ? `, the last of ${calls.length} searches` : ""}.`,
    ...(takesSubject ? ["The code does not give the subject, so it ran on the one in the form."] : []),
    ...[...new Set(warnings)].map((text) => `Beware: ${oneLine(text).replace(/\.$/, "")}.`),
  ].join(" ");
  return {
    request: request as Request,
    remark,
    pasted: calls.length > 1 ? { calls, call: calls.length } : undefined,
  };
}
