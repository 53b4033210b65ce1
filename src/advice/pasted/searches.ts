// The searches that pasted code makes, or why it cannot be said what they are.
import type { Message } from "../../expl3/msg";
import { USE_CAPTURE } from "../../script/run";
import { takesSubject } from "../../script/searches";
import { UsageError } from "../../tex/errors";
import { Unsupported } from "../../tex/run/job";
import { hints } from "../hints";
import type { PartialRequest } from "../request";
import { brokenFunctionCause } from "../source/functions";
import type { Call } from "../source/calls";
import { listed } from "../words";
import type { MadeCall } from "./made-call";
import { Outline } from "./outline";
import { planFor, searchesOf, untouched } from "./plan";
import { Requests, refusalOf, sourceOf, type PastedRequest } from "./requests";
import { Run, SUBJECT, type Plan, type Remark } from "./run";
import { isParameter, nameText, notGiven } from "./unknowns";

export interface PastedSearch {
  /** It lacks the subject if that is, or may come from, one that is not given. */
  readonly request: PastedRequest;
  /** The function, without its backslash. */
  readonly name: string;
  /** In the code, from 1. */
  readonly line: number;
  /** The cause of the hint `broken-function`, which is about none of the texts. */
  readonly broken?: string;
  /** The cause of the hint `unexpanded-subject`, if the given subject has replaced the one that it is about. */
  readonly unexpanded?: string;
}

export interface PastedNotice {
  /** An `error` is one of LaTeX's, outside a search. */
  readonly kind: "notice" | "error";
  readonly text: string;
  readonly line?: number;
}

export interface Outcome {
  /** Or, if there are none, the last call that shows or compiles a regex. */
  readonly searches: readonly (PastedSearch & { readonly site?: Call })[];
  readonly notices: readonly PastedNotice[];
  /** What l3regex reported in each call but the last search. */
  readonly messages: readonly { readonly line: number; readonly message: Message }[];
  readonly needsSubject: boolean;
}

export const NO_CALL = "expected a call such as \\regex_replace_all:nnN {…} {…} \\l_tmpa_tl";

export function noticeText({ text, line }: Omit<PastedNotice, "kind">): string {
  return line === undefined ? text : `line ${line}: ${text}`;
}

export function outlineOf(code: string, known: PartialRequest): Outline {
  if (typeof code !== "string") throw new UsageError("code: expected expl3 code, as a string");
  const outline = new Outline(code, known.catcodes);
  for (const { name, cases, arguments: given } of outline.calls) {
    if ([given.regex, given.replacement, given.cases, given.subject].some((each) => each?.runsAway))
      throw new UsageError(`an argument of \\${name} has a brace that is never closed`);
    if (given.cases?.isLiteral && cases.length % 2 === 1 && cases.every((each) => each.isBraced))
      throw new UsageError(`\\${name} has an odd number of items in its cases`);
  }
  return outline;
}

/** What ends a run after its last search makes no difference. */
function requireEnd(run: Run, known: PartialRequest, plan: Plan): void {
  const { stop, made, outline } = run;
  if (stop === undefined) return;
  const { error, line } = stop;
  // The request of a call that breaks LaTeX down does the same.
  if (made.at(-1)?.isComplete === false && !(error instanceof Unsupported)) return;
  const isEnough = ({ length }: readonly MadeCall[]): boolean => length === made.length;
  if (made.length > 0 && new Run(outline, known, { ...plan, isEnough }).mayGoOn === false) return;
  if (!(error instanceof Unsupported)) throw error;
  const text = `the emulator lacks ${run.unknowns.readable(run, error.feature)}, on which the answer may depend\n${USE_CAPTURE}`;
  throw new UsageError(noticeText({ text, line: line || undefined }));
}

function noticesOf(run: Run, { trial, holders }: Plan, last: number): PastedNotice[] {
  const { doubtfulLoops, lineAt, openBraces } = run.outline;
  const isEarly = (after: number): boolean => after <= last;
  const unknown = [...run.parametersRead].filter(
    ([name, after]) => isEarly(after) && !holders.includes(name) && !run.isVariable(name),
  );
  const others = untouched(run)
    .filter(({ name }) => name !== trial?.name)
    .map(({ name }) => `\\${name}`);
  const texts = [
    ...(trial && others.length > 0
      ? [`\\${trial.name} is tried, and nothing calls ${listed([...new Set(others)], "or")}`]
      : []),
    ...unknown.map(([name]) => notGiven(name)),
    ...(openBraces > 0 && trial ? ["the code leaves a brace open: it is closed at the end"] : []),
  ];
  const loops = doubtfulLoops.map((offset) => ({
    text: "the #1 in this loop is taken for its item, which the body of a function would write as ##1",
    line: lineAt(offset),
  }));
  const noticeOf = ({ text, line, isError }: Remark): PastedNotice => ({
    kind: isError ? "error" : "notice",
    text,
    line,
  });
  return [
    ...[...texts.map((text) => ({ text })), ...loops, ...run.job.notices].map((each) => ({
      kind: "notice" as const,
      ...each,
    })),
    ...run.remarks.filter(({ after }) => isEarly(after)).map(noticeOf),
  ];
}

function unexpandedCause(
  outline: Outline,
  site: Call | undefined,
  request: PastedRequest,
): string | undefined {
  const written = site?.arguments.subject;
  if (!site || !written?.isLiteral || written.variable === undefined) return undefined;
  const found = hints({ ...request, subject: sourceOf(outline, site, written) });
  return found.find(({ name }) => name === "unexpanded-subject")?.cause;
}

/** A regex that is only compiled is tried on the subject. */
export function triedOn(request: PastedRequest, subject: PartialRequest["subject"]): PastedRequest {
  if (subject === undefined || takesSubject(request.op)) return request;
  if (request.op === "show") throw new UsageError("this function takes no subject");
  return { ...request, op: "match", subject };
}

export function runPasted(outline: Outline, known: PartialRequest): Outcome {
  const plan = planFor(outline, known);
  const run = new Run(outline, known, plan);
  const lacksSubject = plan.needsSubject && known.subject === undefined;
  const searches = searchesOf(run);
  const mightSearch = outline.calls.some(({ op }) => op !== undefined && takesSubject(op));
  const lone = run.made.findLast(({ op }) => op === "show") ?? run.made.at(-1);
  const calls = searches.length > 0 || mightSearch || lone === undefined ? searches : [lone];
  for (const call of calls) {
    const refusal = refusalOf(call, nameText(plan.holders.find(isParameter) ?? plan.holders[0] ?? SUBJECT));
    if (refusal) throw refusal;
  }
  // What becomes of a mark says little about what would become of the subject.
  if (!lacksSubject) requireEnd(run, known, plan);
  const last = run.made.indexOf(calls[calls.length - 1]);
  const requests = new Requests(outline, known);
  return {
    searches: calls.map((call, index) => {
      const { name, line, site } = call;
      const request = triedOn(requests.of(call, !lacksSubject), known.subject);
      const unexpanded = index === 0 && plan.replaces ? unexpandedCause(outline, site, request) : undefined;
      return { request, name, line, site, broken: brokenFunctionCause(name), unexpanded };
    }),
    notices: lacksSubject ? [] : noticesOf(run, plan, last < 0 ? Infinity : last),
    messages: run.made
      .slice(0, Math.max(last, 0))
      .flatMap(({ line, messages }) => messages.map((message) => ({ line, message }))),
    needsSubject: plan.needsSubject,
  };
}
