import { spawn, type ChildProcessByStdio } from "node:child_process";
import {
  closeSync,
  constants,
  ftruncateSync,
  linkSync,
  mkdtempSync,
  openSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { debuglog } from "node:util";
import type { Engine } from "../../tex/engine";
import { atExit } from "../../io/at-exit";
import { cannotStart, texEnvironment } from "./installation";
import type { Launch } from "./kernel";

/** What TeX printed up to the moment when it wanted a command, stopped at an error, ended, was killed or ran out of time. */
export interface Turn {
  readonly output: string;
  readonly state: "idle" | "error" | "ended" | "killed" | "late";
}

const ARGUMENTS = ["-interaction=errorstopmode", "-no-shell-escape", "-jobname=l3regex"];

/** `NODE_DEBUG=l3regex` shows what TeX prints. */
const debug = debuglog("l3regex");

const PROMPTS = { idle: "\n*", error: "\n? " } as const;

/** LaTeX at its terminal, in a temporary folder of its own. */
export class TexProcess {
  private readonly folder = mkdtempSync(join(tmpdir(), "l3regex-latex-"));
  readonly logPath = join(this.folder, "l3regex.log");
  private readonly encoding: BufferEncoding;
  private readonly child: ChildProcessByStdio<Writable, Readable, Readable>;
  private readonly cancelAtExit = atExit(() => this.stop());
  private output = "";
  /** The last few characters of `output`, which is too long to look at after every chunk. */
  private tail = "";
  private end: "ended" | "killed" | undefined;
  private failure: Error | undefined;
  private onChange: (() => void) | undefined;

  /** TeX starts by reading the `driver`; {@link nextTurn} tells how that went. */
  constructor(engine: Engine, { command, args, files }: Launch, driver: string) {
    for (const path of files) linkSync(path, join(this.folder, basename(path)));
    this.encoding = engine.unicode ? "utf8" : "latin1";
    this.writeFile("driver.tex", driver);
    this.child = spawn(command, [...ARGUMENTS, ...args, "./driver.tex"], {
      cwd: this.folder,
      env: texEnvironment(command),
      stdio: "pipe",
    });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding(this.encoding).on("data", (text: string) => this.receive(text));
    }
    // A write fails when TeX has ended, which "close" reports.
    this.child.stdin.on("error", () => undefined);
    this.child.on("error", (error) => (this.failure = cannotStart(command, error)));
    this.child.on("close", (status) => {
      // TeX itself ends with 0 or 1, or in XeTeX 3. A script around it gives 128 and more for a signal.
      this.end = status === null || status > 3 ? "killed" : "ended";
      this.onChange?.();
    });
  }

  /** `text` is in the engine's characters: under pdfTeX, one for each byte. */
  writeFile(name: string, text: string): void {
    const bytes = Buffer.from(text, this.encoding);
    // Emptying the file first would make ext4 write it to disk, which takes longer than most requests.
    const file = openSync(join(this.folder, name), constants.O_WRONLY | constants.O_CREAT);
    try {
      writeFileSync(file, bytes);
      ftruncateSync(file, bytes.length);
    } finally {
      closeSync(file);
    }
  }

  type(line: string): void {
    this.child.stdin.write(`${line}\n`);
  }

  /** `deadline` is a value of `performance.now()`. */
  async nextTurn(deadline: number): Promise<Turn> {
    let timer: NodeJS.Timeout | undefined;
    const state = await new Promise<Turn["state"]>((resolve) => {
      // If this process was busy meanwhile, the prompt may be waiting in the pipe: read that first.
      timer = setTimeout(() => setImmediate(resolve, "late"), Math.max(0, deadline - performance.now()));
      this.onChange = () => {
        if (this.end !== undefined) resolve(this.end);
        else if (this.tail.endsWith(PROMPTS.idle)) resolve("idle");
        else if (this.tail.endsWith(PROMPTS.error)) resolve("error");
      };
      this.onChange();
    });
    clearTimeout(timer);
    if (this.failure !== undefined) throw this.failure;
    const { output } = this;
    this.output = "";
    // TeX counts on the terminal to have echoed the end of the line typed.
    this.tail = "\n";
    return { output, state };
  }

  stop(): void {
    this.child.kill("SIGKILL");
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    this.cancelAtExit();
  }

  private receive(text: string): void {
    debug("%s", text);
    this.output += text;
    this.tail = (this.tail + text).slice(-PROMPTS.error.length);
    this.onChange?.();
  }
}
