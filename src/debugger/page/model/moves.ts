import type { Place, RecordedEvent, Recording } from "../../recording/format";
import { nextStop, type Breakpoint } from "../../recording/macros/breakpoints";
import type { MacroMove, Timeline } from "../../recording/macros/timeline";
import { decisiveEvent, findEvent, nextPhase, nextToken, type Direction } from "../../recording/navigation";
import { isWithin } from "./places";

type EventMove =
  | { readonly by: "token" | "phase"; readonly direction: Direction }
  /** `offset` counts macro steps from that event. */
  | { readonly to: number | "outcome"; readonly offset?: number }
  /** To the next event about one of these, starting over after the last. */
  | { readonly position: number }
  | { readonly state: number }
  | { readonly place: Place };

type StepMove =
  | EventMove
  | { readonly by: "step"; readonly direction: Direction }
  | { readonly by: "stop"; readonly direction: Direction }
  | { readonly macro: MacroMove; readonly direction: Direction }
  | { readonly step: number };

/** These stay at the step, and choose a frame of its stack. Without a number, it is that of the step's own macro. */
type FrameMove = { readonly frame: number | undefined } | { readonly outwards: Direction };

export type Move = StepMove | FrameMove;

function nextAround(
  recording: Recording,
  from: number,
  test: (event: RecordedEvent) => boolean,
): number | undefined {
  return findEvent(recording, from, 1, test) ?? findEvent(recording, -1, 1, test);
}

function target(recording: Recording, from: number, move: EventMove): number | undefined {
  if ("to" in move) return move.to === "outcome" ? decisiveEvent(recording) : move.to;
  if ("by" in move) return (move.by === "token" ? nextToken : nextPhase)(recording, from, move.direction);
  const next = (test: (event: RecordedEvent) => boolean): number | undefined =>
    nextAround(recording, from, test);
  if ("position" in move) return next((e) => e.kind === "token" && !e.nested && e.position === move.position);
  const isAbout = (e: RecordedEvent): boolean =>
    "state" in move ? e.state === move.state : isWithin(e.place, move.place);
  // Where it is run says more than where it is made.
  return next((e) => (e.kind === "action" || e.kind === "copy") && isAbout(e)) ?? next(isAbout);
}

/** From step to step of the timeline. A run to a breakpoint starts over at the end, as the page opens near there. */
export function destination(
  timeline: Timeline,
  from: number,
  move: StepMove,
  breakpoints: readonly Breakpoint[],
): number {
  if ("step" in move) return Math.min(move.step, timeline.length - 1);
  if ("macro" in move) return timeline.move(from, move.macro, move.direction);
  if ("by" in move && move.by === "step") return timeline.nextEvent(from, move.direction);
  if ("by" in move && move.by === "stop") {
    const { direction } = move;
    return (
      nextStop(breakpoints, from, direction) ??
      nextStop(breakpoints, -direction * Infinity, direction) ??
      from
    );
  }
  const event = target(timeline.recording, Math.max(timeline.eventAt(from), 0), move);
  return event === undefined ? from : timeline.stepOf(event, "to" in move ? move.offset : 0);
}
