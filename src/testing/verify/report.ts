import { counted } from "../../debugger/recording/words";
import { printable } from "../../tex/print";
import { abridgedJson } from "./difference";
import type { Verdict } from "./judge";

export interface Report {
  readonly verdicts: readonly Verdict[];
  /** The entries of the list of known failures that are no longer needed. */
  readonly nowPassing: readonly string[];
  /** How often the program under test had to be started again. */
  readonly restarts: number;
}

export type Tally = Record<Verdict["status"] | "total", number>;

const MAX_REQUEST_LENGTH = 1000;

export function tally(verdicts: readonly Verdict[]): Tally {
  const counts: Tally = { total: verdicts.length, passed: 0, failed: 0, knownFailure: 0, unsupported: 0 };
  for (const { status } of verdicts) counts[status]++;
  return counts;
}

export function explanation({ testCase, detail }: Verdict): string[] {
  return [`request: ${abridgedJson(testCase.request, MAX_REQUEST_LENGTH)}`, ...detail];
}

export function failureText(verdict: Verdict): string {
  const { name, file, line } = verdict.testCase;
  const lines = [`FAIL ${name} (${file}:${line})`, ...explanation(verdict)];
  return `${printable(lines.join("\n  "))}\n\n`;
}

/** What follows the failures in the text format. Its last line is the score. */
export function summaryText({ verdicts, nowPassing, restarts }: Report): string {
  const { total, passed, failed, knownFailure, unsupported } = tally(verdicts);
  const abandoned = verdicts.filter(({ cause }) => cause === "abandoned");
  const score = [
    `${passed} of ${total} cases conform`,
    failed > 0 && `${failed} failed`,
    knownFailure > 0 && counted(knownFailure, "known failure"),
    unsupported > 0 && `${unsupported} unsupported`,
  ];
  const lines = [
    ...nowPassing.map((entry) => `Listed as a known failure, but now passes: ${entry}`),
    abandoned.length > 0 && `${counted(abandoned.length, "case")} ${abandoned[0].detail.join("\n  ")}`,
    restarts > 0 &&
      `The program was stopped ${counted(restarts, "time")} after a crash, a time-out or stray output.`,
    score.filter(Boolean).join(", "),
  ];
  return `${printable(lines.filter(Boolean).join("\n"))}\n`;
}

export function jsonReport({ verdicts, nowPassing, restarts }: Report): string {
  const cases = verdicts.map(({ testCase, status, cause, detail, response }) => {
    const { id, name, file, line, request, expect } = testCase;
    const evidence =
      status === "passed" ? {} : { cause, detail: detail.join("\n"), request, expect, response };
    return { id, name, file, line, status, ...evidence };
  });
  return `${JSON.stringify({ ...tally(verdicts), restarts, nowPassing, cases })}\n`;
}
