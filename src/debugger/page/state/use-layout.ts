import { useEffect, useState } from "preact/hooks";
import type { Layout } from "../model/layout";
import type { Graphviz } from "../workers/graphviz";
import { Remote } from "../workers/remote";

const PATIENCE_SECONDS = 10;
const MOST_KEPT = 50;

/** A layout, or why there is none. */
type Outcome = Layout | string;

const graphviz = new Remote<Graphviz>("graphviz");
const outcomes = new Map<string, Outcome>();
/** The sources that are on the screen, each with what redraws it. */
const waiting = new Map<() => void, string>();
let isWorking = false;

async function layOut(source: string): Promise<Outcome> {
  const tooSlow = new Error(`it took more than ${PATIENCE_SECONDS} seconds`);
  const timer = setTimeout(() => graphviz.stop(tooSlow), PATIENCE_SECONDS * 1000);
  try {
    return await graphviz.call("layOut", source);
  } catch (error) {
    return `The automaton is not drawn: ${(error as Error).message}.`;
  } finally {
    clearTimeout(timer);
  }
}

/** One at a time, so that what was typed over in the meantime is skipped. */
async function work(): Promise<void> {
  const source = [...waiting.values()].find((each) => !outcomes.has(each));
  if (isWorking || source === undefined) return;
  isWorking = true;
  const outcome = await layOut(source);
  if (outcomes.size >= MOST_KEPT) {
    const inUse = new Set(waiting.values());
    for (const old of outcomes.keys()) if (!inUse.has(old)) outcomes.delete(old);
  }
  outcomes.set(source, outcome);
  isWorking = false;
  for (const redraw of waiting.keys()) redraw();
  await work();
}

/** `undefined` while Graphviz is at work, or without a source. */
export function useLayout(source: string | undefined): Outcome | undefined {
  const [, setLatest] = useState<Outcome | undefined>(undefined);
  useEffect(() => {
    if (source === undefined) return undefined;
    const redraw = (): void => setLatest(outcomes.get(source));
    waiting.set(redraw, source);
    redraw();
    void work();
    return () => void waiting.delete(redraw);
  }, [source]);
  return source === undefined ? undefined : outcomes.get(source);
}
