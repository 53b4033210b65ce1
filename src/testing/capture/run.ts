// Runs LaTeX once, in the copy of a project, and follows its log.
import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { join, parse } from "node:path";
import { setImmediate as yieldToEvents, setTimeout as sleep } from "node:timers/promises";
import { atExit } from "../../io/at-exit";
import { LatexUnavailable, cannotStart } from "../real-latex/installation";
import type { Document } from "./document";
import { fileNamer } from "./file-names";
import { LISTENER_FILE, listenerCode } from "./listener";
import { LogReader, type Entry } from "./log";
import { attempt, statsOf, type Scratch } from "./scratch";
import { DEBUG_SEARCHES, SearchReader } from "./searches";

export interface RunSettings {
  /** In seconds. */
  readonly timeout: number;
  readonly wantsPdf: boolean;
}

interface RunOptions extends RunSettings {
  readonly env: NodeJS.ProcessEnv;
  readonly allowsShellEscape: boolean;
  /** Has kpathsea tell on standard error which files it looks for. */
  readonly tellsSearches: boolean;
}

export interface Audience {
  onEntry(entry: Entry): void;
  /** Called every now and then while LaTeX runs. */
  onProgress(): void;
}

export interface RunEnd {
  readonly seconds: number;
  /** Why the process ended, unless it did so by itself. */
  readonly stopped?: string;
  /** While kpathsea tells its searches, pdfTeX aborts where it would end with an error, and cuts its log short. */
  readonly hasAborted: boolean;
  /** Whether its log ends as that of a whole run. */
  readonly hasClosed: boolean;
  readonly pdf?: Buffer;
  /** The files that it read, as TeX names them. */
  readonly read: readonly string[];
  /** The names that it looked for, with success or without. */
  readonly sought: ReadonlySet<string>;
}

const POLL_MILLISECONDS = 10;
/** An interrupted TeX closes its log, which holds the last calls. It is killed if it takes longer. */
const GRACE_MILLISECONDS = 2000;
const MAX_LOG_BYTES = 2 ** 30;
const CLOSING_WORDS = /Here is how much of|Output written on|No pages of output/i;

/** Hands on what each file gains, a byte a character, until `isOver` and all is read. */
async function follow(files: Map<number, (text: string) => void>, isOver: () => boolean): Promise<void> {
  const buffer = Buffer.alloc(2 ** 16);
  for (;;) {
    const wasOver = isOver();
    let gained = 0;
    for (const [file, onText] of files) {
      const length = fs.readSync(file, buffer);
      onText(buffer.toString("latin1", 0, length));
      gained += length;
    }
    if (gained === 0 && wasOver) return;
    await (gained === 0 ? sleep(POLL_MILLISECONDS) : yieldToEvents());
  }
}

/** Not one that an earlier run left, nor the start of one. */
function newPdf(path: string, before: fs.Stats | undefined): Buffer | undefined {
  const bytes = statsOf(path)?.mtimeMs === before?.mtimeMs ? undefined : attempt(() => fs.readFileSync(path));
  return bytes?.includes("%%EOF", -32) ? bytes : undefined;
}

function recordedInputs(path: string): string[] {
  const names = new Set(attempt(() => fs.readFileSync(path, "utf8"))?.match(/(?<=^INPUT ).*/gm));
  return [...names].filter((name) => !name.endsWith(LISTENER_FILE));
}

export async function runListening<Told extends Audience>(
  scratch: Scratch,
  document: Document,
  options: RunOptions,
  newAudience: () => Promise<Told>,
): Promise<[RunEnd, Told]> {
  const { command, engine } = document;
  const { base, dir, name } = parse(scratch.copyOf(document.path));
  const mark = `<${Math.random().toString(36).slice(2, 8)}>`;
  const [log, pdf, record] = ["log", "pdf", "fls"].map((extension) => join(dir, `${name}.${extension}`));
  const oldPdf = statsOf(pdf);
  for (const path of [log, record]) fs.rmSync(path, { force: true });
  fs.writeFileSync(join(dir, LISTENER_FILE), listenerCode(engine, base, mark));
  const logFile = fs.openSync(log, "w+");
  // A pipe would hold TeX up while this process is busy.
  const [errorSink, errorFile] = ["w", "r"].map((flag) => fs.openSync(scratch.spareFile, flag));

  const args = [
    ...["-interaction=nonstopmode", "-file-line-error", "-recorder"],
    options.allowsShellEscape ? "-shell-restricted" : "-no-shell-escape",
    ...(engine.name === "xetex" && !options.wantsPdf ? ["-no-pdf"] : []),
    ...[`-jobname=${name}`, `./${LISTENER_FILE}`],
  ];
  const env = { ...options.env, KPATHSEA_DEBUG: options.tellsSearches ? DEBUG_SEARCHES : "0" };
  const startTime = performance.now();
  // Nobody reads the terminal's copy of the log. What stops TeX before it has a log goes to standard error.
  const child = spawn(command, args, { cwd: dir, env, stdio: ["ignore", "ignore", errorSink] });
  const forget = atExit(() => child.kill("SIGKILL"));
  let seconds: number | undefined, stopped: string | undefined, failure: Error | undefined;
  const stop = (cause: string): void => {
    if (stopped !== undefined || seconds !== undefined) return;
    stopped = cause;
    child.kill("SIGINT");
    setTimeout(() => child.kill("SIGKILL"), GRACE_MILLISECONDS).unref();
  };
  const timer = setTimeout(
    stop,
    1000 * options.timeout,
    `it was still running after ${options.timeout} s; --timeout allows more`,
  );
  child.on("error", (error) => (failure = cannotStart(command, error)));
  child.on("close", (_, signal) => {
    seconds = (performance.now() - startTime) / 1000;
    if (signal !== null) stopped ??= `it was ended by ${signal}`;
  });
  try {
    const audience = await newAudience();
    const reader = new LogReader(mark, (entry) => audience.onEntry(entry), fileNamer(scratch, document.path));
    const searches = new SearchReader();
    let [size, tail] = [0, ""];
    const onLog = (text: string): void => {
      if ((size += text.length) + searches.size > MAX_LOG_BYTES) stop("its log grew beyond 1 GiB");
      reader.add(text);
      tail = (tail + text).slice(-(2 ** 12));
      audience.onProgress();
    };
    const files = new Map([[logFile, onLog]]).set(errorFile, (text) => searches.add(text));
    await follow(files, () => seconds !== undefined);
    reader.add("\n");
    if (failure !== undefined) throw failure;
    if (size === 0 && stopped === undefined)
      throw new LatexUnavailable(`${command} did not start: ${searches.complaints.trim()}`);
    const end = {
      ...{ seconds: seconds ?? 0, stopped, sought: searches.sought, read: recordedInputs(record) },
      ...{ hasAborted: child.signalCode === "SIGABRT", hasClosed: CLOSING_WORDS.test(tail) },
      pdf: options.wantsPdf ? newPdf(pdf, oldPdf) : undefined,
    };
    return [end, audience];
  } finally {
    clearTimeout(timer);
    child.kill("SIGKILL");
    forget();
    for (const file of [logFile, errorFile, errorSink]) fs.closeSync(file);
  }
}
