import { readText } from "../../io/read";
import { namesOf } from "./filter";
import type { Verdict } from "./judge";

/** The cases that are expected to fail. An entry `ID` covers the id in every release, and `ID@RELEASE` in one. */
export class KnownFailures {
  constructor(private readonly entries: ReadonlySet<string> = new Set()) {}

  /** One entry a line. A `#` at the start of a line or after a blank begins a comment. */
  static async read(path: string, encoding?: string): Promise<KnownFailures> {
    const lines = (await readText(path, encoding)).split("\n");
    return new KnownFailures(new Set(lines.map((line) => line.replace(/(^|\s)#.*/, "").trim())));
  }

  excuse(verdict: Verdict): Verdict {
    const isKnown =
      verdict.status === "failed" && namesOf(verdict.testCase).some((name) => this.entries.has(name));
    return isKnown ? { ...verdict, status: "knownFailure" } : verdict;
  }

  /** The entries that cover some case that ran, and only cases that passed. */
  nowPassing(verdicts: readonly Verdict[]): string[] {
    const passing = namesWhere(verdicts, ({ status }) => status === "passed");
    const others = namesWhere(verdicts, ({ status }) => status !== "passed");
    return [...this.entries].filter((entry) => passing.has(entry) && !others.has(entry));
  }
}

function namesWhere(verdicts: readonly Verdict[], test: (verdict: Verdict) => boolean): Set<string> {
  return new Set(verdicts.filter(test).flatMap(({ testCase }) => namesOf(testCase)));
}

/** The file that covers exactly the cases which failed. */
export function listFailures(verdicts: readonly Verdict[]): string {
  const fails = ({ cause }: Verdict): boolean => cause !== undefined;
  const others = namesWhere(verdicts, (verdict) => !fails(verdict));
  const entries = verdicts.filter(fails).map(({ testCase }) => {
    const [id, qualified] = namesOf(testCase);
    return `${others.has(id) ? qualified : testCase.name}\n`;
  });
  return [...new Set(entries)].join("");
}
