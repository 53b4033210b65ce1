import { followCalls } from "../../src/debugger/recording/macros/calls";
import { sitesOf } from "../../src/debugger/recording/macros/sites";
import { Timeline } from "../../src/debugger/recording/macros/timeline";
import { recordWithTicks } from "../../src/debugger/recording/record";

/** The site of each call that a macro makes, with the tick of that call. */
export function allSites(request) {
  const { recording, ticks } = recordWithTicks(request);
  const timeline = new Timeline(recording, ticks);
  const links = [];
  for (let step = 0; step < timeline.length; step++) {
    const caller = timeline.kindOf(step) === "call" ? timeline.callsAt(step)[1] : undefined;
    if (caller !== undefined) links.push([caller, step]);
  }
  return sitesOf(timeline, links).map((site, index) => ({ site, tick: timeline.tickOf(links[index][1]) }));
}

export function markedLines({ file, line, marks }) {
  return marks.map(({ index }) => `${file}:${line + index}`);
}

/** Looking a stack up in the source maps is slow, and few stacks differ. */
const mapped = new Map();

function captured(prepare) {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: prepare ?? prepareStackTrace, stackTraceLimit: 22 });
  const { stack } = new Error();
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return stack;
}

/** By tick, the lines of the port on JavaScript's own stack at each call, innermost first. */
export function javaScriptStacks(request) {
  const stacks = new Map();
  followCalls(request, Infinity, (_, { tick, starting }) => {
    if (starting === undefined) return;
    const key = captured((_, frames) => frames.map((frame) => frame.getPosition()).join());
    if (!mapped.has(key)) mapped.set(key, captured().match(/src\/l3regex\/\w+\/[\w-]+\.ts:\d+/g) ?? []);
    stacks.set(tick, mapped.get(key));
  });
  return stacks;
}

/** The code of a group runs from the pending stack, once the line that has put it there is done. */
const IS_PENDING = /inside\(r\)/;

/** What is wrong with the marks in the port, given the lines that were really running. */
export function faultIn(passages, stack) {
  const [own, last] = [passages[0], passages.findLast(({ marks }) => marks.length > 0)];
  if (last === undefined || last.marks.some(({ index }) => IS_PENDING.test(last.lines[index])))
    return undefined;
  const isCandidate = last.isUncertain && passages.flatMap(markedLines).includes(stack[0]);
  if (!isCandidate && !markedLines(last).some((line) => stack.includes(line)))
    return `marks ${markedLines(last)}, but the stack is ${stack.slice(0, 4)}`;
  const lines = own.lines.map((_, index) => `${own.file}:${own.line + index}`);
  const running = stack.slice(0, 3).filter((line) => lines.includes(line));
  const isMissed =
    own.marks.length > 0 && running.length > 0 && !running.some((line) => markedLines(own).includes(line));
  return isMissed ? `marks ${markedLines(own)}, but is at ${running}` : undefined;
}
