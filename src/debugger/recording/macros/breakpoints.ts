// A breakpoint or a watch is the list of steps at which it stops.
import { UsageError } from "../../../tex/errors";
import type { RecordedEvent } from "../format";
import type { Direction } from "../navigation";
import { PORT_MAP } from "../source/port-map";
import { counted } from "../../../advice/words";
import { followCalls } from "./calls";
import { parseCondition } from "./conditions";
import { MACRO_NAMES, macrosNamed } from "./names";
import { profileOf } from "./profile";
import { replay } from "./replay";
import type { Timeline } from "./timeline";
import { variableNamed } from "./variables";

export interface Breakpoint {
  /** As in "state 5", "macro \__regex_use_state:" or "watch \l__regex_step_int". It parses to the same again. */
  readonly name: string;
  /** In order. */
  readonly steps: readonly number[];
  /** As in "reached 3 times". */
  readonly summary: string;
  /** The variable of a watch. */
  readonly watched?: string;
}

export function wholeNumber(word: string | undefined, what: string): number {
  if (word !== undefined && /^\d+$/.test(word)) return Number(word);
  throw new UsageError(`expected ${what}${word === undefined ? "" : `, not ${JSON.stringify(word)}`}`);
}

function reached(times: number): string {
  return times === 0 ? "never reached" : `reached ${counted(times, "time")}`;
}

function changed(times: number): string {
  return times === 0 ? "never changed" : `changed ${counted(times, "time")}`;
}

function atEvents(timeline: Timeline, name: string, test: (event: RecordedEvent) => boolean): Breakpoint {
  const steps = timeline.recording.events.flatMap((event, index) =>
    test(event) ? timeline.stepOf(index) : [],
  );
  return { name, steps, summary: reached(steps.length) };
}

function atMacro(timeline: Timeline, word: string): Breakpoint {
  // An event may name a function of the kernel, such as \int_gset:Nn.
  const full = word.replace(/^\\?/, "\\");
  const isNamed = ({ macro }: RecordedEvent): boolean => macro === full;
  if (!PORT_MAP.has(full) && timeline.recording.events.some(isNamed))
    return atEvents(timeline, `macro ${full}`, isNamed);
  const names = macrosNamed(word);
  const entry = PORT_MAP.get(names[0]);
  if (!names.some((name) => MACRO_NAMES.includes(name)) && entry !== undefined && "instead" in entry) {
    throw new UsageError(`${names[0]} is no function in the port, so nothing stops there. ${entry.instead}`);
  }
  const isWhole = names.length === 1 && word.includes(":");
  const [name, steps] = [`macro ${isWhole ? names[0] : word}`, timeline.callsOf(names)];
  const { request, truncated } = timeline.recording;
  if (truncated === undefined && !timeline.isCapped) return { name, steps, summary: reached(steps.length) };
  const { rows, isCapped } = profileOf(request);
  const times = rows.reduce((sum, { macro, calls }) => sum + (names.includes(macro) ? calls : 0), 0);
  const beyond = times > steps.length ? `, ${steps.length} of them before the recording stops` : "";
  return {
    name,
    steps,
    summary: reached(times) + (isCapped ? " in the calls that were counted" : "") + beyond,
  };
}

/** Storage only grows, and the cells beyond it hold 0. */
function haveSameCells(old: Int32Array, now: Int32Array): boolean {
  for (let index = 0; index < old.length; index++) if (old[index] !== now[index]) return false;
  for (let index = old.length; index < now.length; index++) if (now[index] !== 0) return false;
  return true;
}

/** Gives a test of whether the value differs from the last that it was given. Lists change in place. */
function changeDetector(): (value: unknown) => boolean {
  let [last, length]: [unknown, number] = [undefined, 0];
  return (value) => {
    const [old, oldLength] = [last, length];
    if (value instanceof Int32Array) {
      const cells = (old ?? value) as Int32Array;
      const differs = !haveSameCells(cells, value);
      if (differs || old === undefined || value.length > cells.length) last = value.slice();
      return differs;
    }
    [last, length] = [value, Array.isArray(value) ? value.length : 0];
    if (length !== oldLength) return true;
    if (value === old) return false;
    return !Array.isArray(value) || !Array.isArray(old) || value.some((item, index) => item !== old[index]);
  };
}

/** Stops at the first step after each change. */
function watch(timeline: Timeline, word: string): Breakpoint {
  const { name, read } = variableNamed(word);
  const hasChanged = changeDetector();
  const steps: number[] = [];
  let next = 0;
  replay(timeline.recording.request, timeline.tickOf(timeline.length - 1), (r, tick) => {
    if (tick === 0) hasChanged(read(r));
    if (timeline.tickOf(next) !== tick) return;
    if (hasChanged(read(r))) steps.push(next);
    while (timeline.tickOf(next) === tick) next++;
  });
  return { name: `watch ${name}`, steps, summary: changed(steps.length), watched: name };
}

function unconditional(timeline: Timeline, text: string): Breakpoint {
  const [kind, ...words] = text.trim().split(/\s+/);
  const [value] = words;
  if (kind === "watch") {
    if (value === undefined) throw new UsageError("expected the name of a variable");
    return watch(timeline, words.join(" "));
  }
  const isName = !["state", "position", "pos", "macro"].includes(kind) && /[a-z]/i.test(kind);
  if (words.length > (isName ? 0 : 1)) throw new UsageError("give one breakpoint at a time");
  if (kind === "state") {
    const number = wholeNumber(value, "the number of a state");
    return atEvents(
      timeline,
      `state ${number}`,
      (e) => e.entered === number || (e.kind === "thread" && e.state === number),
    );
  }
  if (kind === "position" || kind === "pos") {
    const number = wholeNumber(value, "a position");
    return atEvents(
      timeline,
      `position ${number}`,
      (e) => e.kind === "token" && e.position === number && !e.nested,
    );
  }
  if (isName || (kind === "macro" && value !== undefined)) return atMacro(timeline, value ?? kind);
  throw new UsageError("expected break state N, break position N or break macro NAME");
}

/** Keeps the stops at which the condition holds. */
function conditional(timeline: Timeline, breakpoint: Breakpoint, text: string): Breakpoint {
  const condition = parseCondition(text, breakpoint.name.startsWith("macro"));
  const ticks = new Set(breakpoint.steps.map((step) => timeline.tickOf(step)));
  const { request, truncated } = timeline.recording;
  followCalls(request, timeline.tickOf(breakpoint.steps.at(-1) ?? 0), (r, { tick, starting }) => {
    if (ticks.has(tick) && !condition.at(r, starting)) ticks.delete(tick);
  });
  const steps = breakpoint.steps.filter((step) => ticks.has(timeline.tickOf(step)));
  const extent = truncated !== undefined || timeline.isCapped ? " before the recording stops" : "";
  const summary = (breakpoint.watched ? changed : reached)(steps.length) + extent;
  return { ...breakpoint, name: `${breakpoint.name} if ${condition.text}`, steps, summary };
}

/**
 * Reads `state N`, `position N`, `macro NAME`, a macro's name alone, or `watch NAME`, and then perhaps `if CONDITION`.
 * @throws UsageError if it is none of these. For an unknown name, it offers the nearest.
 */
export function parseBreakpoint(timeline: Timeline, text: string): Breakpoint {
  const [, place = text, condition] = /^(.*?\S)\s+if\b(?!_)(.*)$/.exec(text) ?? [];
  const breakpoint = unconditional(timeline, place);
  return condition === undefined ? breakpoint : conditional(timeline, breakpoint, condition);
}

/** The nearest step in that direction at which any of them stops, if there is one. */
export function nextStop(
  breakpoints: Iterable<Breakpoint>,
  from: number,
  direction: Direction,
): number | undefined {
  const stops = [...breakpoints].flatMap(
    ({ steps }) =>
      (direction > 0 ? steps.find((step) => step > from) : steps.findLast((step) => step < from)) ?? [],
  );
  return stops.length === 0 ? undefined : direction > 0 ? Math.min(...stops) : Math.max(...stops);
}
