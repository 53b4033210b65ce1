// The rules are a ladder: each file uses only what the files before it have shown. So the first file in which a
// rule fails names what is wrong, whatever else fails because of it.
import type { Verdict } from "./judge";
import type { Case } from "./suite";

export interface Step {
  /** A feature, an op or a family of ops. */
  readonly name: string;
  readonly status: "failed" | "unsupported";
  /** All its rules that were run. */
  readonly rules: readonly Verdict[];
}

/** For a rule, what it is a rule of. */
export function stepOf({ id }: Case): string | undefined {
  return /^rule-(.+)-\d+$/.exec(id)?.[1];
}

/** A case that was never sent says nothing of its features. */
export function wasAsked({ cause }: Verdict): boolean {
  return cause !== "abandoned";
}

/** What is wrong comes before what is missing. Known failures are passed over. */
export function nextStep(verdicts: readonly Verdict[]): Step | undefined {
  const rules = verdicts.filter((each) => wasAsked(each) && stepOf(each.testCase) !== undefined);
  for (const status of ["failed", "unsupported"] as const) {
    const first = rules.find((each) => each.status === status);
    const name = first && stepOf(first.testCase);
    if (name) return { name, status, rules: rules.filter(({ testCase }) => stepOf(testCase) === name) };
  }
  return undefined;
}
