import { behavioursOf, sameBehaviour } from "../../l3regex/releases";
import type { Request, Response } from "../../protocol/schema";
import { validateRequest } from "../../protocol/validate";
import { ENGINES, type EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { LatexUnavailable } from "./installation";
import { verdictOn } from "./verdict";
import { scriptFor } from "./script";
import { LatexSession } from "./session";
import { Unsupported } from "./texts";

/** The installed LaTeX as an implementation of the protocol. Each engine is started when it is first needed. */
export class LatexPeer {
  private readonly sessions = new Map<EngineName, LatexSession>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly timeoutSeconds: number) {}

  /** Requests are served one after the other. Rejects with {@link LatexUnavailable}. */
  answer(value: unknown): Promise<Response> {
    return this.inTurn(async () => {
      const validation = validateRequest(value);
      if (!("request" in validation)) return validation;
      const { id } = validation.request;
      const response = await this.respond(validation.request).catch(refusal);
      return id === undefined ? response : { id, ...response };
    });
  }

  /** The date of the l3kernel that the engine runs. */
  release(engine: EngineName): Promise<string> {
    return this.inTurn(async () => (await this.session(engine)).release);
  }

  close(): Promise<void> {
    return this.inTurn(async () => this.sessions.forEach((session) => session.stop()));
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async session(engine: EngineName): Promise<LatexSession> {
    const running = this.sessions.get(engine);
    if (running?.isUsable) return running;
    const session = await LatexSession.start(ENGINES[engine]);
    this.sessions.set(engine, session);
    return session;
  }

  private async respond(request: Request): Promise<Response> {
    const script = scriptFor(request);
    const session = await this.session(request.engine ?? "pdftex");
    if (request.release !== undefined && !sameBehaviour(request.release, session.release)) {
      // A date that means nothing to the port is invalid here too.
      behavioursOf(request.release);
      throw new Unsupported(`release: the installed l3kernel is ${session.release}, which behaves otherwise`);
    }
    const run = await session.run(script, this.timeoutSeconds * 1000);
    return verdictOn(request, script, run, this.timeoutSeconds);
  }
}

function refusal(error: unknown): Response {
  if (error instanceof Unsupported) return { unsupported: error.message };
  if (error instanceof UsageError && !(error instanceof LatexUnavailable)) return { invalid: error.message };
  throw error;
}
