import { mismatchedFields, withComparedCalls } from "../../protocol/conforms";
import { isJsonObject, type JsonObject } from "../../io/json-lines";
import type { PeerFault, PeerOutcome } from "./command-peer";
import { abridged, describeDifference, REFUSALS } from "./difference";
import type { Case } from "./suite";

export interface ComparisonOptions {
  ignoreMessages?: boolean;
  ignoreMessageTexts?: boolean;
}

export interface Verdict {
  readonly testCase: Case;
  readonly status: "passed" | "failed" | "knownFailure" | "unsupported";
  /** What kind of failure it is. */
  readonly cause?: "mismatch" | PeerFault["fault"];
  /** Equal for failures that look alike: the cause or, for a mismatch, what is wrong. */
  readonly kind?: string;
  /** Lines that explain any status but `passed`. */
  readonly detail: readonly string[];
  readonly response?: JsonObject;
}

const MAX_REASON_LENGTH = 1000;
/** Only a program that takes the steps of l3regex can report these. */
const INNER_WORKINGS = ["calls", "variables"];

/** The part of a response that is compared. */
function compared(response: JsonObject, options: ComparisonOptions): JsonObject {
  const { messages, ...rest } = response;
  if (options.ignoreMessages) return rest;
  if (!options.ignoreMessageTexts || !Array.isArray(messages)) return response;
  const withoutTexts = messages.map((each) =>
    isJsonObject(each) ? { kind: each.kind, name: each.name } : each,
  );
  return { ...rest, messages: withoutTexts };
}

export function judge(testCase: Case, outcome: PeerOutcome, options: ComparisonOptions): Verdict {
  if ("fault" in outcome) {
    return {
      testCase,
      status: "failed",
      cause: outcome.fault,
      kind: outcome.fault,
      detail: outcome.detail.split("\n"),
    };
  }
  const { response } = outcome;
  if (typeof response.unsupported === "string" && !("unsupported" in testCase.expect)) {
    return {
      testCase,
      status: "unsupported",
      detail: [abridged(response.unsupported, MAX_REASON_LENGTH)],
      response,
    };
  }
  const [expected, actual] = [testCase.expect, response].map((each) =>
    compared(withComparedCalls(each), options),
  );
  const fields = mismatchedFields(expected, actual);
  if (fields.length === 0) return { testCase, status: "passed", detail: [] };
  if (fields.every((field) => INNER_WORKINGS.includes(field) && !(field in response))) {
    return {
      testCase,
      status: "unsupported",
      detail: [`the response has no ${fields.join(" or ")}`],
      response,
    };
  }
  const kind = REFUSALS.find((refusal) => refusal in actual) ?? fields.join();
  const detail = describeDifference(expected, actual, fields);
  return { testCase, status: "failed", cause: "mismatch", kind, detail, response };
}
