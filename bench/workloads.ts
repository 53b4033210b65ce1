import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { coinTosses, prose } from "./prose";

export interface Workload {
  readonly name: string;
  readonly op: "count" | "extractAll" | "split" | "replaceAll";
  readonly regex: string;
  readonly replacement?: string;
  /** The same search in JavaScript's syntax, where it can be said there. */
  readonly plain?: { readonly regex: string; readonly replacement?: string };
  /** Calls take them in turn, so that none has the subject of the call before. TeX is given the first. */
  readonly subjects: readonly string[];
  /** How many calls make one run. */
  readonly calls: number;
}

const r = String.raw;
const SUBJECTS = 32;
const onProse = { subjects: Array.from({ length: SUBJECTS }, (_, seed) => prose(8000, seed)), calls: 1 };

/** The speed that we quote is the geometric mean over these. */
export const PROSE_WORKLOADS: readonly Workload[] = [
  { name: "count words", op: "count", regex: r`\w+`, plain: { regex: r`\w+` }, ...onProse },
  { name: "count a literal", op: "count", regex: "engine", plain: { regex: "engine" }, ...onProse },
  {
    name: "extract three groups",
    op: "extractAll",
    regex: r`(\w+)\ (of|the|to)\ (\w+)`,
    plain: { regex: r`(\w+) (of|the|to) (\w+)` },
    ...onProse,
  },
  { name: "split", op: "split", regex: r`[,.]\s*`, plain: { regex: r`[,.]\s*` }, ...onProse },
  {
    name: "count nested stars",
    op: "count",
    regex: r`(\w*)*\d\d\d`,
    plain: { regex: r`(\w*)*\d\d\d` },
    ...onProse,
  },
  {
    name: "replace words",
    op: "replaceAll",
    regex: r`\w+`,
    replacement: r`\c{emph}\cB\{\0\cE\}`,
    plain: { regex: r`\w+`, replacement: r`\emph{$&}` },
    ...onProse,
  },
];

/** The text, each time with more letters before it. */
function variations(text: string): string[] {
  return Array.from({ length: SUBJECTS }, (_, index) => "x".repeat(index) + text);
}

function latexSourceWorkloads(): Workload[] {
  const path = spawnSync("kpsewhich", ["sample2e.tex"], { encoding: "utf8" }).stdout?.trim();
  if (!path) return [];
  const regex = r`\c{begin|end|e?m(ph|box)|.*section}\cB.\cL.+\cE.|\cM.[^\cM.]+\cM.`;
  return [
    {
      name: "commands in sample2e.tex",
      op: "count",
      regex,
      subjects: variations(readFileSync(path, "utf8")),
      calls: 1,
    },
  ];
}

export function otherWorkloads(): Workload[] {
  const date = r`(\d{4})-(\d\d)-(\d\d)`;
  return [
    ...latexSourceWorkloads(),
    {
      name: "a literal in 35,000 tokens",
      op: "count",
      regex: "Program",
      plain: { regex: "Program" },
      subjects: onProse.subjects.map((_, seed) => prose(35_000, seed).replace(/paragraph/g, "Program")),
      calls: 1,
    },
    {
      name: "100 short calls",
      op: "extractAll",
      regex: date,
      plain: { regex: date },
      subjects: Array.from({ length: SUBJECTS }, (_, index) => `on ${2024 - index}-01-04`),
      calls: 100,
    },
  ];
}

/** Nearly every token leads to a new list of threads, so that the memo's table fills up. */
export const EXPONENTIAL: Workload = {
  name: "[ab]*a[ab]{20}",
  op: "count",
  regex: "[ab]*a[ab]{20}",
  subjects: onProse.subjects.map((_, seed) => coinTosses(8000, seed)),
  calls: 1,
};
