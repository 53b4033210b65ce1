// The original's side of a step: the stack of macros, the variables, the source, and the breakpoints.
import type { Breakpoint } from "../../recording/macros/breakpoints";
import { inspect, valuesAt, type Inspection, type StackFrame } from "../../recording/macros/inspection";
import type { Timeline } from "../../recording/macros/timeline";
import { variablesNamed } from "../../recording/macros/variables";
import { listingOf, type Listing } from "../../recording/source/port-map";
import { shorten } from "../../../advice/words";
import { excerpt, type Excerpt } from "./excerpt";
import { withoutLimitAdvice } from "./limits";

const MOST_FRAMES = 100;
const LONGEST_ARGUMENT = 200;
const LONGEST_VALUE = 600;

export interface Stop extends Pick<Breakpoint, "name" | "summary"> {
  /** Which of its stops this step is, from 1; 0 if it is none. */
  readonly hit: number;
  /** Of a watched variable. */
  readonly value?: string;
}

export interface MachineView extends Omit<Inspection, "stack"> {
  /** Steps since the frame's event. */
  readonly offset: number;
  readonly stack: Excerpt<StackFrame>;
  /** Of the step's macro, and of those on the stack. */
  readonly listings: readonly Listing[];
  readonly stops: readonly Stop[];
}

function stopView(timeline: Timeline, step: number, { name, summary, steps, watched }: Breakpoint): Stop {
  const value =
    watched && shorten(valuesAt(timeline, step, variablesNamed(watched))[0].value, LONGEST_ARGUMENT);
  return { name, summary, hit: steps.indexOf(step) + 1, value };
}

export function machineView(
  timeline: Timeline,
  step: number,
  breakpoints: readonly Breakpoint[],
  readPort: (file: string) => string,
): MachineView {
  const inspection = inspect(timeline, step);
  const stack = excerpt(inspection.stack, MOST_FRAMES, 0, (frame) => ({
    ...frame,
    args: frame.args.map(({ name, text }) => ({ name, text: shorten(text, LONGEST_ARGUMENT) })),
  }));
  const macros = new Set([inspection, ...stack.items].map(({ macro }) => macro));
  return {
    ...inspection,
    text: shorten(withoutLimitAdvice(inspection.text), LONGEST_VALUE),
    offset: step - timeline.stepOf(timeline.eventAt(step)),
    stack,
    variables: inspection.variables.map(({ value, before, ...variable }) => ({
      ...variable,
      value: shorten(value, LONGEST_VALUE),
      before: before && shorten(before, LONGEST_VALUE),
    })),
    listings: [...macros].flatMap((macro) => listingOf(macro, readPort) ?? []),
    stops: breakpoints.map((breakpoint) => stopView(timeline, step, breakpoint)),
  };
}
