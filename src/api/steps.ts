import type { RegexMachine } from "../l3regex/machine";
import { observing, type Macro } from "../l3regex/macro";
import { matchOneActive, matchOneToken } from "../l3regex/match/match";
import { checkHardLimit } from "../tex/limits";
import type { TraceStep } from "./results";

/** What a list and its header weigh in memory, in cells of a thread. */
const LIST_OVERHEAD = 16;

/** The threads that wait for the next token, best first. */
export function waitingThreads(r: RegexMachine): number[][] {
  const first = r.minThread.value;
  return Array.from({ length: r.maxThread.value - first }, (_, rank) => matchOneActive.body(r, first + rank));
}

/** Whether the automaton in hand is that of a `\c{…}` test. */
export function isNested(r: RegexMachine): boolean {
  return r.minState.value > 1;
}

/** Runs `body`, and notes the threads at each step of the matcher. */
export function recordSteps<T>(r: RegexMachine, body: () => T): [result: T, steps: TraceStep[]] {
  const steps: TraceStep[] = [];
  let cells = 0;
  const enter = (macro: Macro, [, char]: readonly unknown[]): void => {
    if (macro !== matchOneToken) return;
    const threads = waitingThreads(r);
    checkHardLimit("array cells", (cells += (threads.length + 1) * (threads[0].length + LIST_OVERHEAD)));
    const step = { pos: r.currPos.value + 1, char: char as number, threads };
    steps.push(isNested(r) ? { ...step, cs: true } : step);
  };
  return [observing(r, { enter }, body), steps];
}
