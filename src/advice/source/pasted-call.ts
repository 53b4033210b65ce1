// Pasted expl3 code, as the requests of the searches that it makes.
import { takesSubject } from "../../script/searches";
import { UsageError } from "../../tex/errors";
import { planFor } from "../pasted/plan";
import {
  NO_CALL,
  noticeText,
  outlineOf,
  runPasted,
  triedOn,
  type Outcome,
  type PastedNotice,
  type PastedSearch,
} from "../pasted/searches";
import { writtenCall, type WrittenCall } from "../pasted/written";
import type { PartialRequest } from "../request";

export type { PastedNotice, PastedSearch };

/** The last search; but if a subject is needed and not given, the first, which is the one that it would go into. */
export interface PastedCall extends PastedSearch {
  /** All of them, in the order in which they are made. */
  readonly searches: readonly PastedSearch[];
  /** What was skipped or guessed on the way to them, and LaTeX's errors. */
  readonly notices: readonly PastedNotice[];
  /** @internal */
  readonly messages: Outcome["messages"];
}

function isWhole({ request: { op, regex, replacement, cases }, unknown }: WrittenCall): boolean {
  const texts = (cases ?? [{ regex, replacement }]).flatMap((each) =>
    op.includes("replace") ? [each.regex, each.replacement] : each.regex,
  );
  const isWrittenOut = (text: unknown): boolean =>
    text !== undefined && !/(?<!\\)#\d/.test(JSON.stringify(text));
  return unknown.length === 0 && texts.every(isWrittenOut);
}

/** Whether the code lacks a subject of its own. One that `isAtHand` is also taken by code that can do without. */
export function needsSubject(code: string, known: PartialRequest, isAtHand = false): boolean {
  const plan = planFor(outlineOf(code, known), { ...known, subject: undefined });
  return plan.needsSubject || (isAtHand && plan.mayTakeSubject);
}

/** Runs the code. `known` holds the subject, variables from elsewhere, and any other settings. */
export function parseCall(code: string, known: PartialRequest = {}): PastedCall {
  const outline = outlineOf(code, known);
  const outcome = runPasted(outline, known);
  const lacksSubject = outcome.needsSubject && known.subject === undefined;
  const site = outline.calls.find(({ op }) => op !== undefined && takesSubject(op));
  // Nothing that runs can change the answer for a regex that is only compiled or shown.
  const unreached = site ? lacksSubject && site : outline.calls.findLast((call) => call.arguments.regex);
  const written = outcome.searches.length === 0 && unreached && writtenCall(outline, unreached, known);
  const found =
    written && isWhole(written)
      ? [{ ...written, request: triedOn(written.request, known.subject) }]
      : outcome.searches;
  const searches = found.map(({ request, name, line, broken, unexpanded }) => ({
    request,
    name,
    line,
    broken,
    unexpanded,
  }));
  const chosen = searches.at(lacksSubject ? 0 : -1);
  if (chosen !== undefined)
    return { ...chosen, searches, notices: outcome.notices, messages: outcome.messages };
  const fault = site
    ? `the code does not get to its \\${site.name} in line ${outline.lineAt(site.start)}, and makes no search`
    : NO_CALL;
  throw new UsageError([fault, ...outcome.notices.map(noticeText)].join("\n"));
}
