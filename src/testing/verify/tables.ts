import { LATEX_FUNCTIONS } from "../../protocol/latex-functions";
import { FEATURES } from "./features";
import type { Verdict } from "./judge";
import { tally, type Tally } from "./report";

interface Row extends Tally {
  readonly name: string;
}

function failures({ failed, knownFailure }: Tally): number {
  return failed + knownFailure;
}

/** As if so many more had passed, so that one failure in one answered case does not lead. */
const BENEFIT_OF_DOUBT = 20;

/** The fail rate times the failures, as in Ochiai's measure: a wrong feature has most of them. */
function suspicion(row: Row): number {
  return failures(row) ** 2 / (row.total - row.unsupported + BENEFIT_OF_DOUBT);
}

/** The worst first: by what fails, and then by what is unsupported. */
function rows(
  names: readonly string[],
  verdicts: readonly Verdict[],
  namesOf: (verdict: Verdict) => readonly unknown[],
): Row[] {
  return names
    .map((name) => ({ name, ...tally(verdicts.filter((each) => namesOf(each).includes(name))) }))
    .filter(({ total }) => total > 0)
    .sort((a, b) => suspicion(b) - suspicion(a) || b.unsupported / b.total - a.unsupported / a.total);
}

export function featureRows(verdicts: readonly Verdict[]): Row[] {
  return rows(["none", ...FEATURES], verdicts, ({ testCase }) => {
    const features = testCase.features();
    return features.length > 0 ? features : ["none"];
  });
}

function table(title: string, rows: readonly Row[]): string[] {
  const line = (name: string, cells: readonly (string | number)[]): string =>
    name.padEnd(22) + cells.map((cell, index) => String(cell).padStart(index < 3 ? 9 : 13)).join("");
  const share = (row: Row): string =>
    row.unsupported === row.total
      ? "-"
      : `${Math.ceil((100 * failures(row)) / (row.total - row.unsupported))}%`;
  return [
    line(title, ["cases", "conform", "fail", "unsupported", "fail rate"]),
    ...rows.map((row) => line(row.name, [row.total, row.passed, failures(row), row.unsupported, share(row)])),
  ];
}

export function tables(verdicts: readonly Verdict[]): string[] {
  const opRows = rows(Object.keys(LATEX_FUNCTIONS), verdicts, ({ testCase }) => [testCase.request.op]);
  const features = featureRows(verdicts);
  // Most cases have several features, so one that is wrong gives the others a fail rate too.
  const [worst, all] = [failures(features[0]), failures(tally(verdicts))];
  const verdict = `${worst} of the ${all} failures are among the cases of the first row.`;
  return [...table("feature", features), ...(all > 1 ? [verdict] : []), "", ...table("op", opRows), ""];
}
