// What the stepper prints of the macro depth.
import { UsageError } from "../../tex/errors";
import { MAX_MACRO_STEPS } from "../recording/caps";
import type { RegisterChange } from "../recording/history";
import {
  callText,
  type Inspection,
  type StackFrame,
  type VariableValue,
} from "../recording/macros/inspection";
import { macrosNamed } from "../recording/macros/names";
import type { Profile } from "../recording/macros/profile";
import type { Timeline } from "../recording/macros/timeline";
import { counted, shorten } from "../../advice/words";
import { changeLines } from "./changes";
import { atMost, columns, indented } from "./layout";

const LONGEST_CALL = 160;
const MOST_CHANGES = 12;
const MOST_FRAMES = 40;
const MOST_PROFILED = 20;

export const CAPPED = `The macro steps stop at their cap of ${MAX_MACRO_STEPS}; the events go on.`;

/** An intarray's change is that of its cells. */
export function changesIn(variables: readonly VariableValue[]): RegisterChange[] {
  return variables.flatMap(({ name, before, value }): RegisterChange[] => {
    if (before === undefined) return [];
    if (!name.endsWith("_intarray")) return [{ name, before, after: value }];
    const [old, now] = [before, value].map((list) => list.match(/-?\d+/g) ?? []);
    return Array.from({ length: Math.max(old.length, now.length) }, (_, index) => ({
      name: `${name}[${index + 1}]`,
      before: old[index] ?? "0",
      after: now[index] ?? "0",
    })).filter((cell) => cell.before !== cell.after);
  });
}

export function macroStepLines(timeline: Timeline, inspection: Inspection): string[] {
  const { step, phase, macro, text, stack, variables } = inspection;
  const [own, caller] = stack;
  const last = timeline.recording.events.length - 1;
  return [
    `[${Math.max(timeline.eventAt(step), 0)}/${last}] ${phase}: ${macro}`,
    ...indented([
      shorten(text, LONGEST_CALL) + (own.redefined ? ` (${own.redefined})` : ""),
      `step ${timeline.addressOf(step)}, depth ${stack.length}${caller ? `, in ${caller.macro}` : ""}`,
      ...atMost(changeLines(changesIn(variables), false), MOST_CHANGES, "changes"),
    ]),
  ];
}

export function frameLine(frame: StackFrame, number: number, whole: boolean): string {
  const note = frame.redefined ? ` (${frame.redefined})` : "";
  return `#${number}`.padEnd(3) + ` ${shorten(callText(frame), whole ? Infinity : LONGEST_CALL)}${note}`;
}

export function noStack(timeline: Timeline): string {
  return timeline.isCapped ? CAPPED : "No macro is running.";
}

export function backtraceLines(timeline: Timeline, { stack }: Inspection, whole: boolean): readonly string[] {
  if (stack.length === 0) return [noStack(timeline)];
  const lines = stack.map((frame, number) => frameLine(frame, number, whole));
  return whole ? lines : atMost(lines, MOST_FRAMES, "backtrace all");
}

/** `word` is `all`, or picks macros by name. */
export function profileLines({ rows, total, isCapped }: Profile, word: string | undefined): string[] {
  const names = word === undefined || word === "all" ? undefined : macrosNamed(word);
  const chosen = rows.filter(({ macro }) => names?.includes(macro) ?? true);
  if (names !== undefined && chosen.length === 0)
    return [names.length > 1 ? "None of those macros ran." : `${names[0]} never ran.`];
  const width = String(rows[0]?.calls).length;
  const lines = columns(
    chosen.map(({ macro, calls }) => [
      String(calls).padStart(width),
      `${((100 * calls) / total).toFixed(1)}%`.padStart(5),
      macro,
    ]),
  );
  return [
    `${counted(total, "call")} of ${counted(rows.length, "macro")}${isCapped ? ", and there counting stops" : ""}.`,
    ...indented(word === undefined ? atMost(lines, MOST_PROFILED, "profile all") : lines),
  ];
}

export function isAll(word: string | undefined): boolean {
  if (word !== undefined && word !== "all") throw new UsageError(`expected all, not ${JSON.stringify(word)}`);
  return word === "all";
}
