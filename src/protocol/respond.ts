import type { L3Regex, ReplacementCase } from "../api/l3regex";
import type { ExtractResult, Result, TokensResult } from "../api/results";
import type { Text } from "../api/texts";
import type { Message } from "../expl3/msg";
import { MissingFunctionError } from "../l3regex/releases/earlier";
import type { EngineName } from "../tex/engine";
import { Derailment, UsageError } from "../tex/errors";
import { printable } from "../tex/print";
import { withInnerWorkings } from "./inner-workings";
import { takesVariable } from "./latex-functions";
import { prepare, withMachine } from "./machines";
import type { ProtocolMessage, Request, Response, ResultResponse } from "./schema";

type Fields = Omit<ResultResponse, "id" | "messages">;

function withItems(result: ExtractResult): [Result, Fields] {
  return [result, { matched: result.matched, items: result.items.map((item) => item.toArray()) }];
}

function withTokens(result: TokensResult): [Result, Fields] {
  return [result, { matched: result.matched, tokens: result.tokens.toArray() }];
}

function casesOf<Case>({ cases, unpaired }: { cases: Case[]; unpaired?: Text }): (Case | ReplacementCase)[] {
  return unpaired === undefined ? cases : [...cases, { regex: unpaired, replacement: "", unpaired: true }];
}

/** Calls the request's function. Gives its result, and the same as fields of a response. */
export function perform(tex: L3Regex, request: Request): [Result, Fields] {
  const written = (text: string): string => printable(text, request.engine);
  const regex = (): Text =>
    takesVariable(request) ? tex.regexVariable(request.regex as Text) : (request.regex as Text);
  switch (request.op) {
    case "match": {
      const result = tex.match(regex(), request.subject);
      return [result, { matched: result.matched }];
    }
    case "count": {
      const result = tex.count(regex(), request.subject);
      return [result, { count: result.count }];
    }
    case "extract_once":
      return withItems(tex.extractOnce(regex(), request.subject));
    case "extract_all":
      return withItems(tex.extractAll(regex(), request.subject));
    case "split":
      return withItems(tex.split(regex(), request.subject));
    case "replace_once":
      return withTokens(tex.replaceOnce(regex(), request.replacement, request.subject));
    case "replace_all":
      return withTokens(tex.replaceAll(regex(), request.replacement, request.subject));
    case "match_case": {
      const result = tex.matchCase(casesOf(request), request.subject);
      return [result, result.matched ? { matched: true, case: result.case } : { matched: false }];
    }
    case "replace_case_once":
      return withTokens(tex.replaceCaseOnce(casesOf(request), request.subject));
    case "replace_case_all":
      return withTokens(tex.replaceCaseAll(casesOf(request), request.subject));
    case "peek":
      return withTokens(tex.peek(regex(), request.subject));
    case "peek_remove_once":
      return withTokens(tex.peekRemoveOnce(regex(), request.subject));
    case "peek_replace_once":
      return withTokens(tex.peekReplaceOnce(regex(), request.replacement, request.subject));
    case "show": {
      const result = tex.show(regex());
      return [result, { text: written(result.text) }];
    }
    case "compile": {
      if (request.assign !== undefined) {
        const result = tex.assignRegex(request.assign.with, request.assign.to, regex());
        return [result, { text: written(result.text), global: result.global }];
      }
      const result = tex.compile(regex());
      return [result, { text: written(result.toString()) }];
    }
    case "nfa": {
      const result = tex.nfa(regex());
      return [result, { states: result.states.map(written) }];
    }
    case "trace": {
      const result = tex.trace(regex(), request.subject);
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

const withNewMachine: typeof withMachine = (request, body) => body(prepare(request));

/** Answers a request whose shape has been checked, as a fresh machine would. A global assignment needs a real one. */
export function respond(request: Request, { fresh = request.assign !== undefined } = {}): Response {
  const id = request.id === undefined ? {} : { id: request.id };
  try {
    return (fresh ? withNewMachine : withMachine)(request, ({ tex, messages }) => {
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
