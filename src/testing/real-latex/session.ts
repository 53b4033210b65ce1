import { randomInt } from "node:crypto";
import type { Engine } from "../../tex/engine";
import { driverCode, runFileCommand } from "./driver";
import { LATEX_COMMANDS } from "../../protocol/latex-functions";
import { LatexUnavailable } from "./installation";
import { mayHoldCommand } from "./sandbox";
import type { Script } from "./script";
import { TexProcess, type Turn } from "./tex-process";
import { Transcript } from "./transcript";

/** LuaLaTeX indexes the system's fonts on its very first run. */
const STARTUP_MS = 120_000;
/** TeX's table of names and its log only grow. */
const REQUESTS_PER_PROCESS = 3000;
/** Letting TeX recover from an error is much quicker than starting it again, if it recovers soon. */
const RECOVERY = { errors: 50, ms: 500 };

function randomWord(): string {
  return Array.from({ length: 12 }, () => String.fromCharCode(97 + randomInt(26))).join("");
}

export interface Run {
  readonly transcript: Transcript;
  readonly end: Turn["state"];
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

  private constructor(engine: Engine, driver: string) {
    this.tex = new TexProcess(engine, this.withPrivateNames(driver));
  }

  static async start(engine: Engine): Promise<LatexSession> {
    const session = new LatexSession(engine, await driverCode());
    try {
      const { output } = await session.tex.nextTurn(performance.now() + STARTUP_MS);
      const transcript = new Transcript(session.word);
      transcript.add(output);
      if (!transcript.isReady) {
        const cause = transcript.errors[0] ?? output.trim().split("\n").at(-1);
        throw new LatexUnavailable(
          `${LATEX_COMMANDS[engine.name]} does not start with l3regex loaded: ${cause}`,
        );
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
    this.tex.writeFile("request.tex", this.withPrivateNames(script.code));
    this.tex.type(this.withPrivateNames(runFileCommand("request.tex")));
    const transcript = new Transcript(this.word);
    const end = await this.follow(transcript, performance.now() + timeoutMs);
    const isSound = end === "idle" && transcript.isReady && !holdsCommand(transcript);
    if (!isSound || ++this.requests === REQUESTS_PER_PROCESS) this.stop();
    return { transcript, end };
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
