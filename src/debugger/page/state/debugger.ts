import type { Request } from "../../../protocol/schema";
import { hasSubject } from "../../recording/summary";
import type { Profile } from "../../recording/macros/profile";
import type { ExportKind, ExportedFile } from "../model/exports";
import type { Frame } from "../model/frame";
import type { Move } from "../model/moves";
import type { Overview } from "../model/overview";
import type { Session } from "../model/session";
import type { Start } from "../start";
import { Remote, Stopped } from "../workers/remote";
import { draftOf, requestOf, type Draft } from "./draft";

/** A recording that is out of date gets this long to end by itself, since a new worker takes time to start. */
const GRACE_MILLISECONDS = 300;

export interface DebuggerState {
  readonly draft: Draft;
  /** What became of a pasted call, until the next edit. */
  readonly remark?: string;
  readonly pasted?: Pick<Start, "calls" | "call">;
  /** Whether a step is an event, or the call or return of a macro. */
  readonly depth: "events" | "macros";
  readonly maxEvents?: number;
  /** The last request that was recorded. While `busy`, or with a `problem`, it is not the draft's. */
  readonly shown?: { readonly request: Request; readonly overview: Overview; readonly frame: Frame };
  readonly busy: boolean;
  readonly moving: boolean;
  readonly problem?: string;
}

/** Keeps the recording in step with the form, and the frame in step with the moves. */
export class Debugger {
  state: DebuggerState;
  onChange: () => void = () => undefined;
  private readonly session = new Remote<Session>("recorder");
  /** A profile takes as long as the whole run, so it has a worker of its own. */
  private readonly profiler = new Remote<Session>("recorder");
  /** Where to start in the draft's recording, until that is asked for. */
  private wanted: Move | undefined;
  private moves: Move[] = [];
  /** Their names, which outlast a recording and its worker. */
  private breakpoints: string[] = [];
  private graceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(request: Request) {
    this.state = { draft: draftOf(request), depth: "events", busy: false, moving: false };
  }

  /** Throws if the value is no request. */
  async check(value: unknown): Promise<Request> {
    if (this.state.busy) this.stop();
    return this.session.call("check", value);
  }

  open(
    request: Request,
    { event, offset, maxEvents = this.state.maxEvents }: Omit<Start, "request"> = {},
  ): void {
    this.change({ draft: draftOf(request), maxEvents }, { to: event ?? "outcome", offset });
  }

  /** If the code is a whole call, spreads it over the form. */
  async unpack(code: string): Promise<void> {
    const { draft } = this.state;
    try {
      const ask = (): Promise<ReturnType<Session["unpack"]>> =>
        this.session.call("unpack", code, requestOf(draft));
      // The edit may have put an end to an earlier recording, and so to its worker.
      const found = await ask().catch((error) =>
        error instanceof Stopped && this.state.busy ? ask() : Promise.reject(error),
      );
      if (found === undefined || this.state.draft !== draft) return;
      const { request, remark, pasted } = found;
      const filled = draftOf(request);
      this.change({
        draft: hasSubject(request.op) ? filled : { ...filled, subject: draft.subject },
        remark,
        pasted,
      });
    } catch (error) {
      if (this.state.draft === draft && !(error instanceof Stopped))
        this.update({ remark: `Cannot read the call: ${problemOf(error)}.` });
    }
  }

  edit(changes: Partial<Draft>): void {
    this.change({ draft: { ...this.state.draft, ...changes } });
  }

  recordUpTo(maxEvents: number): void {
    const frame = this.state.shown?.frame;
    this.change({ maxEvents }, { to: frame?.index ?? 0, offset: frame?.machine.offset });
  }

  stop(): void {
    this.wanted = undefined;
    this.session.stop();
  }

  /** Moves that come faster than their frames are sent together. */
  go(move: Move): void {
    const isMacroStep = this.state.depth === "macros" && "by" in move && move.by === "step";
    this.moves.push(isMacroStep ? { macro: "into", direction: move.direction } : move);
    void this.sendMoves();
  }

  setDepth(depth: DebuggerState["depth"]): void {
    this.update({ depth });
    const frame = this.state.shown?.frame;
    if (depth === "events" && frame?.machine.offset) this.go({ to: frame.index });
    if (depth === "macros") this.go({ frame: undefined });
  }

  /** Throws if the text to add names nothing to stop at. */
  async changeBreakpoints(change: "addBreakpoint" | "removeBreakpoint", text: string): Promise<void> {
    const frame = await this.session.call(change, text);
    this.breakpoints = frame.machine.stops.map(({ name }) => name);
    this.update({ shown: this.state.shown && { ...this.state.shown, frame } });
  }

  /** Ends the count that is under way, if there is one. */
  profile(request: Request): Promise<Profile> {
    if (this.profiler.isBusy) this.profiler.stop();
    return this.profiler.call("profile", request);
  }

  export(kind: ExportKind): Promise<ExportedFile> {
    return this.session.call("export", kind);
  }

  private update(changes: Partial<DebuggerState>): void {
    this.state = { ...this.state, ...changes };
    this.onChange();
  }

  /** A move that ends at a call or a return goes down to that depth. */
  private show(shown: NonNullable<DebuggerState["shown"]>): void {
    const depth = shown.frame.machine.kind === "event" ? this.state.depth : "macros";
    this.update({ shown, depth, problem: undefined });
  }

  private change(changes: Partial<DebuggerState>, move: Move = { to: "outcome" }): void {
    this.wanted = move;
    this.moves = [];
    this.update({ remark: undefined, ...changes });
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
        const request = requestOf(draft);
        this.show({
          request,
          ...(await this.session.call(
            "open",
            request,
            maxEvents,
            move,
            this.breakpoints,
            this.state.depth === "macros",
          )),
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
      const frame = await this.session.call("go", this.moves.splice(0), this.state.depth === "macros");
      if (this.state.shown) this.show({ ...this.state.shown, frame });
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
