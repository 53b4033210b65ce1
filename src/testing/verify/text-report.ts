import { counted } from "../../debugger/recording/words";
import { LATEX_FUNCTIONS } from "../../protocol/latex-functions";
import { printable } from "../../tex/print";
import { abridged } from "./difference";
import { FEATURES } from "./features";
import type { Verdict } from "./judge";
import { explanation, isSuccess, tally, type Report } from "./report";

/** With the tables, these keep the short report within 150 lines. */
const SHORT = { failures: 5, linesPerFailure: 13, reasons: 5, listed: 5 };
const COMPLETE = { failures: Infinity, linesPerFailure: Infinity, reasons: Infinity, listed: Infinity };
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

function table(
  title: string,
  names: readonly string[],
  verdicts: readonly Verdict[],
  namesOf: (verdict: Verdict) => readonly unknown[],
): string[] {
  const row = (name: string, cells: readonly (string | number)[]): string =>
    name.padEnd(22) + cells.map((cell, index) => String(cell).padStart(index === 3 ? 13 : 9)).join("");
  const rows = names.flatMap((name) => {
    const { total, passed, failed, knownFailure, unsupported } = tally(
      verdicts.filter((each) => namesOf(each).includes(name)),
    );
    const share = `${Math.floor((100 * passed) / total)}%`;
    return total === 0 ? [] : [row(name, [total, passed, failed + knownFailure, unsupported, share])];
  });
  return [row(title, ["cases", "conform", "fail", "unsupported", "share"]), ...rows, ""];
}

function tables(verdicts: readonly Verdict[]): string[] {
  return [
    ...table("feature", ["none", ...FEATURES], verdicts, ({ testCase }) => {
      const features = testCase.features();
      return features.length > 0 ? features : ["none"];
    }),
    ...table("op", Object.keys(LATEX_FUNCTIONS), verdicts, ({ testCase }) => [testCase.request.op]),
  ];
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
function examples(failures: readonly Verdict[], most: number): readonly Verdict[] {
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

function failureLines(verdict: Verdict): string[] {
  const { name, file, line } = verdict.testCase;
  return [`FAIL ${name} (${file}:${line})`, ...explanation(verdict)].join("\n  ").split("\n");
}

function score({ verdicts }: Report): string {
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
  const abandoned = verdicts.filter(({ cause }) => cause === "abandoned");
  const failures = verdicts.filter(({ status, cause }) => status === "failed" && cause !== "abandoned");
  const shown = examples(failures, most.failures);
  const isDetailed = isComplete || !isSuccess(report);
  const lines = [
    ...(isDetailed && verdicts.length >= LEAST_CASES_FOR_TABLES ? tables(verdicts) : []),
    ...(isDetailed ? reasons(verdicts, most.reasons) : []),
    ...shown.flatMap((each) => [...cut(failureLines(each), most.linesPerFailure), ""]),
    shown.length < failures.length &&
      `These are the shortest of ${failures.length} failures, of different kinds. --all prints every one.`,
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
    score(report),
  ];
  return `${printable(lines.filter((line) => line !== false).join("\n"))}\n`;
}
