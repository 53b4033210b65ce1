import { randomInt } from "node:crypto";
import type { Engine } from "../../tex/engine";
import { CallLog } from "./calls";
import { runFileCommand } from "./driver";
import { LatexUnavailable } from "./installation";
import { mayHoldCommand } from "./sandbox";
import type { Setup } from "./setup";
import type { Script } from "./script";
import { TexProcess, type Turn } from "./tex-process";
import { Transcript } from "./transcript";

/** LuaLaTeX indexes the system's fonts on its very first run. */
const STARTUP_MS = 120_000;
/** TeX's table of names and its log only grow. */
const REQUESTS_PER_PROCESS = 3000;
const LOG_BYTES_PER_PROCESS = 2 ** 28;
/** Each writes 4 KiB, which is all the buffer that most systems give the log. */
const MAX_FLUSHES = 1024;
/** Letting TeX recover from an error is much quicker than starting it again, if it recovers soon. */
const RECOVERY = { errors: 50, ms: 500 };

function randomWord(): string {
  return Array.from({ length: 12 }, () => String.fromCharCode(97 + randomInt(26))).join("");
}

export interface Run {
  readonly transcript: Transcript;
  readonly end: Turn["state"];
  readonly calls?: string[];
  /** The names of the values in a checkpoint. */
  readonly variables: readonly string[];
}

/** One LaTeX process with the driver loaded. It runs one script at a time, for as long as it stays sound. */
export class LatexSession {
  /** The date of its l3kernel. */
  release = "";
  isUsable = true;

  private readonly word = randomWord();
  private readonly inputWord = randomWord();
  private readonly tex: TexProcess;
  private requests = 0;

  private logBytesRead = 0;

  private constructor(
    engine: Engine,
    private readonly setup: Setup,
  ) {
    this.tex = new TexProcess(engine, setup.launch, this.withPrivateNames(setup.driver));
  }

  static async start(engine: Engine, setup: Setup): Promise<LatexSession> {
    const session = new LatexSession(engine, setup);
    try {
      const { output } = await session.tex.nextTurn(performance.now() + STARTUP_MS);
      const transcript = new Transcript(session.word);
      transcript.add(output);
      if (!transcript.isReady) {
        const cause = transcript.errors[0] ?? output.trim().split("\n").at(-1);
        throw new LatexUnavailable(`${setup.launch.command} does not start with l3regex loaded: ${cause}`);
      }
      session.release = transcript.values("release")[0];
      return session;
    } catch (error) {
      session.stop();
      throw error;
    }
  }

  async run(script: Script, timeoutMs: number): Promise<Run> {
    for (const [name, content] of script.files) this.tex.writeFile(name, content);
    const code = `\\cs_set:Npn\\@@_serial:{${this.requests}}${script.code}`;
    this.tex.writeFile("request.tex", this.withPrivateNames(code));
    this.tex.type(this.withPrivateNames(runFileCommand("request.tex")));
    const transcript = new Transcript(this.word);
    const state = await this.follow(transcript, performance.now() + timeoutMs);
    const isSilentEnd = state === "ended" && transcript.errors.length === 0;
    const end = isSilentEnd || transcript.errors[0] === "Interruption." ? "killed" : state;
    const isSound =
      end === "idle" && transcript.isReady && !holdsCommand(transcript) && !script.assignsGlobally;
    const hasResult = end === "idle" && transcript.isReady && transcript.errors.length === 0;
    const calls = script.tracesCalls && hasResult ? await this.readCalls(timeoutMs) : undefined;
    const isWorn = ++this.requests === REQUESTS_PER_PROCESS || this.logBytesRead > LOG_BYTES_PER_PROCESS;
    if (!isSound || isWorn) this.stop();
    return { transcript, end, calls, variables: this.setup.variables };
  }

  /** Gives `undefined` if TeX does not live to write all of them. */
  private async readCalls(timeoutMs: number): Promise<string[] | undefined> {
    const log = new CallLog(this.tex.logPath, `${this.word}_${this.requests}`, this.logBytesRead);
    for (let flushes = 0; flushes < MAX_FLUSHES; flushes++) {
      const calls = log.read();
      this.logBytesRead = log.position;
      if (calls !== undefined) return calls;
      this.tex.type(this.withPrivateNames("\\@@_flush_log:"));
      if ((await this.tex.nextTurn(performance.now() + timeoutMs)).state !== "idle") break;
    }
    this.stop();
    return undefined;
  }

  stop(): void {
    this.isUsable = false;
    this.tex.stop();
  }

  /** Answers TeX's error prompts for as long as it is safe and useful to go on. */
  private async follow(transcript: Transcript, deadline: number): Promise<Turn["state"]> {
    for (;;) {
      const { output, state } = await this.tex.nextTurn(deadline);
      transcript.add(output);
      if (state !== "error") return state;
      if (transcript.errors.length > 0) {
        if (!mayRecover(transcript)) return state;
        deadline = Math.min(deadline, performance.now() + RECOVERY.ms);
      }
      this.tex.type("");
    }
  }

  private withPrivateNames(code: string): string {
    return code.replace(/@@(@?)(?=[_ >])/g, (_, third: string) => (third ? this.inputWord : this.word));
  }
}

function holdsCommand(transcript: Transcript): boolean {
  return transcript.values("holds").some(mayHoldCommand);
}

/** While it recovers, TeX may run the user's tokens. That is harmless only if they are all without meaning. */
function mayRecover(transcript: Transcript): boolean {
  const hasReadAllTexts = transcript.unreadText === undefined && transcript.errors[0] !== "Refused.";
  return hasReadAllTexts && !holdsCommand(transcript) && transcript.errors.length < RECOVERY.errors;
}
