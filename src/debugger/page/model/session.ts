import { unlessRefused } from "../../../advice/reading";
import { isPastedCall } from "../../../advice/source/is-call";
import { parseBreakpoint, type Breakpoint } from "../../recording/macros/breakpoints";
import { profileOf, type Profile } from "../../recording/macros/profile";
import type { Timeline } from "../../recording/macros/timeline";
import { checkedRequest, recordWithTicks } from "../../recording/record";
import { Port } from "../../recording/source/port";
import type { Request } from "../../../protocol/schema";
import { UsageError } from "../../../tex/errors";
import { exportedFile, type ExportKind, type ExportedFile } from "./exports";
import { frameAt, type Frame } from "./frame";
import { machineView } from "./machine";
import { destination, type Move } from "./moves";
import { overviewOf, type Overview } from "./overview";
import { unpack, type Unpacked } from "./pasted";
import { Run } from "./run";

/** The recording and the place in it. They stay in the worker, since even copying one could stall the page. */
export class Session {
  private run: Run | undefined;
  private step = 0;
  private breakpoints: Breakpoint[] = [];
  private frame: number | undefined;
  private readonly port: Port;
  /** Whether the sources are in sight even at an event. Finding the place in them takes another run. */
  private showsSources = false;

  /** `readPort` gives the text of one of the port's files. */
  constructor(readPort: (file: string) => string = () => "") {
    this.port = new Port(readPort);
  }

  check(value: unknown): Request {
    return checkedRequest(value);
  }

  /** The searches that the code makes, under the request's settings, unless the code is a mere regex. */
  unpack(code: string, request: Request): Unpacked | undefined {
    return isPastedCall(code) ? unpack(code, request) : undefined;
  }

  /** A request that is not valid leaves the last recording in place. */
  open(
    request: Request,
    maxEvents: number | undefined,
    move: Move,
    breakpoints: readonly string[] = [],
    showsSources = false,
  ): { overview: Overview; frame: Frame } {
    const { recording, ticks } = recordWithTicks(request, { maxEvents });
    const run = (this.run = new Run(recording, ticks));
    this.step = 0;
    this.breakpoints = breakpoints.map(
      // A function of the kernel is known only to a recording that names it.
      (name) =>
        unlessRefused(() => parseBreakpoint(run.timeline, name)) ?? {
          name,
          steps: [],
          summary: "never reached",
        },
    );
    return { overview: overviewOf(run), frame: this.go([move], showsSources) };
  }

  go(moves: readonly Move[], showsSources = this.showsSources): Frame {
    const run = this.opened();
    const { timeline } = run;
    this.showsSources = showsSources;
    for (const move of moves) this.move(timeline, move);
    const isListed = showsSources || timeline.kindOf(this.step) !== "event";
    const choice = isListed ? { port: this.port, frame: this.frame } : undefined;
    const machine = machineView(timeline, this.step, this.breakpoints, choice);
    return frameAt(run, Math.max(timeline.eventAt(this.step), 0), machine);
  }

  /** Throws if the text names nothing to stop at. */
  addBreakpoint(text: string): Frame {
    const added = parseBreakpoint(this.opened().timeline, text);
    if (this.breakpoints.every(({ name }) => name !== added.name)) this.breakpoints.push(added);
    return this.go([]);
  }

  removeBreakpoint(name: string): Frame {
    this.breakpoints = this.breakpoints.filter((each) => each.name !== name);
    return this.go([]);
  }

  profile(request: Request): Profile {
    return profileOf(request);
  }

  export(kind: ExportKind): ExportedFile {
    return exportedFile(this.opened().recording, kind);
  }

  private move(timeline: Timeline, move: Move): void {
    const calls = timeline.callsAt(this.step);
    if ("frame" in move) this.frame = move.frame;
    else if ("outwards" in move) {
      const wanted = (this.frame ?? timeline.frameOf(this.step) ?? -1) + move.outwards;
      this.frame = Math.max(0, Math.min(wanted, calls.length - 1));
    } else {
      const leavesFrame = this.frame && "macro" in move && move.macro === "out";
      const call = calls[this.frame ?? 0];
      if (leavesFrame) this.step = move.direction > 0 ? timeline.move(call, "out", 1) : call;
      else this.step = destination(timeline, this.step, move, this.breakpoints);
      this.frame = undefined;
    }
  }

  private opened(): Run {
    if (this.run === undefined) throw new UsageError("nothing has been recorded");
    return this.run;
  }
}
