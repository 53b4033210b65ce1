import { parseJsonLine, type JsonObject } from "../../io/json-lines";
import type { Line } from "../../io/lines";
import { ShellProcess } from "./shell-process";

/** Why a request got no response. `abandoned`: it was not sent, because the program answers nothing at all. */
export interface PeerFault {
  readonly fault: "crash" | "timeout" | "rubbish" | "abandoned";
  readonly detail: string;
}

/** A response is any JSON object that does not bear another request's id: its shape is not checked. */
export type PeerOutcome = { readonly response: JsonObject } | PeerFault;

export const DEFAULT_TIMEOUT_SECONDS = 30;

/** The most requests that are sent ahead of their responses. */
const MAX_WINDOW = 1000;
const FAULTS_BEFORE_PROBE = 3;
const QUOTED_LENGTH = 200;

interface Question {
  readonly id: unknown;
  readonly line: string;
  readonly settle: (outcome: PeerOutcome) => void;
}

function question(request: object, settle: Question["settle"]): Question {
  const line = `${JSON.stringify({ ...request, expect: undefined })}\n`;
  return { id: "id" in request ? request.id : undefined, line, settle };
}

/**
 * The client of a shell command that speaks the protocol.
 *
 * Requests are sent ahead, so that a program which works in batches is fast. The oldest open request is then
 * not always the cause of a fault. So a fault counts against a request only if that was the first and only
 * one which its process got; otherwise the request goes alone to a new process. The window then widens by one
 * with each response, which finds a culprit inside a batch in a logarithmic number of restarts.
 */
export class CommandPeer {
  /** How often a process failed, whether or not a request was to blame. */
  restarts = 0;

  /** Oldest first. The first `inFlight` of them have been sent. */
  private readonly open: Question[] = [];
  private inFlight = 0;
  private window = MAX_WINDOW;
  private process: ShellProcess | undefined;
  private sentToProcess = 0;
  private stopping: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isSendScheduled = false;
  private faultsInARow = 0;
  /** A request that a working program answers: the last one that it did. */
  private probe = question({ id: "probe", op: "match", regex: "a", subject: "a" }, () => undefined);
  private abandoned: PeerFault | undefined;

  /** The time-out runs from when a request is the oldest open one. */
  constructor(
    private readonly command: string,
    private readonly timeoutSeconds: number = DEFAULT_TIMEOUT_SECONDS,
  ) {}

  /** Never rejects. Ask many requests before awaiting any, and they are sent together. `expect` is withheld. */
  ask(request: object): Promise<PeerOutcome> {
    if (this.abandoned !== undefined) return Promise.resolve(this.abandoned);
    return new Promise((settle) => {
      this.open.push(question(request, settle));
      this.scheduleSend();
    });
  }

  /** Ends the program and all that it started. Requests that are still open are abandoned. */
  async close(): Promise<void> {
    this.abandon("not asked: the run was stopped");
    this.stopTimer();
    await Promise.all([this.stopping, this.process?.finish()]);
    this.process = undefined;
  }

  private scheduleSend(): void {
    if (this.isSendScheduled) return;
    this.isSendScheduled = true;
    setImmediate(async () => {
      await this.stopping;
      this.isSendScheduled = false;
      this.send();
    });
  }

  private send(): void {
    const batch = this.open.slice(this.inFlight, this.window);
    if (batch.length === 0) return;
    this.process ??= new ShellProcess(this.command, {
      onLine: (line) => this.receive(line),
      onEnd: (how) => this.fail("crash", `the program ${how}`),
    });
    this.process.write(batch.map(({ line }) => line).join(""));
    if (this.inFlight === 0) this.startTimer();
    this.inFlight += batch.length;
    this.sentToProcess += batch.length;
  }

  private startTimer(): void {
    const detail = `no response within ${this.timeoutSeconds} s: the program hangs, or does not flush its output`;
    // If this process was busy meanwhile, the response may be waiting in the pipe: read that first.
    const timer = setTimeout(
      () => setImmediate(() => this.timer === timer && this.fail("timeout", detail)),
      this.timeoutSeconds * 1000,
    );
    this.timer = timer;
  }

  private stopTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private receive(line: Line): void {
    if (typeof line === "string" && line.trim() === "") return;
    const parsed = parseJsonLine(line);
    if ("value" in parsed && this.inFlight > 0 && mayAnswer(parsed.value, this.open[0])) {
      this.accept(parsed.value);
    } else {
      const printed = typeof line === "string" ? line.slice(0, QUOTED_LENGTH) : line.fault;
      const what = "value" in parsed ? "a response with another id" : "no JSON object";
      this.fail("rubbish", `the program printed ${what}: ${printed}`);
    }
  }

  private accept(response: JsonObject): void {
    this.stopTimer();
    this.probe = this.open[0];
    this.open.shift()?.settle({ response });
    this.faultsInARow = 0;
    this.window = Math.min(this.window + 1, MAX_WINDOW);
    if (--this.inFlight > 0) this.startTimer();
    this.scheduleSend();
  }

  private fail(fault: PeerFault["fault"], detail: string): void {
    const isToBlame = this.inFlight === 1 && this.sentToProcess === 1;
    const errorOutput = this.process?.errorOutput.trimEnd();
    this.stopTimer();
    this.stopping = this.process?.kill();
    this.process = undefined;
    this.restarts++;
    this.inFlight = this.sentToProcess = 0;
    this.window = 1;
    if (isToBlame) this.blameOldest({ fault, detail: errorOutput ? `${detail}\n${errorOutput}` : detail });
    this.scheduleSend();
  }

  /** A run of faults may mean that the program answers nothing, and then each request would cost a time-out. */
  private blameOldest(outcome: PeerFault): void {
    this.open.shift()?.settle(outcome);
    if (++this.faultsInARow !== FAULTS_BEFORE_PROBE) return;
    const settle = (probed: PeerOutcome): void => {
      if ("fault" in probed) this.abandon(`not asked, as the program answers no request: ${probed.detail}`);
    };
    this.open.unshift({ ...this.probe, settle });
  }

  private abandon(detail: string): void {
    this.abandoned ??= { fault: "abandoned", detail };
    this.inFlight = 0;
    for (const { settle } of this.open.splice(0)) settle(this.abandoned);
  }
}

function mayAnswer({ id }: JsonObject, asked: Question): boolean {
  return id === undefined || id === null || id === asked.id;
}
