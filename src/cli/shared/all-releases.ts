// `--release all`: one request under every release, as the spans of dates that answer differently.
import { ERAS } from "../../l3regex/releases/dates";
import { prepare } from "../../protocol/machines";
import { errorResponse, perform, protocolMessage } from "../../protocol/respond";
import type { ProtocolMessage, Request, Response } from "../../protocol/schema";
import { fromEngineText, type Engine } from "../../tex/engine";
import { resultLines, type Style } from "./print-result";

const DAY = 24 * 60 * 60 * 1000;

interface Answer {
  readonly response: Response;
  readonly lines: readonly string[];
}

function messageLines(engine: Engine, { kind, name, text, help }: ProtocolMessage): string[] {
  const lines = [`${kind} ${name}: ${text}`, ...(help?.split("\n").map((line) => `  ${line}`) ?? [])];
  return lines.map((line) => fromEngineText(engine, line));
}

/** A request that depends on the release. It may change on these dates too. */
export interface DatedRequest {
  readonly dates: readonly string[];
  at(release: string): Request;
}

function answerOf(given: Request | DatedRequest, release: string, style: Style): Answer {
  try {
    const request = "at" in given ? given.at(release) : { ...given, release };
    const { tex, messages: earlier } = prepare(request);
    const [result, fields] = perform(tex, request);
    const messages = [...earlier, ...result.messages].map((each) => protocolMessage(each, request.engine));
    // Elsewhere the exit status tells a replacement that changes nothing from one that finds nothing.
    const isSilentFailure = fields.matched === false && request.op !== "match" && request.op !== "match_case";
    const lines = [
      ...messages.flatMap((message) => messageLines(tex.machine.engine, message)),
      ...(isSilentFailure ? ["no match"] : []),
      ...resultLines(tex, request, result, style),
    ];
    return { response: { ...fields, messages }, lines };
  } catch (error) {
    const response = errorResponse(error);
    if ("derailed" in response) return { response, lines: [`LaTeX breaks down here: ${response.derailed}`] };
    if (!("unsupported" in response)) throw error;
    const unsupported = "at" in given ? response.unsupported : "l3regex has no such function yet";
    return { response: { unsupported }, lines: [unsupported] };
  }
}

function dayBefore(date: string): string {
  return new Date(Date.parse(date) - DAY).toISOString().slice(0, 10);
}

export function linesForAllReleases(request: Request | DatedRequest, style: Style | "json"): string[] {
  const spans: (Answer & { from: string })[] = [];
  for (const from of [...new Set([...ERAS, ...("dates" in request ? request.dates : [])])].sort()) {
    const answer = answerOf(request, from, style === "json" ? "source" : style);
    if (JSON.stringify(answer.response) !== JSON.stringify(spans.at(-1)?.response))
      spans.push({ ...answer, from });
  }
  return spans.flatMap(({ from, response, lines }, index) => {
    const to = index + 1 < spans.length ? dayBefore(spans[index + 1].from) : undefined;
    if (style === "json") return JSON.stringify({ from, to, ...response });
    const looksTheSame = lines.join("\n") === spans[index - 1]?.lines.join("\n");
    const note = looksTheSame ? " (other tokens, which --tokens shows)" : "";
    return [`${from} to ${to ?? "today"}${note}:`, ...lines.map((line) => line.replace(/^(?=.)/gm, "  "))];
  });
}
