import { runFile, type RunResult } from "../script/run";
import { TLG_LINE_WIDTH, normalizeTlg } from "../script/tlg";
import { ENGINE_NAMES } from "../tex/engine";
import { UsageError } from "../tex/errors";
import { LIMITS } from "../tex/limits";
import { requireChoice, type L3RegexOptions } from "./options";
import type { SearchListener } from "../script/searches";

export type { RunResult };

export interface RunOptions extends Pick<L3RegexOptions, "engine" | "release" | "limits"> {
  /** The value of `\jobname`: by default `texput`. */
  readonly jobName?: string;
  /** Where TeX breaks the lines that it prints: by default 79. */
  readonly lineWidth?: number;
  /** The seconds after which the run counts as an endless loop: by default 5. */
  readonly timeLimit?: number;
  /** @internal Hears each search of l3regex. */
  readonly onSearch?: SearchListener;
}

/** Runs the text of a .tex file. Whatever goes wrong in it is in the result; only a bad option throws. */
export function runDocument(source: string, options: RunOptions = {}): RunResult {
  const { engine, release, limits, jobName, lineWidth, timeLimit, onSearch } = options;
  if (typeof source !== "string") throw new UsageError("source: expected the text of a file, as a string");
  if (jobName !== undefined && typeof jobName !== "string")
    throw new UsageError("jobName: expected a string");
  requireChoice("engine", engine, ENGINE_NAMES);
  requireChoice("limits", limits, LIMITS);
  if (lineWidth !== undefined && !(Number.isInteger(lineWidth) && lineWidth > 0))
    throw new UsageError("lineWidth: expected a positive integer");
  if (timeLimit !== undefined && !(timeLimit > 0))
    throw new UsageError("timeLimit: expected a positive number of seconds");
  return runFile(source, { engine, release, limits, jobName, lineWidth, timeLimit, onSearch });
}

/** Runs the text of an l3build test, a .lvt file. `tlg` is its log as l3build normalises it. */
export function runRegressionTest(
  source: string,
  options: RunOptions = {},
): RunResult & { readonly tlg: string } {
  const result = runDocument(source, { ...options, lineWidth: options.lineWidth ?? TLG_LINE_WIDTH });
  return { ...result, tlg: normalizeTlg(result.log, options.engine) };
}
