import { UsageError } from "../../tex/errors";
import type { JsonObject } from "../../io/json-lines";
import { writePaced, writeText } from "../../io/write";
import { CommandPeer, type PeerOutcome } from "./command-peer";
import { passesFilters, type Filters } from "./filter";
import { judge, type ComparisonOptions, type Verdict } from "./judge";
import { junitReport } from "./junit";
import { KnownFailures, listFailures } from "./known-failures";
import { failureText, jsonReport, summaryText, tally, type Report } from "./report";
import { readSuite, type Case } from "./suite";

export interface VerifyOptions extends Filters, ComparisonOptions {
  against?: string;
  timeout?: number;
  knownFailures?: string;
  writeKnownFailures?: string;
  strict?: boolean;
  format: "text" | "json" | "junit";
  output?: string;
  encoding?: string;
}

/** The cases that were never asked all fail alike, so the summary speaks for them. */
function isShown({ status, cause }: Verdict): boolean {
  return status === "failed" && cause !== "abandoned";
}

const FORMATS: Readonly<Record<VerifyOptions["format"], (report: Report) => string>> = {
  text: (report) => report.verdicts.filter(isShown).map(failureText).join("") + summaryText(report),
  json: jsonReport,
  junit: junitReport,
};

async function selectCases(paths: readonly string[], options: VerifyOptions): Promise<Case[]> {
  const suite = await readSuite(paths, options.encoding);
  if (suite.length === 0) throw new UsageError(`there is no case in ${paths.join(", ")}`);
  const cases = suite.filter((testCase) => passesFilters(testCase, options));
  if (cases.length > 0) return cases;
  throw new UsageError(
    `the filters leave none of the ${suite.length} cases; a pattern such as 'core-*' must match the whole name`,
  );
}

async function askPort(request: JsonObject): Promise<PeerOutcome> {
  const { answer } = await import("../../protocol/answer");
  try {
    return { response: answer(request) };
  } catch (error) {
    return { fault: "crash", detail: `internal error: ${(error as Error).message}` };
  }
}

async function run(
  cases: readonly Case[],
  options: VerifyOptions,
  onVerdict: (verdict: Verdict) => void,
): Promise<Report> {
  const { knownFailures, encoding, against, timeout } = options;
  const known =
    knownFailures === undefined ? new KnownFailures() : await KnownFailures.read(knownFailures, encoding);
  const peer = against === undefined ? undefined : new CommandPeer(against, timeout);
  const askedAhead = peer && cases.map(({ request }) => peer.ask(request));
  const verdicts: Verdict[] = [];
  try {
    for (const [index, testCase] of cases.entries()) {
      const outcome = await (askedAhead?.[index] ?? askPort(testCase.request));
      verdicts.push(known.excuse(judge(testCase, outcome, options)));
      onVerdict(verdicts[index]);
    }
  } finally {
    await peer?.close();
  }
  return { verdicts, nowPassing: known.nowPassing(verdicts), restarts: peer?.restarts ?? 0 };
}

/** Checks the cases of these files, reports on them, and says whether the run is a success. */
export async function verify(paths: readonly string[], options: VerifyOptions): Promise<boolean> {
  const { format, output, writeKnownFailures } = options;
  const printsText = format === "text" || output !== undefined;
  const report = await run(await selectCases(paths, options), options, (verdict) => {
    if (printsText && isShown(verdict)) process.stdout.write(failureText(verdict));
  });
  await writePaced(process.stdout, printsText ? summaryText(report) : FORMATS[format](report));
  if (output !== undefined) await writeText(output, FORMATS[format](report));
  if (writeKnownFailures !== undefined) await writeText(writeKnownFailures, listFailures(report.verdicts));
  const { failed, unsupported } = tally(report.verdicts);
  return failed === 0 && !(options.strict && unsupported + report.nowPassing.length > 0);
}
