// Runs LaTeX on a document where it lies, with all that it writes sent to a temporary folder.
import { spawn, type ChildProcess } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, parse, resolve } from "node:path";
import { setImmediate as yieldToEvents, setTimeout as sleep } from "node:timers/promises";
import { atExit } from "../../io/at-exit";
import { LATEX_COMMANDS } from "../../protocol/latex-functions";
import type { Engine } from "../../tex/engine";
import { LatexUnavailable, cannotStart } from "../real-latex/installation";
import { listenerCode } from "./listener";
import { LogReader, type Entry } from "./log";

export interface RunOptions {
  readonly engine: Engine;
  /** In seconds. */
  readonly timeout: number;
  readonly wantsPdf: boolean;
  onEntry(entry: Entry): void;
  /** Called every now and then while LaTeX runs. */
  onProgress(): void;
}

export interface RunEnd {
  readonly seconds: number;
  /** Why the process ended, unless it did so by itself. */
  readonly stopped?: string;
  readonly pdf?: Buffer;
}

const POLL_MILLISECONDS = 10;
/** An interrupted TeX closes its log, which holds the last calls. It is killed if it takes longer. */
const GRACE_MILLISECONDS = 2000;
const MAX_LOG_BYTES = 2 ** 30;
const MAX_MIRRORED_FOLDERS = 500;
const LISTENER_FILE = "l3regex-listener.tex";

/** Of texmf.cnf: lines of the log stay whole. */
const SETTINGS = { max_print_line: "1000000", error_line: "254", half_error_line: "60" };

/** `\include{part/one}` writes `part/one.aux`, and TeX makes no folders. The nearest come first. */
function mirrorFolders(from: string, to: string): void {
  const folders = [""];
  for (const folder of folders) {
    try {
      for (const entry of fs.readdirSync(join(from, folder), { withFileTypes: true })) {
        if (folders.length > MAX_MIRRORED_FOLDERS) return;
        const path = join(folder, entry.name);
        const target = entry.isSymbolicLink()
          ? fs.statSync(join(from, path), { throwIfNoEntry: false })
          : entry;
        if (!target?.isDirectory() || entry.name.startsWith(".") || join(from, path) === to) continue;
        fs.mkdirSync(join(to, path));
        folders.push(path);
      }
    } catch {
      // TeX cannot read that folder either.
    }
  }
}

function start(path: string, output: string, { engine, wantsPdf }: RunOptions): ChildProcess {
  const command = LATEX_COMMANDS[engine.name];
  const settings = Object.entries(SETTINGS).flatMap(([name, value]) => [
    [name, value],
    [`${name}_${command}`, value],
  ]);
  const args = [
    ...["-interaction=nonstopmode", "-no-shell-escape", "-file-line-error"],
    ...(engine.name === "xetex" && !wantsPdf ? ["-no-pdf"] : []),
    ...[`-output-directory=${output}`, `-jobname=${parse(path).name}`, LISTENER_FILE],
  ];
  const env = {
    ...process.env,
    ...Object.fromEntries(settings),
    ...{ openout_any: "p", TEXMFOUTPUT: output, L3REGEX_OUTPUT: output },
    // Not every way to read a file looks in the output folder. An empty entry stands for the usual paths.
    TEXINPUTS: output + delimiter + (process.env.TEXINPUTS ?? ""),
    LUAINPUTS: output + delimiter + (process.env.LUAINPUTS ?? ""),
    MISSFONT_LOG: join(output, "missfont.log"),
  };
  // Nobody reads the terminal's copy of the log. What stops TeX before it has a log goes to standard error.
  return spawn(command, args, { cwd: parse(path).dir, env, stdio: ["ignore", "ignore", "pipe"] });
}

/** Hands on what a file gains, until `isOver` and all is read. */
async function follow(path: string, isOver: () => boolean, onText: (text: string) => void): Promise<void> {
  const buffer = Buffer.alloc(2 ** 16);
  const file = fs.openSync(path, "r");
  try {
    for (;;) {
      const wasOver = isOver();
      const length = fs.readSync(file, buffer);
      onText(buffer.toString("latin1", 0, length));
      if (length === 0 && wasOver) return;
      await (length === 0 ? sleep(POLL_MILLISECONDS) : yieldToEvents());
    }
  } finally {
    fs.closeSync(file);
  }
}

async function runIn(output: string, path: string, options: RunOptions): Promise<RunEnd> {
  const { base, dir, name } = parse(path);
  const command = LATEX_COMMANDS[options.engine.name];
  const [mark, log, pdf] = [
    `<${Math.random().toString(36).slice(2, 8)}>`,
    join(output, `${name}.log`),
    join(output, `${name}.pdf`),
  ];
  mirrorFolders(dir, output);
  fs.writeFileSync(join(output, LISTENER_FILE), listenerCode(options.engine, base, mark));
  fs.writeFileSync(log, "");

  const startTime = performance.now();
  const child = start(path, output, options);
  const forget = atExit(() => child.kill("SIGKILL"));
  let seconds: number | undefined, stopped: string | undefined, failure: Error | undefined;
  let complaints = "";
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
  child.stderr
    ?.setEncoding("utf8")
    .on("data", (text: string) => (complaints = (complaints + text).slice(-1000)));
  child.on("error", (error) => (failure = cannotStart(command, error)));
  child.on("close", (_, signal) => {
    seconds = (performance.now() - startTime) / 1000;
    if (signal !== null) stopped ??= `it was ended by ${signal}`;
  });
  try {
    const reader = new LogReader(mark, options.onEntry);
    let size = 0;
    await follow(
      log,
      () => seconds !== undefined,
      (text) => {
        if ((size += text.length) > MAX_LOG_BYTES) stop("its log grew beyond 1 GiB");
        reader.add(text);
        options.onProgress();
      },
    );
    if (failure !== undefined) throw failure;
    if (size === 0 && stopped === undefined)
      throw new LatexUnavailable(`${command} did not start: ${complaints.trim()}`);
    return {
      seconds: seconds ?? 0,
      stopped,
      pdf: options.wantsPdf && fs.existsSync(pdf) ? fs.readFileSync(pdf) : undefined,
    };
  } finally {
    clearTimeout(timer);
    child.kill("SIGKILL");
    forget();
  }
}

export async function runListening(path: string, options: RunOptions): Promise<RunEnd> {
  const output = fs.mkdtempSync(join(resolve(tmpdir()), "l3regex-capture-"));
  const remove = (): void => fs.rmSync(output, { recursive: true, force: true, maxRetries: 3 });
  const forget = atExit(remove);
  try {
    return await runIn(output, resolve(path), options);
  } finally {
    forget();
    remove();
  }
}
