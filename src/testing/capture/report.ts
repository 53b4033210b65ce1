// What is made of a run's log: the calls with the port's answers, the summary and the exit status.
import { counted } from "../../advice/words";
import { ExitStatus } from "../../io/exit";
import { CallReader } from "./calls";
import { placeText } from "./describe";
import type { Document } from "./document";
import { engineAdvice, errorText, fatalCause, isFatal } from "./errors";
import type { Entry } from "./log";
import { ownHints } from "./own-hints";
import { Replay, type Case } from "./replay";
import type { Audience, RunEnd } from "./run";
import type { Source } from "./sources";
import { summary } from "./summary";
import { placeRegexes } from "./written";

export interface Conclusion {
  readonly status: number;
  readonly cases: readonly Case[];
  readonly summary: string;
  /** Why LaTeX did not finish. */
  readonly cause?: string;
  readonly advice?: string;
}

const REDRAW_MILLISECONDS = 100;

export class Report implements Audience {
  private readonly replay = new Replay();
  private readonly reader: CallReader;
  private readonly start = performance.now();
  private drawn = -Infinity;

  constructor(private readonly document: Document) {
    this.reader = new CallReader(document.engine, (call) => this.replay.add(call));
  }

  onEntry(entry: Entry): void {
    this.reader.add(entry);
  }

  /** One line on a terminal, which is drawn over. The total is not known, so it is no bar. */
  onProgress(): void {
    if (!process.stderr.isTTY || performance.now() - this.drawn < REDRAW_MILLISECONDS) return;
    this.drawn = performance.now();
    const { calls } = this.replay;
    const last = calls.at(-1)?.testCase.where;
    const figures = `${Math.round((this.drawn - this.start) / 1000)} s, ${counted(calls.length, "call")}`;
    const line = `${this.document.command}: ${figures}${last ? `, at ${placeText(last)}` : ""}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  conclude({ seconds, stopped, hasClosed }: RunEnd, sources: readonly Source[]): Conclusion {
    const { replay, reader, document } = this;
    reader.finish();
    const [{ errors, release }, engine] = [reader, document.engine.name];
    const cause = stopped ?? fatalCause(errors, release) ?? (hasClosed ? undefined : "its log breaks off");
    const differs = replay.calls.some(({ difference }) => difference.length > 0);
    const uses = placeRegexes(replay.calls, sources, engine);
    return {
      status:
        (cause ?? replay.refusal) ? ExitStatus.error : differs ? ExitStatus.negative : ExitStatus.success,
      cases: replay.calls.map(({ testCase }) => testCase),
      summary: summary(replay, {
        ...{ latex: `${document.command} (l3kernel ${release ?? "unknown"})`, seconds },
        hints: ownHints(sources, uses, { engine, release }),
        errors: errors.filter((error) => !isFatal(error)).map((error) => errorText(error, release)),
      }),
      cause,
      advice: engineAdvice(errors, engine),
    };
  }
}
