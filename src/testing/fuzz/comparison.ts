import { respond } from "../../protocol/respond";
import type { Request } from "../../protocol/schema";
import type { JsonObject } from "../../io/json-lines";
import type { LatexPeer } from "../real-latex/peer";
import type { CommandPeer, PeerOutcome } from "../verify/command-peer";
import { judge, type ComparisonOptions } from "../verify/judge";
import { caseOf } from "../verify/suite";
import { UsageError } from "../../tex/errors";

/** Two answers to one request that do not agree. */
export interface Disagreement {
  readonly request: Request;
  /** The answer that is taken to be right. */
  readonly expect: JsonObject;
  readonly actual: PeerOutcome;
  /** As in a verdict. */
  readonly kind?: string;
  readonly detail: readonly string[];
}

/** The port and a peer, in their roles. */
export interface Pair {
  readonly referenceName: string;
  readonly candidateName: string;
  ask(request: Request): Promise<{ expect: JsonObject; actual: PeerOutcome }>;
  close(): Promise<void>;
}

/** A fault in the port is a finding like any other. */
export function askPort(request: Request): JsonObject {
  try {
    return respond(request);
  } catch (error) {
    return { crashed: String(error) };
  }
}

export function latexAndPort(latex: LatexPeer): Pair {
  return {
    referenceName: "LaTeX",
    candidateName: "the port",
    ask: async (request) => ({ expect: await latex.answer(request), actual: { response: askPort(request) } }),
    close: () => latex.close(),
  };
}

/** The port stands in for LaTeX. */
export function portAndCommand(command: CommandPeer): Pair {
  return {
    referenceName: "the port",
    candidateName: "the command",
    async ask(request) {
      const actual = await command.ask(request);
      if ("fault" in actual && actual.fault === "abandoned") throw new UsageError(actual.detail);
      return { expect: askPort(request), actual };
    },
    close: () => command.close(),
  };
}

/** Pairs of one kind as one. They take the requests in turn. */
export function inRotation(pairs: readonly Pair[]): Pair {
  let asked = 0;
  return {
    ...pairs[0],
    ask: (request) => pairs[asked++ % pairs.length].ask(request),
    async close() {
      await Promise.all(pairs.map((pair) => pair.close()));
    },
  };
}

export async function compare(
  pair: Pair,
  request: Request,
  options: ComparisonOptions,
): Promise<Disagreement | "agreed" | "unsupported"> {
  const { expect, actual } = await pair.ask(request);
  if ("unsupported" in expect) return "unsupported";
  // The protocol leaves the wording of a complaint open.
  if ("invalid" in expect && "response" in actual && "invalid" in actual.response) return "agreed";
  const { status, kind, detail } = judge(caseOf(request, expect), actual, options);
  if (status === "failed") return { request, expect, actual, kind, detail };
  return status === "unsupported" ? status : "agreed";
}

/** Equal for shrunk disagreements that are likely to have one cause, under whichever engine. */
export function signatureOf({ request, expect, kind }: Disagreement): string {
  const messages = Array.isArray(expect.messages) ? expect.messages.map(({ name }) => name) : [];
  return JSON.stringify([request.op, kind, caseOf(request, expect).features(), messages]);
}
