import { answer } from "../../protocol/answer";
import { UsageError } from "../../tex/errors";
import type { JsonObject } from "../../io/json-lines";
import { outliveReader, writeText } from "../../io/write";
import { ProgressBar } from "../fuzz/progress";
import { withTokenLists } from "./texts";
import { CommandPeer, type PeerOutcome } from "./command-peer";
import { featureFilter, type FeatureFilters } from "./features";
import { passesFilters, type Filters } from "./filter";
import { judge, type ComparisonOptions, type Verdict } from "./judge";
import { junitReport } from "./junit";
import { KnownFailures, listFailures } from "./known-failures";
import { isSuccess, jsonReport, type Report } from "./report";
import { readSuite, type Case } from "./suite";
import { textReport } from "./text-report";

export interface VerifyOptions extends Filters, FeatureFilters, ComparisonOptions {
  against?: string;
  timeout?: number;
  knownFailures?: string;
  writeKnownFailures?: string;
  strict?: boolean;
  all?: boolean;
  send?: "tokens" | "given";
  format: "text" | "json" | "junit";
  output?: string;
  encoding?: string;
}

const FORMATS: Readonly<Record<VerifyOptions["format"], (report: Report) => string>> = {
  text: (report) => textReport(report, true),
  json: jsonReport,
  junit: junitReport,
};

async function selectCases(paths: readonly string[], options: VerifyOptions): Promise<Case[]> {
  const hasFeatures = featureFilter(options);
  const suite = await readSuite(paths, options.encoding);
  if (suite.length === 0) throw new UsageError(`there is no case in ${paths.join(", ")}`);
  const cases = suite.filter(
    (testCase) => passesFilters(testCase, options) && hasFeatures(testCase.features),
  );
  if (cases.length > 0) return cases;
  throw new UsageError(
    `the filters leave none of the ${suite.length} cases; a pattern such as 'core-*' must match the whole name`,
  );
}

function sentAsTokens(cases: readonly Case[]): Case[] {
  const sent = cases.flatMap((testCase) => {
    const request = withTokenLists(testCase.request);
    return request === undefined ? [] : [{ ...testCase, request, given: testCase.request }];
  });
  if (sent.length > 0) return sent;
  throw new UsageError("--send tokens leaves no case: each has source that TeX cannot read");
}

function askPort(request: JsonObject): PeerOutcome {
  try {
    return { response: answer(request) };
  } catch (error) {
    return { fault: "crash", detail: `internal error: ${(error as Error).message}` };
  }
}

async function run(selected: readonly Case[], options: VerifyOptions): Promise<Report> {
  const { knownFailures, encoding, against, timeout } = options;
  const known =
    knownFailures === undefined ? new KnownFailures() : await KnownFailures.read(knownFailures, encoding);
  const cases = options.send === "tokens" ? sentAsTokens(selected) : selected;
  const peer = against === undefined ? undefined : new CommandPeer(against, timeout);
  const askedAhead = peer && cases.map(({ request }) => peer.ask(request));
  const verdicts: Verdict[] = [];
  const progress = new ProgressBar(process.stderr, cases.length);
  try {
    for (const [index, testCase] of cases.entries()) {
      const outcome = await (askedAhead?.[index] ?? askPort(testCase.request));
      verdicts.push(known.excuse(judge(testCase, outcome, options)));
      progress.update(index + 1);
    }
  } finally {
    progress.clear();
    await peer?.close();
  }
  return {
    verdicts,
    nowPassing: known.nowPassing(verdicts),
    restarts: peer?.restarts ?? 0,
    unreadable: selected.length - cases.length,
    isStrict: options.strict === true,
  };
}

/** Checks the cases of these files, reports on them, and says whether the run is a success. */
export async function verify(paths: readonly string[], options: VerifyOptions): Promise<boolean> {
  const { format, output, writeKnownFailures } = options;
  const print = outliveReader();
  const report = await run(await selectCases(paths, options), options);
  const printsText = format === "text" || output !== undefined;
  await print(printsText ? textReport(report, options.all === true) : FORMATS[format](report));
  if (output !== undefined) await writeText(output, FORMATS[format](report));
  if (writeKnownFailures !== undefined) await writeText(writeKnownFailures, listFailures(report.verdicts));
  return isSuccess(report);
}
