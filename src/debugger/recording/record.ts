import { prepare } from "../../protocol/machines";
import { perform, respond } from "../../protocol/respond";
import type { Op, Request, Response } from "../../protocol/schema";
import { validateRequest } from "../../protocol/validate";
import { Derailment, UsageError } from "../../tex/errors";
import { DEFAULT_MAX_EVENTS, HIGHEST_MAX_EVENTS } from "./caps";
import type { Phase, Recording } from "./format";
import { engineOf, hasSubject, headline } from "./summary";
import { Tape, TapeFull } from "./tape";
import { watch } from "./watch/watch";
import { quote, readable } from "../../advice/words";
import { readableLines, tokensText } from "./words";

export interface RecordOptions {
  /** The recording stops after this many events: by default 20,000. */
  readonly maxEvents?: number;
}

/** The macro that hands each function's result over. */
const CLOSING_MACROS: Readonly<Record<Op, string>> = {
  match: "\\__regex_return:",
  match_case: "\\__regex_match_case:nnTF",
  count: "\\__regex_count:nnN",
  extract_once: "\\__regex_group_end_extract_seq:N",
  extract_all: "\\__regex_group_end_extract_seq:N",
  split: "\\__regex_group_end_extract_seq:N",
  trace: "\\__regex_group_end_extract_seq:N",
  replace_once: "\\__regex_group_end_replace:N",
  replace_all: "\\__regex_group_end_replace:N",
  replace_case_once: "\\__regex_group_end_replace:N",
  replace_case_all: "\\__regex_group_end_replace:N",
  peek: "\\__regex_peek_end:",
  peek_remove_once: "\\__regex_peek_remove_end:n",
  peek_replace_once: "\\__regex_peek_replace_end:",
  show: "\\__regex_show:N",
  compile: "\\regex_set:Nn",
  nfa: "\\__regex_build:n",
};

function withoutUndefined(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined));
}

/** Throws if the value is no request. */
export function checkedRequest(value: unknown): Request {
  const validation = validateRequest(withoutUndefined(value));
  if (!("request" in validation)) throw new UsageError(validation.invalid);
  const request = { ...validation.request, expect: undefined };
  return JSON.parse(JSON.stringify(request));
}

function checkedResponse(request: Request): Response {
  const response = respond(request);
  if ("invalid" in response) throw new UsageError(response.invalid);
  if ("unsupported" in response) throw new UsageError(response.unsupported);
  return response;
}

/** The macro that is at work throughout a phase. */
const PHASE_MACROS: Readonly<Record<Phase, string>> = {
  compile: "\\__regex_compile:n",
  build: "\\__regex_build:N",
  match: "\\__regex_match:n",
  replace: "\\__regex_replacement:n",
};

function closeTape(tape: Tape, request: Request, response: Response): void {
  const engine = engineOf(request);
  const last = tape.events.at(-1);
  // With its automaton built, LaTeX may break down before the first attempt.
  const phase = last?.kind === "built" && hasSubject(request.op) ? "match" : (last?.phase ?? "compile");
  const close = (macro: string, text: string): void => tape.add({ phase, kind: "result", macro, text });
  if ("derailed" in response) {
    return close(PHASE_MACROS[phase], `LaTeX breaks down here: ${readable(engine, response.derailed)}`);
  }
  const macro = CLOSING_MACROS[request.op];
  const tokens = "tokens" in response ? response.tokens : undefined;
  if (phase !== "replace" || tokens === undefined)
    return close(macro, `The function returns: ${headline(response)}.`);
  tape.edit.set("output", tokens);
  const balancing = request.op === "peek_replace_once" ? "" : " and checks the braces";
  close(
    macro,
    `Keeps the rest of the subject${balancing}, which gives ${quote(tokensText(engine, tokens))}.`,
  );
}

/** `trace` is `extract_all` with an observer of its own. */
export function observable(request: Request): Request {
  return request.op === "trace" ? { ...request, op: "extract_all" } : request;
}

type Observations = Omit<Recording, "format" | "version" | "request" | "response" | "events">;

/** Fills the tape. All that was seen up to a cap or a derailment is kept. */
function observe(request: Request, response: Response, tape: Tape): Observations {
  const seen: Observations = { sources: [], subject: [], subjectLength: 0, matches: [] };
  try {
    try {
      const { tex, messages } = prepare(request);
      for (const { kind, text } of messages) tape.report(kind, readableLines(tex.machine.engine, text));
      const subject = tex.tokenize(hasSubject(request.op) ? (request.subject ?? "") : "");
      seen.subject = subject.slice(0, tape.maxEvents).toArray();
      seen.subjectLength = subject.length;
      const { sources, matching, finish } = watch(tex.machine, tape, subject.length);
      seen.sources = sources.list;
      seen.matches = matching.matches;
      perform(tex, observable(request));
      finish();
      const failure = seen.matches.length === 0 ? matching.outer.furthest.failure() : undefined;
      if (failure !== undefined) seen.failure = failure;
    } catch (error) {
      if (!(error instanceof Derailment)) throw error;
    }
    tape.tick++;
    closeTape(tape, request, response);
  } catch (error) {
    if (!(error instanceof TapeFull)) throw error;
    seen.truncated = `The recording stops here, at ${error.message}. The result is that of the whole run.`;
  }
  return seen;
}

/** As {@link record}, with the tick of each event, which saves the macro depth a run. */
export function recordWithTicks(
  value: Request,
  { maxEvents = DEFAULT_MAX_EVENTS }: RecordOptions = {},
): { recording: Recording; ticks: readonly number[] } {
  if (!Number.isInteger(maxEvents) || maxEvents < 1 || maxEvents > HIGHEST_MAX_EVENTS) {
    throw new UsageError(`maxEvents: expected a whole number from 1 to ${HIGHEST_MAX_EVENTS}`);
  }
  const request = checkedRequest(value);
  // Not under the observer, which stops the run at a cap.
  const response = checkedResponse(request);
  const tape = new Tape(maxEvents);
  const seen = observe(request, response, tape);
  const { events, ticks } = tape;
  const recording: Recording = {
    format: "l3regex-recording",
    version: 1,
    request,
    response,
    ...seen,
    events,
  };
  return { recording, ticks };
}

/**
 * Runs a request of the oracle protocol under an observer, and writes down all that happens.
 * @throws UsageError if the request is not valid. If LaTeX breaks down on it, the last event says so.
 */
export function record(value: Request, options?: RecordOptions): Recording {
  return recordWithTicks(value, options).recording;
}
