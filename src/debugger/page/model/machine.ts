// The original's side of a step: the stack of macros, the variables, the source, and the breakpoints.
import type { Breakpoint } from "../../recording/macros/breakpoints";
import { inspect, valuesAt, type Inspection, type StackFrame } from "../../recording/macros/inspection";
import { siteAt } from "../../recording/macros/sites";
import type { Timeline } from "../../recording/macros/timeline";
import { variablesNamed } from "../../recording/macros/variables";
import type { Port } from "../../recording/source/port";
import { PORT_MAP, urlOf } from "../../recording/source/port-map";
import { siteOfName, type MarkedPassage, type Site } from "../../recording/source/site";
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

export interface Listing {
  readonly site: Site;
  readonly port: readonly MarkedPassage[];
  /** For TeX's plumbing, what stands for it in the port. */
  readonly instead?: string;
  /** In l3regex.dtx of the port's release. A function of the kernel has none. */
  readonly link?: { readonly line: number; readonly url: string };
}

/** What the source pane is to show. */
export interface Choice {
  readonly port: Port;
  /** By default, the frame of the step's own macro. */
  readonly frame?: number;
}

export interface MachineView extends Omit<Inspection, "stack"> {
  /** Steps since the frame's event. */
  readonly offset: number;
  readonly stack: Excerpt<StackFrame>;
  /** As in `78+3`. */
  readonly address: string;
  /** The frame that is listed. An event may name a macro that has none. */
  readonly chosen?: number;
  readonly listing?: Listing;
  readonly stops: readonly Stop[];
}

function stopView(timeline: Timeline, step: number, { name, summary, steps, watched }: Breakpoint): Stop {
  const value =
    watched && shorten(valuesAt(timeline, step, variablesNamed(watched))[0].value, LONGEST_ARGUMENT);
  return { name, summary, hit: steps.indexOf(step) + 1, value };
}

function listingAt(timeline: Timeline, step: number, frame: number | undefined, port: Port): Listing {
  const site =
    (frame === undefined ? undefined : siteAt(timeline, step, frame)) ?? siteOfName(timeline.macroOf(step));
  const entry = PORT_MAP.get(site.macro);
  if (entry === undefined) return { site, port: [], instead: `${site.macro} is not defined in l3regex.dtx.` };
  const link = { line: entry.line, url: urlOf(entry) };
  return { site, link, port: port.passagesAt(site), instead: "instead" in entry ? entry.instead : undefined };
}

export function machineView(
  timeline: Timeline,
  step: number,
  breakpoints: readonly Breakpoint[],
  choice: Choice | undefined,
): MachineView {
  const inspection = inspect(timeline, step);
  const chosen = choice?.frame ?? timeline.frameOf(step);
  const stack = excerpt(inspection.stack, MOST_FRAMES, chosen ?? 0, (frame) => frame);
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
    address: timeline.addressOf(step),
    chosen,
    listing: choice && listingAt(timeline, step, chosen, choice.port),
    stops: breakpoints.map((breakpoint) => stopView(timeline, step, breakpoint)),
  };
}
