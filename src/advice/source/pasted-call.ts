// Pasted expl3 code, as the requests of the searches that it makes.
import { takesSubject } from "../../script/searches";
import { UsageError } from "../../tex/errors";
import { planFor } from "../pasted/plan";
import {
  NO_CALL,
  noticeText,
  outlineOf,
  runPasted,
  type Outcome,
  type PastedNotice,
  type PastedSearch,
} from "../pasted/searches";
import { writtenCall } from "../pasted/written";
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

function isWhole({ op, regex, replacement, cases }: PartialRequest): boolean {
  const pairs = cases ?? [{ regex, replacement }];
  return (
    op?.includes("case") === (cases !== undefined) &&
    pairs.every((each) => each.regex && (each.replacement || !op.includes("replace")))
  );
}

/** Whether the code lacks a subject of its own. */
export function needsSubject(code: string, known: PartialRequest): boolean {
  return planFor(outlineOf(code, known), { ...known, subject: undefined }).needsSubject;
}

/** Runs the code. `known` holds the subject, variables from elsewhere, and any other settings. */
export function parseCall(code: string, known: PartialRequest = {}): PastedCall {
  const outline = outlineOf(code, known);
  const outcome = runPasted(outline, known);
  const lacksSubject = outcome.needsSubject && known.subject === undefined;
  const searches: PastedSearch[] = outcome.searches.map((search) => ({ ...search, site: undefined }));
  const site = outline.calls.find(({ op }) => op !== undefined && takesSubject(op));
  const written = lacksSubject && site && searches.length === 0 && writtenCall(outline, site, known);
  if (written && written.unknown.length === 0 && isWhole(written.request)) searches.push(written);
  const chosen = searches.at(lacksSubject ? 0 : -1);
  if (chosen !== undefined)
    return { ...chosen, searches, notices: outcome.notices, messages: outcome.messages };
  const fault = site
    ? `the code does not get to its \\${site.name} in line ${outline.lineAt(site.start)}, and makes no search`
    : NO_CALL;
  throw new UsageError([fault, ...outcome.notices.map(noticeText)].join("\n"));
}
