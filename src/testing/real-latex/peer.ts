import { behavioursOf, sameBehaviour } from "../../l3regex/releases";
import type { Request, Response } from "../../protocol/schema";
import { validateRequest } from "../../protocol/validate";
import { ENGINES, type EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { LatexUnavailable } from "./installation";
import type { Kernel } from "./kernel";
import { setUp, type Setup } from "./setup";
import { verdictOn } from "./verdict";
import { scriptFor } from "./script";
import { LatexSession } from "./session";
import { Unsupported } from "./texts";

const ATTEMPTS = 3;

/** The installed LaTeX as an implementation of the protocol. Each engine is started when it is first needed. */
export class LatexPeer {
  private readonly sessions = new Map<string, LatexSession>();
  private readonly queues = new Map<EngineName, Promise<unknown>>();

  private readonly setups = new Map<string, Setup>();

  /** With a `kernel`, that answers in the place of the installed one. */
  constructor(
    private readonly timeoutSeconds: number,
    private readonly kernel?: Kernel,
  ) {}

  /** The engines work side by side, each on one request after the other. Rejects with {@link LatexUnavailable}. */
  async answer(value: unknown): Promise<Response> {
    const validation = validateRequest(value);
    if (!("request" in validation)) return validation;
    const { request } = validation;
    const { id, engine = "pdftex" } = request;
    const response = await this.inTurn(engine, () => this.respond(engine, request)).catch(refusal);
    return id === undefined ? response : { id, ...response };
  }

  /** The date of the l3kernel that the engine runs. */
  release(engine: EngineName): Promise<string> {
    return this.inTurn(engine, async () => (await this.session(engine)).release);
  }

  /** Waits for the requests that are under way. */
  async close(): Promise<void> {
    await Promise.all(this.queues.values());
    for (const session of this.sessions.values()) session.stop();
  }

  private inTurn<Result>(engine: EngineName, task: () => Promise<Result>): Promise<Result> {
    const result = (this.queues.get(engine) ?? Promise.resolve()).then(task);
    this.queues.set(
      engine,
      result.catch(() => undefined),
    );
    return result;
  }

  /** l3debug patches the kernel for good, so that the requests with `debug` have a TeX of their own. */
  private async session(engine: EngineName, debugs: boolean = false): Promise<LatexSession> {
    const key = `${engine} ${debugs}`;
    const running = this.sessions.get(key);
    if (running?.isUsable) return running;
    const setup = this.setups.get(key) ?? (await setUp(ENGINES[engine], this.kernel, debugs));
    this.setups.set(key, setup);
    const session = await LatexSession.start(ENGINES[engine], setup);
    this.sessions.set(key, session);
    return session;
  }

  private async respond(engine: EngineName, request: Request, attempt: number = 1): Promise<Response> {
    const script = scriptFor(request);
    const session = await this.session(engine, request.debug !== undefined);
    if (request.release !== undefined && !sameBehaviour(request.release, session.release)) {
      // A date that means nothing to the port is invalid here too.
      behavioursOf(request.release);
      throw new Unsupported(
        `release: the ${this.kernel ? "given" : "installed"} l3kernel is ${session.release}, which behaves otherwise`,
      );
    }
    const run = await session.run(script, this.timeoutSeconds * 1000);
    // A TeX that something else has ended says nothing about the request.
    if (run.end === "killed" && attempt < ATTEMPTS) return this.respond(engine, request, attempt + 1);
    return verdictOn(request, script, run, this.timeoutSeconds);
  }
}

function refusal(error: unknown): Response {
  if (error instanceof Unsupported) return { unsupported: error.message };
  if (error instanceof UsageError && !(error instanceof LatexUnavailable)) return { invalid: error.message };
  throw error;
}
