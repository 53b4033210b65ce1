import { closeSync, openSync, readSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, extname } from "node:path";
import { counted } from "../../debugger/recording/words";
import { ExitStatus } from "../../io/exit";
import { fileError } from "../../io/file-error";
import { writePaced, writeText } from "../../io/write";
import { LATEX_COMMANDS } from "../../protocol/latex-functions";
import { ENGINES, type EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { CallReader } from "./calls";
import { placeText } from "./describe";
import type { Entry } from "./log";
import { Replay } from "./replay";
import { runListening } from "./run";
import { errorText, summary } from "./summary";

export interface CaptureOptions {
  engine: EngineName;
  output?: string;
  pdf?: string;
  timeout: number;
}

const REDRAW_MILLISECONDS = 100;
const FATAL =
  /^(Emergency stop|TeX capacity exceeded|==> Fatal error|Interruption|job aborted|That makes 100)/;
const MISSING_FILE = /^(?:LaTeX Error: File|I can't find file) [`'](.*)'/;

/** As TeX does, it takes `paper` for `paper.tex`. */
function documentPath(given: string): string {
  const path =
    extname(given) !== ".tex" && statSync(`${given}.tex`, { throwIfNoEntry: false }) ? `${given}.tex` : given;
  try {
    const file = openSync(path, "r");
    readSync(file, Buffer.alloc(1));
    closeSync(file);
  } catch (error) {
    throw fileError("read", path, error);
  }
  if (/["$\p{Cc}]/u.test(basename(path)))
    throw new UsageError(`TeX cannot open ${path}: its name has a ", a $ or a control character`);
  return path;
}

function checkTarget(option: string, target: string | undefined, document: string): void {
  const [a, b] = [target ?? "", document].map((path) =>
    statSync(path, { throwIfNoEntry: false, bigint: true }),
  );
  if (a && b && a.ino === b.ino && a.dev === b.dev)
    throw new UsageError(`${option} would overwrite the document`);
}

/** One line on a terminal, which is drawn over. The total is not known, so it is no bar. */
function progressLine(command: string, replay: Replay): () => void {
  const start = performance.now();
  let drawn = -Infinity;
  return () => {
    if (!process.stderr.isTTY || performance.now() - drawn < REDRAW_MILLISECONDS) return;
    drawn = performance.now();
    const last = replay.calls.at(-1)?.testCase.where;
    const figures = `${Math.round((drawn - start) / 1000)} s, ${counted(replay.calls.length, "call")}`;
    const line = `${command}: ${figures}${last ? `, at ${placeText(last)}` : ""}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  };
}

/** Why LaTeX gave up, if it did. */
function fatalCause(errors: readonly Entry[]): string | undefined {
  const index = errors.findIndex(({ value }) => FATAL.test(value));
  if (index < 0) return undefined;
  if (errors.some(({ value }) => value.startsWith("job aborted"))) return "it came to no \\end{document}";
  // An emergency stop follows the error that TeX could not get past.
  const error = errors[errors[index].value.startsWith("Emergency") ? Math.max(0, index - 1) : index];
  const missing = MISSING_FILE.exec(error.value)?.[1];
  if (missing === undefined) return errorText(error);
  const kind = { ".sty": "package", ".cls": "class" }[extname(missing)];
  return kind === undefined
    ? `it cannot find the file ${missing}`
    : `the ${kind} ${missing} is not installed, nor is it beside the document`;
}

/** Gives the exit status. */
export async function capture(given: string, options: CaptureOptions): Promise<number> {
  const path = documentPath(given);
  checkTarget("--output", options.output, path);
  checkTarget("--pdf", options.pdf, path);
  const [engine, command] = [ENGINES[options.engine], LATEX_COMMANDS[options.engine]];
  const replay = new Replay();
  const reader = new CallReader(engine, (call) => replay.add(call));
  const { seconds, stopped, pdf } = await runListening(path, {
    ...{ engine, timeout: options.timeout, wantsPdf: options.pdf !== undefined },
    onEntry: (entry) => reader.add(entry),
    onProgress: progressLine(command, replay),
  }).finally(() => process.stderr.isTTY && process.stderr.write("\r\x1b[K"));
  reader.finish();

  const cause = stopped ?? fatalCause(reader.errors);
  const differs = replay.calls.some(({ difference }) => difference.length > 0);
  // Before any output: a reader that closes the pipe ends the process.
  process.exitCode = differs ? ExitStatus.negative : ExitStatus.success;
  if ((cause ?? replay.refusal) !== undefined) process.exitCode = ExitStatus.error;
  const errors = reader.errors.filter(({ value }) => !FATAL.test(value));
  const report = summary(replay, errors, `${command} (l3kernel ${reader.release ?? "unknown"})`, seconds);
  const lines = (): string => replay.calls.map(({ testCase }) => `${JSON.stringify(testCase)}\n`).join("");
  try {
    if (options.output === "-") await writePaced(process.stdout, lines());
    else if (options.output !== undefined) await writeText(options.output, lines());
    if (options.pdf !== undefined) await savePdf(options.pdf, pdf);
  } finally {
    (options.output === "-" ? process.stderr : process.stdout).write(report);
    if (cause !== undefined)
      process.stderr.write(`l3regex: ${command} did not finish the document: ${cause}\n`);
  }
  return process.exitCode;
}

async function savePdf(path: string, pdf: Buffer | undefined): Promise<void> {
  if (pdf === undefined) return void process.stderr.write("l3regex: LaTeX made no PDF\n");
  await writeFile(path, pdf).catch((error: unknown) => Promise.reject(fileError("write", path, error)));
}
