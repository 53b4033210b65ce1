// Large inputs, each in a process of its own with a 1 GiB heap.
import { execFileSync } from "node:child_process";
import { L3Regex } from "../src/api/l3regex";
import { Derailment } from "../src/tex/errors";
import { prose } from "./prose";
import { median, millisecondsOf, printTable } from "./timing";

const r = String.raw;
const SIZES = [300_000, 3_000_000];
const RUNS = 5;

/** Each returns a short account of its outcome. */
const TASKS: Readonly<Record<string, (tex: L3Regex, subject: string) => string>> = {
  count: (tex, subject) => `${tex.count(r`\w+`, subject).count} matches`,
  replace: (tex, subject) =>
    `${tex.replaceAll(r`\w+`, r`\c{emph}\cB\{\0\cE\}`, subject).tokens.length} tokens`,
  "((a{999}){999}){999}": (tex) => String(tex.match("((a{999}){999}){999}", "a")),
  "200,000 opening parentheses": (tex) => String(tex.match("(".repeat(200_000), "a")),
  "(a?){6000}b on aaab": (tex) => String(tex.match("(a?){6000}b", "aaab")),
};

interface Report {
  readonly outcome: string;
  readonly milliseconds: number;
  /** How much the peak of resident memory grew. */
  readonly megabytes: number;
}

/** What the child process does. Time and memory include tokenizing the subject. */
export function runSizeTask(name: string, size: number): void {
  const subject = "".padEnd(size, prose(10_000));
  const before = process.resourceUsage().maxRSS;
  let outcome = "";
  const milliseconds = millisecondsOf(() => {
    try {
      outcome = TASKS[name](new L3Regex({ limits: "none" }), subject);
    } catch (error) {
      if (!(error instanceof Derailment)) throw error;
      outcome = error.texError;
    }
  });
  const report: Report = {
    outcome,
    milliseconds,
    megabytes: (process.resourceUsage().maxRSS - before) / 1024,
  };
  console.log(JSON.stringify(report));
}

function measure(name: string, size: number): Report {
  const args = ["--max-old-space-size=1024", process.argv[1], "size-task", name, String(size)];
  const run = (): Report => JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })) as Report;
  const reports = Array.from({ length: RUNS }, run);
  return {
    outcome: reports[0].outcome,
    milliseconds: median(reports.map((report) => report.milliseconds)),
    megabytes: median(reports.map((report) => report.megabytes)),
  };
}

function cells({ outcome, milliseconds, megabytes }: Report): string[] {
  return [milliseconds.toFixed(0), megabytes.toFixed(0), outcome];
}

export function benchSize(): void {
  const [count, replace, ...extremes] = Object.keys(TASKS);
  const scaling = [count, replace].flatMap((name) => {
    const [small, large] = SIZES.map((size) => measure(name, size));
    const ratios = [large.milliseconds / small.milliseconds, large.megabytes / small.megabytes];
    return [
      [`${name}, 300,000 tokens`, ...cells(small)],
      [`${name}, 3,000,000 tokens`, ...cells(large)],
      [`${name}, ratio`, ...ratios.map((ratio) => `${ratio.toFixed(1)}×`), ""],
    ];
  });
  const rows = [...scaling, ...extremes.map((name) => [name, ...cells(measure(name, 0))])];
  printTable(['limits: "none"', "ms", "MiB", "outcome"], rows);
}
