import { unlessRefused } from "../../../advice/reading";
import { isPastedCall } from "../../../advice/source/is-call";
import { parseBreakpoint, type Breakpoint } from "../../recording/macros/breakpoints";
import { profileOf, type Profile } from "../../recording/macros/profile";
import { checkedRequest, record } from "../../recording/record";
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

  /** `readPort` gives the text of one of the port's files. */
  constructor(private readonly readPort: (file: string) => string = () => "") {}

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
  ): { overview: Overview; frame: Frame } {
    const run = (this.run = new Run(record(request, { maxEvents })));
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
    return { overview: overviewOf(run), frame: this.go([move]) };
  }

  go(moves: readonly Move[]): Frame {
    const run = this.opened();
    const { timeline } = run;
    for (const move of moves) this.step = destination(timeline, this.step, move, this.breakpoints);
    const machine = machineView(timeline, this.step, this.breakpoints, this.readPort);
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

  private opened(): Run {
    if (this.run === undefined) throw new UsageError("nothing has been recorded");
    return this.run;
  }
}
