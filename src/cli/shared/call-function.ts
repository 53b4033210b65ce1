import type { Message } from "../../expl3/msg";
import { formatMessage } from "../../expl3/msg-format";
import { prepare } from "../../protocol/machines";
import { errorResponse, perform, protocolMessage } from "../../protocol/respond";
import type { Op, Request } from "../../protocol/schema";
import { fromEngineText, type Engine } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { printable } from "../../tex/print";
import { ExitStatus } from "../../io/exit";
import { linesForAllReleases } from "./all-releases";
import { resultLines, type Style } from "./print-result";
import {
  isString,
  readSubject,
  requestSettings,
  requestText,
  type RequestOptions,
  type SubjectOptions,
} from "./request-options";

/** A command's arguments. It has the key `subject` if it takes one, even when that is to be read from elsewhere. */
export interface CallTexts {
  regex?: string;
  replacement?: string;
  subject?: string;
}

export interface CallOptions extends RequestOptions, SubjectOptions {
  regex?: string[];
  replacement?: string[];
  json?: boolean;
  tokens?: boolean;
  hints?: boolean;
}

function textFields(texts: CallTexts, options: CallOptions): object {
  const given = Object.entries(texts).filter(([, text]) => text !== undefined) as [keyof CallTexts, string][];
  return Object.fromEntries(given.map(([role, text]) => [role, requestText(role, text, options)]));
}

function casesOf(options: CallOptions): object[] | undefined {
  const { regex: regexes, replacement: replacements } = options;
  if (replacements !== undefined && replacements.length !== regexes?.length) {
    throw new UsageError(
      `each --regex needs one --replacement, but there are ${regexes?.length} and ${replacements.length}`,
    );
  }
  return regexes?.map((regex, index) => textFields({ regex, replacement: replacements?.[index] }, options));
}

export async function buildRequest(op: Op, texts: CallTexts, options: CallOptions): Promise<Request> {
  const fields = { op, ...requestSettings(options), cases: casesOf(options) };
  const subject = "subject" in texts ? await readSubject(texts.subject, options) : undefined;
  // Commander has seen to it that the op has the texts that it needs.
  return { ...fields, ...textFields({ ...texts, subject }, options) } as Request;
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join("\n")}\n`);
}

export function printMessages(engine: Engine, messages: readonly Message[]): void {
  const format = (message: Message): string =>
    fromEngineText(engine, printable(formatMessage(message, { help: true }), engine.name));
  if (messages.length > 0) process.stderr.write(`${messages.map(format).join("\n\n")}\n`);
}

export function styleOf(options: CallOptions): Style {
  return options.tokens ? "table" : isString("subject", options) ? "string" : "source";
}

function call(request: Request, options: CallOptions, label: object): number {
  const { tex, messages } = prepare(request);
  const [result, fields] = perform(tex, request);
  const reported = [...messages, ...result.messages];
  printMessages(tex.machine.engine, reported);
  printLines(
    options.json
      ? [
          JSON.stringify({
            ...label,
            ...fields,
            messages: reported.map((message) => protocolMessage(message, request.engine)),
          }),
        ]
      : resultLines(tex, request, result, styleOf(options)),
  );
  if (reported.some(({ kind }) => kind === "error")) return ExitStatus.error;
  return fields.matched === false || fields.count === 0 ? ExitStatus.negative : ExitStatus.success;
}

export function showsHints({ hints }: CallOptions): boolean {
  return hints ?? process.stderr.isTTY === true;
}

/** Prints the outcome of a request, and then any hints. Gives the exit status. JSON starts with `label`. */
export async function callRequest(request: Request, options: CallOptions, label = {}): Promise<number> {
  if (request.release === "all") {
    printLines(linesForAllReleases(request, options.json ? "json" : styleOf(options)));
    return ExitStatus.success;
  }
  try {
    return call(request, options, label);
  } catch (error) {
    if (options.json) printLines([JSON.stringify({ ...label, ...errorResponse(error) })]);
    throw error;
  } finally {
    if (showsHints(options)) (await import("./print-hints")).printHints(request);
  }
}

export async function callFunction(op: Op, texts: CallTexts, options: CallOptions): Promise<number> {
  return callRequest(await buildRequest(op, texts, options), options);
}
