import type { Edit, Range } from "../request";

/** The names of the findings that are neither hints nor LaTeX's messages. docs/check.md describes them. */
export const FINDING_NAMES = [
  "too-new",
  "undefined-function",
  "obsolete-package",
  "wrong-argument",
  "not-expandable",
  "runaway-argument",
] as const;

/** A finding, with its range in the code. */
export interface Fault extends Range {
  readonly severity: "error" | "warning";
  readonly name: string;
  readonly text: string;
  readonly rewrite?: string;
  /** The edits that make the rewrite, if it is certain. */
  readonly fix?: readonly Edit[];
}

export function fault(
  severity: Fault["severity"],
  name: string,
  { start, end }: Range,
  text: string,
  remedy: Pick<Fault, "rewrite" | "fix"> = {},
): Fault {
  return { severity, name, start, end, text, ...remedy };
}
