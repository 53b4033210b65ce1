import type { Place, RecordedEvent, Recording } from "../../recording/format";
import { decisiveEvent, findEvent, nextPhase, nextToken, type Direction } from "../../recording/navigation";
import { isWithin } from "./places";

export type Move =
  | { readonly by: "step" | "token" | "phase"; readonly direction: Direction }
  | { readonly to: number | "outcome" }
  /** To the next event about one of these, starting over after the last. */
  | { readonly position: number }
  | { readonly state: number }
  | { readonly place: Place };

function nextAround(
  recording: Recording,
  from: number,
  test: (event: RecordedEvent) => boolean,
): number | undefined {
  return findEvent(recording, from, 1, test) ?? findEvent(recording, -1, 1, test);
}

function target(recording: Recording, from: number, move: Move): number | undefined {
  if ("to" in move) return move.to === "outcome" ? decisiveEvent(recording) : move.to;
  if ("by" in move) {
    if (move.by === "step") return from + move.direction;
    return (move.by === "token" ? nextToken : nextPhase)(recording, from, move.direction);
  }
  const next = (test: (event: RecordedEvent) => boolean): number | undefined =>
    nextAround(recording, from, test);
  if ("position" in move) return next((e) => e.kind === "token" && !e.nested && e.position === move.position);
  const isAbout = (e: RecordedEvent): boolean =>
    "state" in move ? e.state === move.state : isWithin(e.place, move.place);
  // Where it is run says more than where it is made.
  return next((e) => (e.kind === "action" || e.kind === "copy") && isAbout(e)) ?? next(isAbout);
}

export function destination(recording: Recording, from: number, move: Move): number {
  return Math.max(Math.min(target(recording, from, move) ?? from, recording.events.length - 1), 0);
}
