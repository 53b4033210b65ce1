import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from "node:child_process";
import { atExit } from "../../io/at-exit";
import { LineSplitter, type Line } from "../../io/lines";

export interface ShellListener {
  onLine(line: Line): void;
  /** `how` completes "the program …", as in "exited with status 1". */
  onEnd(how: string): void;
}

const IS_WINDOWS = process.platform === "win32";
const KEPT_ERROR_OUTPUT = 2000;
/** How long a program has to end by itself, and then to clean up after SIGTERM. */
const GRACE_MS = 500;

/** A shell line that runs in a process group of its own, so that all it has started can be ended with it. */
export class ShellProcess {
  /** The end of what it wrote to standard error. */
  errorOutput = "";

  private readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<void>;
  private readonly cancelKillAtExit: () => void;
  private listener: ShellListener | undefined;

  constructor(command: string, listener: ShellListener) {
    this.listener = listener;
    const child = (this.child = spawn(command, { shell: true, detached: !IS_WINDOWS }));
    const splitter = new LineSplitter();
    const deliver = (lines: Line[]): void => lines.forEach((line) => this.listener?.onLine(line));
    child.stdout.on("data", (chunk: Buffer) => this.listener && deliver(splitter.push(chunk)));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.errorOutput = (this.errorOutput + text).slice(-KEPT_ERROR_OUTPUT);
    });
    // A write fails when the program has ended, which "close" reports better.
    child.stdin.on("error", () => undefined);
    child.on("error", (error) => this.listener?.onEnd(`could not be started (${error.message})`));
    this.closed = new Promise((resolve) => {
      child.on("close", (status, signal) => {
        deliver(splitter.end());
        this.listener?.onEnd(signal === null ? `exited with status ${status}` : `was ended by ${signal}`);
        resolve();
      });
    });
    // Ctrl-C does not reach another process group.
    this.cancelKillAtExit = atExit(() => this.killAtExit());
  }

  write(text: string): void {
    this.child.stdin.write(text);
  }

  /** Closes its input and lets it end by itself, before {@link kill}. The listener hears no more. */
  async finish(): Promise<void> {
    this.listener = undefined;
    this.child.stdin.end();
    await this.closedOrGraceOver();
    await this.kill();
  }

  /** Ends the whole group. The listener hears no more. */
  async kill(): Promise<void> {
    this.listener = undefined;
    this.signalGroup("SIGTERM");
    await this.closedOrGraceOver();
    this.signalGroup("SIGKILL");
    for (const stream of this.child.stdio) stream?.destroy();
    this.cancelKillAtExit();
  }

  private killAtExit(): void {
    this.signalGroup("SIGTERM");
    // No timer fires once the process is exiting.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, GRACE_MS / 2);
    this.signalGroup("SIGKILL");
  }

  private async closedOrGraceOver(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([this.closed, new Promise((resolve) => (timer = setTimeout(resolve, GRACE_MS)))]);
    clearTimeout(timer);
  }

  private signalGroup(signal: NodeJS.Signals): void {
    const { pid } = this.child;
    if (pid === undefined) return;
    try {
      if (IS_WINDOWS) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
      else process.kill(-pid, signal);
    } catch {
      // The group is gone already.
    }
  }
}
