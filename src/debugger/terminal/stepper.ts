import { UsageError } from "../../tex/errors";
import type { Recording, Snapshot } from "../recording/format";
import { History } from "../recording/history";
import { nextStop } from "../recording/macros/breakpoints";
import { inspect, valuesAt, type Inspection } from "../recording/macros/inspection";
import { profileOf, type Profile } from "../recording/macros/profile";
import { siteAt } from "../recording/macros/sites";
import { Timeline, type MacroMove } from "../recording/macros/timeline";
import { variablesNamed } from "../recording/macros/variables";
import { nextToken, type Direction } from "../recording/navigation";
import type { Original } from "../recording/source/original";
import type { Site } from "../recording/source/site";
import { failureText, verdict } from "../recording/summary";
import { counted } from "../../advice/words";
import { BreakpointList } from "./breakpoints";
import { changeLines } from "./changes";
import { runCommand } from "./commands";
import { installedOriginal, placeLines } from "./list";
import { CAPPED, changesIn, frameLine, macroStepLines, noStack } from "./macro-views";
import { errorLines, resultLines, truncationLines } from "./result";
import { eventLines } from "./views";

export interface StepperSettings {
  /** Those of its events, if it has just been recorded. */
  readonly ticks?: readonly number[];
  /** Where to start: at an event, or so many macro steps from it. */
  readonly event?: number;
  readonly offset?: number;
  /** By default, the one that is installed. */
  readonly original?: Original;
  readonly hints?: readonly string[];
  readonly explanation?: () => readonly string[];
  /** That of the terminal. */
  readonly width?: () => number;
}

/** A place in a recording, and the ways to move it. */
export class Stepper {
  readonly history: History;
  readonly timeline: Timeline;
  readonly breakpoints = new BreakpointList();
  step: number;
  /** The frame of the stack that has been chosen since the last move. */
  frame: number | undefined;
  depth: "event" | "macro" = "event";
  done = false;
  /** The first event is inside several calls, which are still to come for someone who has not moved. */
  private isAtStart: boolean;
  private knownProfile: Profile | undefined;
  private knownOriginal: Original | undefined;

  constructor(
    readonly recording: Recording,
    readonly settings: StepperSettings = {},
  ) {
    this.history = new History(recording);
    this.timeline = new Timeline(recording, settings.ticks);
    this.step = this.timeline.stepOf(settings.event ?? 0, settings.offset);
    this.isAtStart = !settings.event && !settings.offset;
    this.knownOriginal = settings.original;
  }

  /** The latest event. */
  get index(): number {
    return Math.max(this.timeline.eventAt(this.step), 0);
  }

  get isAtEvent(): boolean {
    return this.timeline.kindOf(this.step) === "event";
  }

  get snapshot(): Snapshot {
    return this.history.at(this.timeline.eventAt(this.step));
  }

  get profile(): Profile {
    return (this.knownProfile ??= profileOf(this.recording.request));
  }

  get original(): Original | undefined {
    return (this.knownOriginal ??= installedOriginal());
  }

  inspection(): Inspection {
    return inspect(this.timeline, this.step);
  }

  greeting(): string[] {
    const { events } = this.recording;
    const failure = failureText(this.recording, (this.settings.hints ?? []).length > 0);
    return [
      ...errorLines(this.recording),
      `${verdict(this.recording)}; ${counted(events.length, "event")}. Type help for the commands.`,
      ...(failure === undefined ? [] : [failure]),
      ...truncationLines(this.recording),
      ...(this.timeline.isCapped ? [CAPPED] : []),
      ...(this.settings.hints ?? []),
    ];
  }

  /** Returns the lines to print. A command that makes no sense throws a `UsageError`, and changes nothing. */
  execute(line: string): readonly string[] {
    return runCommand(this, line);
  }

  stepLines(): string[] {
    return this.isAtEvent
      ? eventLines(this.history, this.index)
      : macroStepLines(this.timeline, this.inspection());
  }

  siteOf(frame: number): Site {
    const site = siteAt(this.timeline, this.step, frame);
    if (site === undefined) throw new UsageError(`the stack has no frame ${frame}; backtrace lists them`);
    return site;
  }

  chooseFrame(frame: number): string[] {
    const { stack } = this.inspection();
    if (stack.length === 0) return [noStack(this.timeline)];
    const place = placeLines(this.siteOf(frame), this.original, this.settings.width?.());
    this.frame = frame;
    return [frameLine(stack[frame], frame, false), ...place];
  }

  /** As in gdb, it stops at either end of the stack, and refuses to go on from there. */
  byFrames(count: number): string[] {
    const [from, last] = [this.frame ?? 0, this.timeline.callsAt(this.step).length - 1];
    const frame = Math.max(0, Math.min(from + count, last));
    if (frame === from && count !== 0 && last >= 0) {
      throw new UsageError(`frame ${from} is the ${count > 0 ? "outermost" : "innermost"}`);
    }
    return this.chooseFrame(frame);
  }

  /** To the return of the chosen frame's macro or, backwards, to its call. */
  leaveFrame(count: number, direction: Direction): string[] {
    if (!this.frame || count === 0) return this.byMacros("out", count, direction);
    const call = this.timeline.callsAt(this.step)[this.frame];
    this.step = direction > 0 ? this.timeline.move(call, "out", 1) : call;
    return this.byMacros("out", count - 1, direction);
  }

  goToStep(step: number): string[] {
    this.step = step;
    this.frame = undefined;
    this.isAtStart = false;
    if (step < this.timeline.length - 1) return this.stepLines();
    return [...this.stepLines(), "End of the recording.", ...resultLines(this.history, "brief")];
  }

  goTo(event: number): string[] {
    const lines = this.goToStep(this.timeline.stepOf(event));
    this.isAtStart = event <= 0;
    return event < 0 ? ["This is the first event.", ...lines] : lines;
  }

  bySteps(count: number, direction: Direction): string[] {
    if (this.depth === "macro") return this.byMacros("into", count, direction);
    if (count === 0) return this.stepLines();
    return this.goTo(this.eventBehind(direction) + count * direction);
  }

  byTokens(count: number, direction: Direction): string[] {
    let event = this.eventBehind(direction);
    for (let left = Math.min(count, this.recording.events.length); left > 0; left--)
      event = nextToken(this.recording, event, direction);
    return this.goTo(event);
  }

  byMacros(how: MacroMove, count: number, direction: Direction): string[] {
    let step = how === "into" && count > 0 ? this.departure(direction) : this.step;
    for (let left = count, previous; left > 0 && step !== previous; left--)
      [previous, step] = [step, this.timeline.move(step, how, direction)];
    const isStuck = direction < 0 && step === this.step && count > 0;
    return [...(isStuck ? ["This is the first step."] : []), ...this.goToStep(step)];
  }

  run(direction: Direction): string[] {
    const { byNumber } = this.breakpoints;
    const step = nextStop(byNumber.values(), this.departure(direction), direction);
    if (step === undefined) return this.goTo(direction * Infinity);
    const headings = [...byNumber].flatMap(([number, { name, steps, watched }]) => {
      if (!steps.includes(step)) return [];
      if (watched === undefined) return `Breakpoint ${number}, ${name}:`;
      const values = valuesAt(this.timeline, step, variablesNamed(watched), step - 1);
      const [change = watched] = changeLines(changesIn(values), false);
      return `Watch ${number}, ${change}`;
    });
    return [...headings, ...this.goToStep(step)];
  }

  private departure(direction: Direction): number {
    return this.isAtStart && direction > 0 ? -1 : this.step;
  }

  /** This event or, between two, the one that a move in this direction leaves behind. */
  private eventBehind(direction: Direction): number {
    return this.timeline.eventAt(this.step) + Number(direction < 0 && !this.isAtEvent);
  }
}
