import { hints } from "../../../advice/hints";
import { hintLines } from "../../../advice/lines";
import { noticeText } from "../../../advice/pasted/searches";
import type { PartialRequest } from "../../../advice/request";
import {
  needsSubject,
  parseCall,
  type PastedCall,
  type PastedSearch,
} from "../../../advice/source/pasted-call";
import { harmless } from "../../../advice/words";
import { ExitStatus } from "../../../io/exit";
import { MissingFunctionError } from "../../../l3regex/releases/earlier";
import { errorResponse, protocolMessage, respond } from "../../../protocol/respond";
import type { Request } from "../../../protocol/schema";
import { NAMES_SINCE, VARIABLE_TEST_FIXED } from "../../../script/l3regex/since";
import { ENGINES } from "../../../tex/engine";
import { UsageError } from "../../../tex/errors";
import { linesForAllReleases } from "../../shared/all-releases";
import {
  callRequest,
  printLines,
  printMessages,
  showsHints,
  styleOf,
  type CallOptions,
} from "../../shared/call-function";
import { readSubject, requestSettings, requestText } from "../../shared/request-options";

export interface PastedOptions extends CallOptions {
  each?: boolean;
}

export function printErrors(lines: Iterable<string>): void {
  for (const line of lines) process.stderr.write(`${line}\n`);
}

/** The settings, with the subject that is given, or else with `fallback`'s if the code needs one. */
export async function withSubject(
  code: string,
  given: string | undefined,
  options: CallOptions,
  fallback: () => Promise<string>,
): Promise<PartialRequest> {
  const settings = requestSettings(options);
  const isGiven = (given ?? options.file) !== undefined;
  const release = settings.release === "all" ? undefined : settings.release;
  if (!isGiven && !needsSubject(code, { ...settings, release }, !process.stdin.isTTY)) return settings;
  const subject = await (isGiven ? readSubject(given, options) : fallback());
  return { ...settings, subject: requestText("subject", subject, options) };
}

/** The hints that are about the call, and about none of its request's texts. */
export function callHintLines({ name, broken, unexpanded }: PastedSearch): string[] {
  return [
    ...(broken === undefined ? [] : [`hint: \\${name}: ${broken} [broken-function]`]),
    ...(unexpanded === undefined ? [] : [`hint: subject: ${unexpanded} [unexpanded-subject]`]),
  ];
}

function noticeLines({ notices }: PastedCall): string[] {
  return notices.map(({ kind, text, line }) => {
    const shown = text.split("\n").map(harmless).join("\n");
    return `l3regex: ${noticeText({ text: kind === "error" ? `! ${shown}` : shown, line })}`;
  });
}

export function printRemarks(pasted: PastedCall, withHints: boolean): void {
  printErrors([
    ...noticeLines(pasted),
    ...(withHints ? new Set(pasted.searches.flatMap(callHintLines)) : []),
  ]);
}

function requireWorking({ searches }: PastedCall): void {
  const broken = searches.find((search) => search.broken !== undefined);
  if (broken)
    throw new MissingFunctionError(
      `\\${broken.name} stops at an undefined control sequence, by a bug of LaTeX`,
    );
}

/** A loop makes the same search on many subjects, and its first ones must do. */
const MOST_SEARCHES_WITH_HINTS = 20;

function printHints({ searches }: PastedCall): void {
  const counts = new Map<number, number>();
  const isEarly = ({ line }: PastedSearch): boolean =>
    (counts.set(line, (counts.get(line) ?? 0) + 1).get(line) ?? 0) <= MOST_SEARCHES_WITH_HINTS;
  const blocks = searches.filter(isEarly).map((search) => {
    const lines = [...callHintLines(search), ...hintLines(hints(search.request))];
    return lines
      .map((line) => (searches.length > 1 ? line.replace(/^hint: /, `$&line ${search.line}: `) : line))
      .join("\n");
  });
  printErrors(new Set(blocks.filter((block) => block !== "")));
}

/** Prints the messages that none of these requests repeats. Says whether one is an error. */
function printEarlierMessages({ messages, request }: PastedCall, shown: readonly PastedSearch[]): boolean {
  if (messages.length === 0) return false;
  const responses = shown.map((search) => respond(search.request as Request));
  const repeated = new Set(
    responses.flatMap((each) => ("messages" in each ? each.messages.map(({ text }) => text) : [])),
  );
  const others = messages.filter(
    ({ message }) => !repeated.has(protocolMessage(message, request.engine).text),
  );
  for (const { line, message } of others) {
    printErrors([`l3regex: line ${line}:`]);
    printMessages(ENGINES[request.engine ?? "pdftex"], [message]);
  }
  return others.some(({ message }) => message.kind === "error");
}

async function printResults(pasted: PastedCall, options: PastedOptions): Promise<number> {
  requireWorking(pasted);
  const shown = options.each ? pasted.searches : [pasted];
  let hasError = printEarlierMessages(pasted, shown) || pasted.notices.some(({ kind }) => kind === "error");
  let status: number = ExitStatus.success;
  for (const { request, name, line } of shown) {
    if (options.each && !options.json) printLines([`line ${line}: \\${harmless(name)}`]);
    status = await callRequest(
      request as Request,
      { ...options, hints: false },
      options.each ? { line } : {},
    );
    hasError ||= status === ExitStatus.error;
  }
  return hasError ? ExitStatus.error : status;
}

function printAllReleases(code: string, known: PartialRequest, options: PastedOptions): number {
  if (options.each) throw new UsageError("--release all compares the last search alone, so give no --each");
  const remarks = new Set<string>();
  const at = (release: string): Request => {
    const pasted = parseCall(code, { ...known, release });
    requireWorking(pasted);
    for (const line of noticeLines(pasted)) remarks.add(line);
    return pasted.request as Request;
  };
  const dates = [...NAMES_SINCE.map(([, date]) => date), VARIABLE_TEST_FIXED];
  const lines = linesForAllReleases({ at, dates }, options.json ? "json" : styleOf(options));
  printErrors(remarks);
  printLines(lines);
  return ExitStatus.success;
}

function parsed(code: string, known: PartialRequest, { json }: CallOptions): PastedCall {
  try {
    return parseCall(code, known);
  } catch (error) {
    if (json) printLines([JSON.stringify(errorResponse(error))]);
    throw error;
  }
}

/** Gives the exit status. */
export async function callCommand(
  code: string,
  given: string | undefined,
  options: PastedOptions,
): Promise<number> {
  const known = await withSubject(code, given, options, () => readSubject(undefined, options));
  if (known.release === "all") return printAllReleases(code, known, options);
  const pasted = parsed(code, known, options);
  printRemarks(pasted, false);
  try {
    return await printResults(pasted, options);
  } finally {
    if (showsHints(options)) printHints(pasted);
  }
}
