import { abridged } from "./difference";
import type { Verdict } from "./judge";
import { nextStep, stepOf } from "./rules";
import type { Case } from "./suite";
import { sourceLines } from "./texts";

export interface Report {
  readonly verdicts: readonly Verdict[];
  /** The entries of the list of known failures that are no longer needed. */
  readonly nowPassing: readonly string[];
  /** How often the program under test had to be started again. */
  readonly restarts: number;
  /** How many cases were left out because their texts could not be sent as tokens. */
  readonly unreadable: number;
  readonly isStrict: boolean;
}

export type Tally = Record<Verdict["status"] | "total", number>;

const MAX_REQUEST_LENGTH = 1000;

export function tally(verdicts: readonly Verdict[]): Tally {
  const counts: Tally = { total: verdicts.length, passed: 0, failed: 0, knownFailure: 0, unsupported: 0 };
  for (const { status } of verdicts) counts[status]++;
  return counts;
}

/** What the case asks: its sentence, its request, and the source of the texts that are lists of tokens. */
export function requestLines(testCase: Case): string[] {
  const { note, ...request } = testCase.request;
  return [
    ...(typeof note === "string" ? [`${stepOf(testCase) === undefined ? "note" : "rule"}: ${note}`] : []),
    `request: ${JSON.stringify(request)}`,
    ...sourceLines(request, testCase.given),
  ].map((line) => abridged(line, MAX_REQUEST_LENGTH));
}

/** A run that checked nothing is none. */
export function isSuccess({ verdicts, nowPassing, isStrict }: Report): boolean {
  const { total, failed, unsupported } = tally(verdicts);
  return failed === 0 && unsupported < total && !(isStrict && unsupported + nowPassing.length > 0);
}

export function jsonReport({ verdicts, nowPassing, restarts }: Report): string {
  const cases = verdicts.map(({ testCase, status, cause, detail, response }) => {
    const { id, name, file, line, request, given, expect } = testCase;
    const evidence =
      status === "passed"
        ? {}
        : {
            cause,
            features: testCase.features(),
            detail: detail.join("\n"),
            request,
            given,
            expect,
            response,
          };
    return { id, name, file, line, status, ...evidence };
  });
  const next = nextStep(verdicts)?.name;
  return `${JSON.stringify({ ...tally(verdicts), restarts, nowPassing, next, cases })}\n`;
}
