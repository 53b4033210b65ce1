import { counted } from "../../advice/words";
import { DEFAULT_RELEASE } from "../../l3regex/releases";
import { LATEX_FUNCTIONS } from "../../protocol/latex-functions";
import { printable } from "../../tex/print";
import { abridged, abridgedJson } from "./difference";
import { releaseOf } from "./filter";
import type { Verdict } from "./judge";
import { isSuccess, requestLines, tally, type Report } from "./report";
import { nextStep, stepOf, wasAsked, type Step } from "./rules";
import { featureRows, tables } from "./tables";

/** With the tables, these keep the short report within 150 lines. */
const SHORT = { cases: 5, linesPerCase: 11, linesOfRequest: 6, reasons: 5, listed: 4 };
const COMPLETE: typeof SHORT = {
  cases: Infinity,
  linesPerCase: Infinity,
  linesOfRequest: Infinity,
  reasons: Infinity,
  listed: Infinity,
};
/** Fewer cases are quicker to read than a table of them. */
const LEAST_CASES_FOR_TABLES = 20;
const MAX_REASON_LENGTH = 200;

/** The commonest first. */
function groups(verdicts: readonly Verdict[], keyOf: (verdict: Verdict) => string): [string, Verdict[]][] {
  const byKey = new Map<string, Verdict[]>();
  for (const verdict of verdicts) {
    const key = keyOf(verdict);
    if (!byKey.get(key)?.push(verdict)) byKey.set(key, [verdict]);
  }
  return [...byKey].sort(([, a], [, b]) => b.length - a.length);
}

function cut(lines: readonly string[], most: number): string[] {
  return lines.length <= most
    ? [...lines]
    : [...lines.slice(0, most - 1), `  … ${lines.length - most + 1} more lines`];
}

function reasons(verdicts: readonly Verdict[], most: number): string[] {
  const unsupported = verdicts.filter(({ status }) => status === "unsupported");
  const all = groups(unsupported, ({ detail }) =>
    abridged(detail[0].replace(/\s+/g, " "), MAX_REASON_LENGTH),
  );
  const lines = all.slice(0, most).map(([reason, { length }]) => `${String(length).padStart(7)}  ${reason}`);
  const heading = all.length > most ? `The commonest of ${all.length} reasons` : "The reasons";
  return all.length === 0 ? [] : [`${heading} for "unsupported":`, ...lines, ""];
}

/** The shortest failure of each kind, and then, if there is room, those that have other features. */
function shortest(failures: readonly Verdict[], most: number): readonly Verdict[] {
  if (failures.length <= most) return failures;
  const lengths = new Map(
    failures.map((each) => [each, JSON.stringify({ ...each.testCase.request, id: 0 }).length]),
  );
  const byLength = failures.toSorted((a, b) => Number(lengths.get(a)) - Number(lengths.get(b)));
  const shortest = groups(byLength, ({ kind = "" }) => kind).map(([, [first]]) => first);
  const others = new Set(
    groups(byLength, ({ kind, testCase }) => `${kind} ${testCase.features()}`).map(([, [first]]) => first),
  );
  return [...new Set([...shortest, ...byLength.filter((each) => others.has(each))])].slice(0, most);
}

/** The earliest rules, and then the shortest of the other cases. */
function examples(failures: readonly Verdict[], most: number): Verdict[] {
  const isRule = ({ testCase }: Verdict): boolean => stepOf(testCase) !== undefined;
  const rules = failures.filter(isRule).slice(0, most);
  return [
    ...rules,
    ...shortest(
      failures.filter((each) => !isRule(each)),
      most - rules.length,
    ),
  ];
}

function caseLines({ testCase, status, detail }: Verdict, most: typeof SHORT): string[] {
  const { name, file, line, expect } = testCase;
  const indented = (lines: readonly string[]): string[] =>
    lines.flatMap((each) => each.split("\n")).map((each) => `  ${each}`);
  const isMissing = status === "unsupported";
  const head = [
    `${isMissing ? "TODO" : "FAIL"} ${name} (${file}:${line})`,
    ...cut(indented(requestLines(testCase)), most.linesOfRequest),
  ];
  const body = indented(isMissing ? [`expected: ${abridgedJson(expect)}`] : detail);
  return [...cut([...head, ...body], most.linesPerCase), ""];
}

function stepLine({ name, status, rules }: Step): string {
  const count = rules.filter((each) => each.status === status).length;
  const title = Object.hasOwn(LATEX_FUNCTIONS, name) ? `the op ${name}` : name;
  return `Build next: ${title} (${count} of ${counted(rules.length, "rule")} ${status}, in ${rules[0].testCase.file})`;
}

/** Where no rule fails, the table is all that there is to go by. */
function advice(verdicts: readonly Verdict[], step: Step | undefined, hasTables: boolean): string[] {
  const isUnexplained = hasTables && step?.status !== "failed" && tally(verdicts).failed > 0;
  const suspect = isUnexplained ? featureRows(verdicts)[0].name : "none";
  return [
    ...(suspect === "none"
      ? []
      : [`Look at ${suspect}: of all features, it goes with the failures most closely.`]),
    ...(step === undefined ? [] : [stepLine(step)]),
  ];
}

/** Other releases differ on purpose, so their cases must not blur the picture of the default one. */
function byRelease(verdicts: readonly Verdict[]): [main: readonly Verdict[], others: readonly Verdict[]] {
  const isMain = ({ testCase }: Verdict): boolean => releaseOf(testCase) === DEFAULT_RELEASE;
  return verdicts.some(isMain)
    ? [verdicts.filter(isMain), verdicts.filter((each) => !isMain(each))]
    : [verdicts, []];
}

function score(verdicts: readonly Verdict[]): string {
  const { total, passed, failed, knownFailure, unsupported } = tally(verdicts);
  return [
    `${passed} of ${total} cases conform`,
    failed > 0 && `${failed} failed`,
    knownFailure > 0 && counted(knownFailure, "known failure"),
    unsupported > 0 && `${unsupported} unsupported`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** Its last line is the score. */
export function textReport(report: Report, isComplete: boolean): string {
  const { verdicts, nowPassing, restarts, unreadable } = report;
  const most = isComplete ? COMPLETE : SHORT;
  // The cases that were never asked all fail alike, so one line speaks for them.
  const abandoned = verdicts.filter((each) => !wasAsked(each));
  const [main, others] = byRelease(verdicts.filter(wasAsked));
  const [failures, otherFailures] = [main, others].map((each) =>
    each.filter(({ status }) => status === "failed"),
  );
  const shown = examples(failures, most.cases);
  const shownApart = examples(otherFailures, most.cases - (isComplete ? 0 : shown.length));
  const failureCount = failures.length + otherFailures.length;
  const step = nextStep(main);
  const missing =
    failureCount > 0 ? [] : (step?.rules ?? []).filter(({ status }) => status === "unsupported");
  const isDetailed = isComplete || !isSuccess(report);
  const hasTables = isDetailed && main.length >= LEAST_CASES_FOR_TABLES;
  const headline = advice(main, step, hasTables);
  const lines = [
    ...(headline.length > 0 ? [...headline, ""] : []),
    ...[...shown, ...missing.slice(0, most.cases)].flatMap((each) => caseLines(each, most)),
    ...(hasTables ? tables(main) : []),
    ...(isDetailed ? reasons(main, most.reasons) : []),
    isDetailed &&
      others.length > 0 &&
      `Apart from these, in releases other than ${DEFAULT_RELEASE}: ${score(others)}.`,
    ...shownApart.flatMap((each) => caseLines(each, most)),
    shown.length + shownApart.length < failureCount &&
      `Of ${failureCount} failures, the earliest rules and the shortest cases are shown. --all prints every one.`,
    ...cut(
      nowPassing.map((entry) => `Listed as a known failure, but now passes: ${entry}`),
      most.listed,
    ),
    ...(abandoned.length > 0
      ? cut(
          `${counted(abandoned.length, "case")} ${abandoned[0].detail.join("\n  ")}`.split("\n"),
          2 * most.listed,
        )
      : []),
    restarts > 0 &&
      `The program was stopped ${counted(restarts, "time")} after a crash, a time-out or stray output.`,
    unreadable > 0 && `Left out ${counted(unreadable, "case")} whose source TeX cannot read as tokens.`,
    verdicts.every(({ status }) => status === "unsupported") &&
      "Nothing was checked: every case is unsupported.",
    // The top of a long report has left the screen.
    ...(hasTables ? headline : []),
    score(verdicts),
  ];
  return `${printable(lines.filter((line) => line !== false).join("\n"))}\n`;
}
