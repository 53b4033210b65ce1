import { hints } from "../../../advice/hints";
import { hintLines } from "../../../advice/lines";
import { Reading } from "../../../advice/reading";
import { recordWithTicks } from "../../../debugger/recording/record";
import { runStepper } from "../../../debugger/terminal/prompt";
import { truncationLines } from "../../../debugger/terminal/result";
import { ExitStatus } from "../../../io/exit";
import { notify, writePaced } from "../../../io/write";
import type { Request } from "../../../protocol/schema";
import { Derailment, UsageError } from "../../../tex/errors";
import { explanationLines } from "../explain/explain";
import { choiceNotice, chooseCalls, listLines } from "./calls";
import { readOriginal, writePage } from "../../shared/html";
import { openInput, type DebugOptions, type Listed, type Opened } from "./input";
import { pageCalls } from "./page-calls";

function explained(request: Request): string[] {
  try {
    return explanationLines(new Reading(request));
  } catch (error) {
    if (!(error instanceof Derailment)) throw error;
    return [`LaTeX breaks down while compiling: ${error.message}`];
  }
}

async function step({ recording, ticks, event, offset }: Opened, options: DebugOptions): Promise<number> {
  const { request } = recording;
  return runStepper(recording, {
    ticks,
    event,
    offset,
    original: await readOriginal(options.source),
    hints: options.hints === false ? [] : hintLines(hints(request)),
    explanation: () => explained(request),
  });
}

async function show(opened: Opened, options: DebugOptions): Promise<number> {
  if (!options.json && options.html === undefined) return step(opened, options);
  const { recording, maxEvents = options.maxEvents, event, offset } = opened;
  truncationLines(recording).forEach(notify);
  if (options.html === undefined) await writePaced(process.stdout, `${JSON.stringify(recording)}\n`);
  else
    await writePage(options.html, { request: recording.request, event, offset, maxEvents }, options.source);
  return ExitStatus.success;
}

async function showCalls({ calls, preferred }: Listed, options: DebugOptions): Promise<number> {
  const { call, html, json, maxEvents } = options;
  const chosen = call === undefined ? (preferred ? [preferred] : calls) : chooseCalls(calls, call);
  const isList = calls.length > 1 || calls[0].request.where !== undefined;
  if (html !== undefined && isList) {
    const listed = pageCalls(calls);
    const { number, request } = listed[calls.indexOf(chosen[0])];
    await writePage(html, { request, maxEvents, calls: listed, call: number }, options.source);
    return ExitStatus.success;
  }
  if (call === undefined && chosen.length > 1) {
    const advice = "choose one with --call NUMBER or --call FILE:LINE";
    if (json) throw new UsageError(`the file has ${calls.length} calls: ${advice}`);
    await writePaced(process.stdout, listLines(calls));
    notify(advice);
    return ExitStatus.success;
  }
  if (chosen.length > 1) notify(choiceNotice(chosen));
  return show(recordWithTicks(chosen[0].request, options), options);
}

/** Gives the exit status, which says nothing of the match: a failure is as good a thing to look at. */
export async function debug(words: readonly string[], options: DebugOptions): Promise<number> {
  if (options.source !== undefined && options.json) {
    throw new UsageError("--source is for the stepper and the page: a recording holds none of the original");
  }
  const input = await openInput(words, options);
  if ("calls" in input) return showCalls(input, options);
  if (options.call !== undefined) throw new UsageError("--call needs a file with one call a line");
  return show(input, options);
}
