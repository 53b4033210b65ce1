import { latex, native, port, re2js } from "./contenders";
import { printTable, type Measurement } from "./timing";
import { PROSE_WORKLOADS, otherWorkloads, type Workload } from "./workloads";

function formatTime(measurement: Measurement | undefined): string {
  return measurement === undefined ? "–" : String(Number(measurement.milliseconds.toPrecision(3)));
}

function compare(workload: Workload, withTex: boolean): { row: string[]; speedup: number } {
  const [pdftex, luatex] = ["pdflatex", "lualatex"].map((program) =>
    withTex ? latex(program, workload) : undefined,
  );
  const ours = port(workload);
  const all = [ours, pdftex, luatex, re2js(workload), native(workload)];
  if (all.some((each) => each !== undefined && each.count !== ours.count)) {
    throw new Error(`the counts differ on "${workload.name}": ${all.map((each) => each?.count).join(", ")}`);
  }
  const speedup = (pdftex?.milliseconds ?? NaN) / ours.milliseconds;
  const times = all.map(formatTime);
  return {
    row: [workload.name, String(ours.count), ...times, pdftex ? `${Math.round(speedup)}×` : "–"],
    speedup,
  };
}

/** The port beside TeX and two other engines, in milliseconds. */
export function benchSpeed(withTex: boolean): void {
  const onProse = PROSE_WORKLOADS.map((workload) => compare(workload, withTex));
  const others = otherWorkloads().map((workload) => compare(workload, withTex));
  const header = ["workload (ms)", "count", "port", "pdfTeX", "LuaTeX", "re2js", "RegExp", "pdfTeX / port"];
  printTable(
    header,
    [...onProse, ...others].map(({ row }) => row),
  );
  const mean = Math.exp(onProse.reduce((sum, { speedup }) => sum + Math.log(speedup), 0) / onProse.length);
  if (!Number.isNaN(mean))
    console.log(`Geometric mean of the first six: ${Math.round(mean)} times pdfTeX's speed.\n`);
}
