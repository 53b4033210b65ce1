import { statSync } from "node:fs";
import { basename, parse } from "node:path";
import { runDocument, runRegressionTest, type RunOptions, type RunResult } from "../../../api/run";
import { ExitStatus } from "../../../io/exit";
import { STANDARD_INPUT, inputName, readText } from "../../../io/read";
import type { View } from "../../../testing/documents/logs";
import { USE_CAPTURE } from "../../../script/run";
import { notify, writeText } from "../../../io/write";
import { UsageError } from "../../../tex/errors";
import type { CallFile } from "./calls";

export interface RunCommandOptions extends Pick<RunOptions, "engine" | "release" | "limits"> {
  readonly log?: boolean;
  readonly tlg?: boolean;
  readonly compare?: boolean;
  readonly calls?: string;
  readonly timeout?: number;
  readonly encoding?: string;
}

const STATUSES = {
  success: ExitStatus.success,
  error: ExitStatus.negative,
  unsupported: ExitStatus.error,
} as const;

function printRun(source: string, view: View, options: RunOptions): RunResult {
  if (view !== "tlg") {
    const result = runDocument(source, options);
    process.stdout.write(view === "log" ? result.log : result.output);
    return result;
  }
  const result = runRegressionTest(source, options);
  process.stdout.write(result.tlg);
  if (result.tlg === "")
    notify("the normalised log is empty: it begins at \\START, from regression-test.tex");
  return result;
}

async function callFile(path: string, target: string): Promise<CallFile> {
  if (target === STANDARD_INPUT)
    throw new UsageError("--calls needs a file: standard output has the run's own");
  const [source, existing] = [path, target].map((file) =>
    statSync(file, { throwIfNoEntry: false, bigint: true }),
  );
  if (source && source.ino === existing?.ino && source.dev === existing.dev)
    throw new UsageError("--calls would overwrite the document");
  return new (await import("./calls")).CallFile(path === STANDARD_INPUT ? inputName(path) : basename(path));
}

async function saveCalls(target: string, { lines }: CallFile): Promise<void> {
  await writeText(target, lines.join(""));
  notify(`saved ${lines.length} ${lines.length === 1 ? "call" : "calls"} in ${target}`);
}

/** Runs a file and prints its output. Gives the exit status. */
export async function run(path: string, options: RunCommandOptions): Promise<number> {
  const source = await readText(path, options.encoding);
  const view = options.tlg ? "tlg" : options.log ? "log" : "terminal";
  const { engine, release, limits, timeout: timeLimit } = options;
  const jobName = path === STANDARD_INPUT ? undefined : parse(path).name;
  const given = { engine, release, limits, timeLimit, jobName };
  const calls = options.calls === undefined ? undefined : await callFile(path, options.calls);
  const comparison = options.compare
    ? await (await import("../../../testing/documents/compare")).compareWithLatex(source, view, given)
    : undefined;
  const { status, unsupported, notices } = printRun(source, view, {
    ...given,
    release: comparison?.release ?? release,
    onSearch: calls?.add,
  });
  if (calls) await saveCalls(options.calls as string, calls);
  if (comparison) process.stdout.write(`\n${comparison.report}`);
  const at = (line: number): string => `${inputName(path)}, line ${line}`;
  for (const { text, line } of [...notices, ...(calls?.notices ?? [])]) notify(`${at(line)}: ${text}`);
  if (unsupported)
    notify(`${at(unsupported.line)}: the emulator lacks ${unsupported.feature}\n${USE_CAPTURE}`);
  if (comparison === undefined || unsupported) return STATUSES[status];
  return comparison.agrees ? ExitStatus.success : ExitStatus.negative;
}
