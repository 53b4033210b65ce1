import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RunOptions } from "../../api/run";
import { fromEngineText, ENGINES } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { atExit } from "../../io/at-exit";
import { LATEX_COMMANDS } from "../../protocol/latex-functions";
import { LatexUnavailable, cannotStart, texEnvironment } from "../real-latex/installation";

export interface LatexRun {
  readonly command: string;
  /** The date of its l3kernel. */
  readonly release: string;
  readonly terminal: string;
  readonly log: string;
}

/** LaTeX is far slower than the emulator, and may first have to build its font caches. */
const TIME_FACTOR = 12;
const MAX_OUTPUT_BYTES = 64 * 2 ** 20;
/** A name that TeX would misread on its command line is replaced. */
const PLAIN_NAME = /^\w[\w.-]*$/;

/** What the emulator assumes, whatever the user has set. */
const SETTINGS = { openout_any: "p", file_line_error_style: "f", error_line: "79", half_error_line: "50" };

function execute(
  command: string,
  file: string,
  cwd: string,
  { lineWidth, timeLimit = 5 }: RunOptions,
): Promise<Buffer> {
  const seconds = TIME_FACTOR * timeLimit;
  const env = texEnvironment(command, { ...SETTINGS, max_print_line: String(lineWidth ?? 79) });
  const limits = {
    timeout: Math.min(1000 * seconds, 2 ** 31 - 1),
    maxBuffer: MAX_OUTPUT_BYTES,
    killSignal: "SIGKILL",
  } as const;
  const args = ["-interaction=nonstopmode", "-no-shell-escape", "-no-parse-first-line", file];
  return new Promise((resolve, reject) => {
    const child = execFile(command, args, { cwd, env, encoding: "buffer", ...limits }, (error, stdout) => {
      forget();
      // LaTeX's own status only says whether the document had errors.
      if (error === null || typeof error.code === "number") resolve(stdout);
      else if ("syscall" in error) reject(cannotStart(command, error as NodeJS.ErrnoException));
      else if (!child.killed) reject(new UsageError(`${command} was ended by ${error.signal}`));
      else reject(new UsageError(`${command} did not finish within ${seconds} seconds and 64 MiB of output`));
    });
    const forget = atExit(() => child.kill("SIGKILL"));
    child.stdin?.end();
  });
}

/** Runs the installed LaTeX on a copy of the text, in a folder that is then removed. */
export async function runLatex(source: string, options: RunOptions = {}): Promise<LatexRun> {
  const { engine = "pdftex", jobName = "texput" } = options;
  const [command, name] = [LATEX_COMMANDS[engine], PLAIN_NAME.test(jobName) ? jobName : "texput"];
  const decode = (bytes: Buffer): string =>
    ENGINES[engine].unicode ? bytes.toString() : fromEngineText(ENGINES[engine], bytes.toString("latin1"));
  const folder = mkdtempSync(join(tmpdir(), "l3regex-run-"));
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true });
  const forget = atExit(removeFolder);
  try {
    writeFileSync(join(folder, `${name}.tex`), source);
    const terminal = decode(await execute(command, `${name}.tex`, folder, options));
    const release = /L3 programming layer <([\d-]+)>/.exec(terminal)?.[1];
    if (release === undefined)
      throw new LatexUnavailable(`${command} names no release of l3kernel:\n${terminal.trim()}`);
    return { command, release, terminal, log: decode(readFileSync(join(folder, `${name}.log`))) };
  } finally {
    forget();
    removeFolder();
  }
}
