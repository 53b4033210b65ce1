import { firstCall, latex, native, port, re2js } from "./contenders";
import { printTable, type Measurement } from "./timing";
import { EXPONENTIAL, PROSE_WORKLOADS, otherWorkloads, type Workload } from "./workloads";

function formatTime(measurement: Measurement | undefined): string {
  return measurement === undefined ? "–" : String(Number(measurement.milliseconds.toPrecision(3)));
}

interface Comparison {
  readonly name: string;
  readonly times: string[];
  /** Over pdfTeX: of the port alone, of the first call, and warm. */
  readonly speedups: number[];
}

function compare(workload: Workload, withTex: boolean): Comparison {
  const [pdftex, luatex] = ["pdflatex", "lualatex"].map((program) =>
    withTex ? latex(program, workload) : undefined,
  );
  const ours = [port(workload, false), firstCall(workload), port(workload, true)];
  const all = [...ours, pdftex, luatex, re2js(workload), native(workload)];
  if (all.some((each) => each !== undefined && each.count !== ours[0].count)) {
    throw new Error(`the counts differ on "${workload.name}": ${all.map((each) => each?.count).join(", ")}`);
  }
  const speedups = ours.map(({ milliseconds }) => (pdftex?.milliseconds ?? NaN) / milliseconds);
  return { name: workload.name, times: all.map(formatTime), speedups };
}

/** The port beside TeX and two other engines, in milliseconds. */
export function benchSpeed(withTex: boolean): void {
  const onProse = PROSE_WORKLOADS.map((workload) => compare(workload, withTex));
  const all = [
    ...onProse,
    ...[...otherWorkloads(), EXPONENTIAL].map((workload) => compare(workload, withTex)),
  ];
  const ours = ["port alone", "first call", "warm"];
  printTable(
    ["ms", ...ours, "pdfTeX", "LuaTeX", "re2js", "RegExp"],
    all.map(({ name, times }) => [name, ...times]),
  );
  const means = ours.map((_, column) =>
    Math.exp(onProse.reduce((sum, { speedups }) => sum + Math.log(speedups[column]), 0) / onProse.length),
  );
  if (means.some(Number.isNaN)) return;
  printTable(
    ["times pdfTeX's speed", ...ours],
    [...all, { name: "geometric mean of the first six", speedups: means }].map(({ name, speedups }) => [
      name,
      ...speedups.map((speedup) => speedup.toFixed(0)),
    ]),
  );
}
