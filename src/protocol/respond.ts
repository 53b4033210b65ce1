import type { L3Regex } from "../api/l3regex";
import type { ExtractResult, Result, TokensResult } from "../api/results";
import type { Message } from "../expl3/msg";
import { MissingFunctionError } from "../l3regex/releases/earlier";
import type { EngineName } from "../tex/engine";
import { Derailment, UsageError } from "../tex/errors";
import { printable } from "../tex/print";
import { withInnerWorkings } from "./inner-workings";
import { withMachine } from "./machines";
import type { ProtocolMessage, Request, Response, ResultResponse } from "./schema";

export { prepare } from "./machines";

type Fields = Omit<ResultResponse, "id" | "messages">;

function withItems(result: ExtractResult): [Result, Fields] {
  return [result, { matched: result.matched, items: result.items.map((item) => item.toArray()) }];
}

function withTokens(result: TokensResult): [Result, Fields] {
  return [result, { matched: result.matched, tokens: result.tokens.toArray() }];
}

/** Calls the request's function. Gives its result, and the same as fields of a response. */
export function perform(tex: L3Regex, request: Request): [Result, Fields] {
  const written = (text: string): string => printable(text, request.engine);
  switch (request.op) {
    case "match": {
      const result = tex.match(request.regex, request.subject);
      return [result, { matched: result.matched }];
    }
    case "count": {
      const result = tex.count(request.regex, request.subject);
      return [result, { count: result.count }];
    }
    case "extract_once":
      return withItems(tex.extractOnce(request.regex, request.subject));
    case "extract_all":
      return withItems(tex.extractAll(request.regex, request.subject));
    case "split":
      return withItems(tex.split(request.regex, request.subject));
    case "replace_once":
      return withTokens(tex.replaceOnce(request.regex, request.replacement, request.subject));
    case "replace_all":
      return withTokens(tex.replaceAll(request.regex, request.replacement, request.subject));
    case "match_case": {
      const result = tex.matchCase(request.cases, request.subject);
      return [result, result.matched ? { matched: true, case: result.case } : { matched: false }];
    }
    case "replace_case_once":
      return withTokens(tex.replaceCaseOnce(request.cases, request.subject));
    case "replace_case_all":
      return withTokens(tex.replaceCaseAll(request.cases, request.subject));
    case "peek":
      return withTokens(tex.peek(request.regex, request.subject));
    case "peek_remove_once":
      return withTokens(tex.peekRemoveOnce(request.regex, request.subject));
    case "peek_replace_once":
      return withTokens(tex.peekReplaceOnce(request.regex, request.replacement, request.subject));
    case "show": {
      const result = tex.show(request.regex);
      return [result, { text: written(result.text) }];
    }
    case "compile": {
      const result = tex.compile(request.regex);
      return [result, { text: written(result.toString()) }];
    }
    case "nfa": {
      const result = tex.nfa(request.regex);
      return [result, { states: result.states.map(written) }];
    }
    case "trace": {
      const result = tex.trace(request.regex, request.subject);
      return [result, { ...withItems(result)[1], steps: [...result.steps] }];
    }
  }
}

export function protocolMessage({ kind, name, text, help }: Message, engine?: EngineName): ProtocolMessage {
  const message = { kind, name, text: printable(text, engine) };
  return help === undefined ? message : { ...message, help: printable(help, engine) };
}

/** The response that an error of the API stands for. Any other error is a fault of ours, and goes on up. */
export function errorResponse(error: unknown): Response {
  if (error instanceof Derailment) return { derailed: error.message };
  if (error instanceof MissingFunctionError) return { unsupported: error.message };
  if (error instanceof UsageError) return { invalid: error.message };
  throw error;
}

/** Answers a request whose shape has been checked, as a fresh machine would. */
export function respond(request: Request): Response {
  const id = request.id === undefined ? {} : { id: request.id };
  try {
    return withMachine(request, ({ tex, messages }) => {
      const [[result, fields], inner] = withInnerWorkings(tex.machine, request, () => perform(tex, request));
      const reported = [...messages, ...result.messages].map((message) =>
        protocolMessage(message, request.engine),
      );
      return Object.assign(id, fields, inner, { messages: reported });
    });
  } catch (error) {
    return { ...id, ...errorResponse(error) };
  }
}
