import type { Request } from "../../../protocol/schema";
import type { ExportKind, ExportedFile } from "../model/exports";
import type { Frame } from "../model/frame";
import type { Move } from "../model/moves";
import type { Overview } from "../model/overview";
import type { Session } from "../model/session";
import { Remote, Stopped } from "../workers/remote";
import { draftOf, requestOf, type Draft } from "./draft";

/** A recording that is out of date gets this long to end by itself, since a new worker takes time to start. */
const GRACE_MILLISECONDS = 300;

export interface DebuggerState {
  readonly draft: Draft;
  readonly maxEvents?: number;
  /** The last request that was recorded. While `busy`, or with a `problem`, it is not the draft's. */
  readonly shown?: { readonly overview: Overview; readonly frame: Frame };
  readonly busy: boolean;
  readonly moving: boolean;
  readonly problem?: string;
}

/** Keeps the recording in step with the form, and the frame in step with the moves. */
export class Debugger {
  state: DebuggerState;
  onChange: () => void = () => undefined;
  private readonly session = new Remote<Session>("recorder");
  /** Where to start in the draft's recording, until that is asked for. */
  private wanted: Move | undefined;
  private moves: Move[] = [];
  private graceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(request: Request) {
    this.state = { draft: draftOf(request), busy: false, moving: false };
  }

  /** Throws if the value is no request. */
  async check(value: unknown): Promise<Request> {
    if (this.state.busy) this.stop();
    return this.session.call("check", value);
  }

  open(request: Request, event?: number, maxEvents = this.state.maxEvents): void {
    this.change({ draft: draftOf(request), maxEvents }, event);
  }

  edit(changes: Partial<Draft>): void {
    this.change({ draft: { ...this.state.draft, ...changes } });
  }

  recordUpTo(maxEvents: number): void {
    this.change({ maxEvents }, this.state.shown?.frame.index);
  }

  stop(): void {
    this.wanted = undefined;
    this.session.stop();
  }

  /** Moves that come faster than their frames are sent together. */
  go(move: Move): void {
    this.moves.push(move);
    void this.sendMoves();
  }

  export(kind: ExportKind): Promise<ExportedFile> {
    return this.session.call("export", kind);
  }

  private update(changes: Partial<DebuggerState>): void {
    this.state = { ...this.state, ...changes };
    this.onChange();
  }

  private change(changes: Partial<DebuggerState>, event?: number): void {
    this.wanted = { to: event ?? "outcome" };
    this.moves = [];
    this.update(changes);
    if (this.state.busy) this.graceTimer ??= setTimeout(() => this.session.stop(), GRACE_MILLISECONDS);
    else void this.record();
  }

  private async record(): Promise<void> {
    this.update({ busy: true });
    while (this.wanted !== undefined) {
      const { draft, maxEvents } = this.state;
      const move = this.wanted;
      this.wanted = undefined;
      try {
        this.update({
          shown: await this.session.call("open", requestOf(draft), maxEvents, move),
          problem: undefined,
        });
      } catch (error) {
        if (this.wanted === undefined) this.update({ problem: problemOf(error) });
      }
      clearTimeout(this.graceTimer);
      this.graceTimer = undefined;
    }
    this.update({ busy: false });
    await this.sendMoves();
  }

  private async sendMoves(): Promise<void> {
    if (this.state.problem) this.moves = [];
    if (this.state.busy || this.state.moving || this.moves.length === 0) return;
    this.update({ moving: true });
    try {
      const frame = await this.session.call("go", this.moves.splice(0));
      this.update({ shown: this.state.shown && { ...this.state.shown, frame } });
    } catch (error) {
      if (!(error instanceof Stopped)) this.update({ problem: problemOf(error) });
    }
    this.update({ moving: false });
    await this.sendMoves();
  }
}

function problemOf(error: unknown): string {
  return error instanceof Stopped ? "Stopped. Any edit starts the run again." : (error as Error).message;
}
