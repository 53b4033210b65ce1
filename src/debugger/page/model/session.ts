import { checkedRequest, record } from "../../recording/record";
import type { Request } from "../../../protocol/schema";
import { UsageError } from "../../../tex/errors";
import { exportedFile, type ExportKind, type ExportedFile } from "./exports";
import { frameAt, type Frame } from "./frame";
import { destination, type Move } from "./moves";
import { overviewOf, type Overview } from "./overview";
import { Run } from "./run";

/** The recording and the place in it. They stay in the worker, since even copying one could stall the page. */
export class Session {
  private run: Run | undefined;
  private index = 0;

  check(value: unknown): Request {
    return checkedRequest(value);
  }

  /** A request that is not valid leaves the last recording in place. */
  open(request: Request, maxEvents: number | undefined, move: Move): { overview: Overview; frame: Frame } {
    this.run = new Run(record(request, { maxEvents }));
    this.index = 0;
    return { overview: overviewOf(this.run), frame: this.go([move]) };
  }

  go(moves: readonly Move[]): Frame {
    const run = this.opened();
    for (const move of moves) this.index = destination(run.recording, this.index, move);
    return frameAt(run, this.index);
  }

  export(kind: ExportKind): ExportedFile {
    return exportedFile(this.opened().recording, kind);
  }

  private opened(): Run {
    if (this.run === undefined) throw new UsageError("nothing has been recorded");
    return this.run;
  }
}
