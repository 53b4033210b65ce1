import type { RegexMachine } from "../l3regex/machine";
import { charOfToken } from "../l3regex/match/items";
import { checkHardLimit } from "../tex/limits";
import type { TraceStep } from "./results";

/** What a list and its header weigh in memory, in cells of a thread. */
const LIST_OVERHEAD = 16;

/** Runs `body`, and notes the threads at each step of the matcher. */
export function recordSteps<T>(tex: RegexMachine, body: () => T): [result: T, steps: TraceStep[]] {
  const steps: TraceStep[] = [];
  const { observer } = tex;
  let cells = 0;
  tex.observer = {
    step(matcher) {
      const threads = matcher.waitingThreads();
      checkHardLimit("array cells", (cells += (threads.length + 1) * (matcher.blockSize + LIST_OVERHEAD)));
      const step = { pos: matcher.currPos, char: charOfToken(matcher.currToken), threads };
      steps.push(matcher.outer === undefined ? step : { ...step, cs: true });
    },
  };
  try {
    return [body(), steps];
  } finally {
    tex.observer = observer;
  }
}
