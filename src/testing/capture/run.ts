// Runs LaTeX once, in the copy of a project, and follows its log.
import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { isAbsolute, join, parse, relative, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setImmediate as yieldToEvents, setTimeout as sleep } from "node:timers/promises";
import { atExit } from "../../io/at-exit";
import { LatexUnavailable, cannotStart } from "../real-latex/installation";
import type { Document } from "./document";
import { LISTENER_FILE, listenerCode } from "./listener";
import { LogReader, type Entry } from "./log";
import { attempt, statsOf, type Scratch } from "./scratch";

export interface RunOptions {
  readonly env: NodeJS.ProcessEnv;
  readonly allowsShellEscape: boolean;
  /** In seconds. */
  readonly timeout: number;
  readonly wantsPdf: boolean;
  /** Has kpathsea tell on standard error which files it looks for. */
  readonly tellsSearches: boolean;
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
const DEBUG_SEARCHES = "32";
const CLOSING_WORDS = /Here is how much of|Output written on|No pages of output/i;
/** kpathsea tells a name, and then the names that it tries for it, with extensions. */
const SOUGHT =
  /^kdebug:(?:kpse_find_file: searching for (.*) of type |start generic search\(files=\[(.*?)\], must)/;

/** What to call a file that TeX names: by its path from the document's folder, unless that of the original is absolute. */
export function fileNamer(scratch: Scratch, { path }: Document): (printed: string) => string | undefined {
  const { dir } = parse(path);
  const names = new Map<string, string>();
  const nameOf = (printed: string): string | undefined => {
    if (/^\[\\\w+\]$/.test(printed)) return printed;
    const file = isAbsolute(printed) ? printed : `${scratch.copyOf(dir)}/${printed}`;
    // One that a search path gave has no `./` in front.
    if (!isAbsolute(printed) && !/^\.\.?\//.test(printed) && !statsOf(file)?.isFile()) return undefined;
    const original = isAbsolute(printed) ? scratch.originalOf(resolve(printed)) : resolve(dir, printed);
    const fromFolder = relative(dir, original);
    return original === resolve(printed) && isAbsolute(printed) && fromFolder.startsWith("..")
      ? original
      : fromFolder;
  };
  return (printed) => {
    const name = names.get(printed) ?? nameOf(printed);
    if (name !== undefined) names.set(printed, name);
    return name;
  };
}

/** Hands on what a file gains, until `isOver` and all is read. */
async function follow(file: number, isOver: () => boolean, onText: (text: string) => void): Promise<void> {
  const buffer = Buffer.alloc(2 ** 16);
  for (;;) {
    const wasOver = isOver();
    const length = fs.readSync(file, buffer);
    onText(buffer.toString("latin1", 0, length));
    if (length === 0 && wasOver) return;
    await (length === 0 ? sleep(POLL_MILLISECONDS) : yieldToEvents());
  }
}

/** Not one that an earlier run left, nor the start of one. */
function newPdf(path: string, before: fs.Stats | undefined): Buffer | undefined {
  const bytes = statsOf(path)?.mtimeMs === before?.mtimeMs ? undefined : attempt(() => fs.readFileSync(path));
  return bytes?.includes("%%EOF", -32) ? bytes : undefined;
}

function recordedInputs(path: string): string[] {
  return [...new Set(attempt(() => fs.readFileSync(path, "utf8"))?.match(/(?<=^INPUT ).*/gm))];
}

export async function runListening(
  scratch: Scratch,
  document: Document,
  options: RunOptions,
): Promise<RunEnd> {
  const { command, engine } = document;
  const { base, dir, name } = parse(scratch.copyOf(document.path));
  const mark = `<${Math.random().toString(36).slice(2, 8)}>`;
  const [log, pdf, record] = ["log", "pdf", "fls"].map((extension) => join(dir, `${name}.${extension}`));
  const oldPdf = statsOf(pdf);
  for (const path of [log, record]) fs.rmSync(path, { force: true });
  fs.writeFileSync(join(dir, LISTENER_FILE), listenerCode(engine, base, mark));
  const logFile = fs.openSync(log, "w+");

  const args = [
    ...["-interaction=nonstopmode", "-file-line-error", "-recorder"],
    options.allowsShellEscape ? "-shell-restricted" : "-no-shell-escape",
    ...(engine.name === "xetex" && !options.wantsPdf ? ["-no-pdf"] : []),
    ...[`-jobname=${name}`, `./${LISTENER_FILE}`],
  ];
  const env = { ...options.env, KPATHSEA_DEBUG: options.tellsSearches ? DEBUG_SEARCHES : "0" };
  const startTime = performance.now();
  // Nobody reads the terminal's copy of the log. What stops TeX before it has a log goes to standard error.
  const child = spawn(command, args, { cwd: dir, env, stdio: ["ignore", "ignore", "pipe"] });
  const forget = atExit(() => child.kill("SIGKILL"));
  let seconds: number | undefined, stopped: string | undefined, failure: Error | undefined;
  let complaints = "";
  const sought = new Set<string>();
  const stop = (cause: string): void => {
    if (stopped !== undefined || seconds !== undefined) return;
    stopped = cause;
    child.kill("SIGINT");
    // A program that TeX has started may hold the pipe open.
    setTimeout(() => (child.kill("SIGKILL"), child.stderr.destroy()), GRACE_MILLISECONDS).unref();
  };
  const timer = setTimeout(
    stop,
    1000 * options.timeout,
    `it was still running after ${options.timeout} s; --timeout allows more`,
  );
  createInterface({ input: child.stderr }).on("line", (line) => {
    const [, asked, tried] = SOUGHT.exec(line) ?? [];
    if (asked !== undefined) sought.add(asked).add(`${asked}.tex`);
    for (const each of tried?.split(" ") ?? []) sought.add(each);
    if (!line.startsWith("kdebug:")) complaints = `${complaints}\n${line}`.slice(-1000);
  });
  child.on("error", (error) => (failure = cannotStart(command, error)));
  child.on("close", (_, signal) => {
    seconds = (performance.now() - startTime) / 1000;
    if (signal !== null) stopped ??= `it was ended by ${signal}`;
  });
  try {
    const reader = new LogReader(mark, options.onEntry, fileNamer(scratch, document));
    let [size, tail] = [0, ""];
    await follow(
      logFile,
      () => seconds !== undefined,
      (text) => {
        if ((size += text.length) > MAX_LOG_BYTES) stop("its log grew beyond 1 GiB");
        reader.add(text);
        tail = (tail + text).slice(-(2 ** 12));
        options.onProgress();
      },
    );
    reader.add("\n");
    if (failure !== undefined) throw failure;
    if (size === 0 && stopped === undefined)
      throw new LatexUnavailable(`${command} did not start: ${complaints.trim()}`);
    return {
      ...{ seconds: seconds ?? 0, stopped, sought, read: recordedInputs(record) },
      ...{ hasAborted: child.signalCode === "SIGABRT", hasClosed: CLOSING_WORDS.test(tail) },
      pdf: options.wantsPdf ? newPdf(pdf, oldPdf) : undefined,
    };
  } finally {
    clearTimeout(timer);
    child.kill("SIGKILL");
    forget();
    fs.closeSync(logFile);
  }
}
