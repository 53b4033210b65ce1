// An automaton at one event.
import { drawingObstacle, transitionsOf, type Transition } from "../../recording/automaton";
import type { RecordedEvent, Search, Snapshot, State } from "../../recording/format";
import { automatonAt } from "../../recording/navigation";
import { shorten } from "../../../advice/words";
import { excerpt, type Excerpt } from "./excerpt";
import type { Run } from "./run";

const MOST_ROWS = 200;
const MOST_ACTIONS = 50;
const LONGEST_TOKS = 2000;

export interface TransitionView extends Transition {
  readonly built: boolean;
  /** Set on the one that the event is about. */
  readonly outcome?: RecordedEvent["outcome"];
  /** Set on the way of the match, or on the furthest way. */
  readonly fate?: "matched" | "reached" | "refused";
}

export interface StateView extends State {
  readonly transitions: readonly TransitionView[];
  readonly built: boolean;
  /** The event is about it. */
  readonly current: boolean;
  /** The running thread is in it. */
  readonly running: boolean;
  /** The threads that wait in it. */
  readonly threads: readonly number[];
}

export interface AutomatonView {
  /** All the states of the finished automaton, unless it is too large to draw. */
  readonly drawn?: readonly StateView[];
  readonly obstacle?: string;
  /** The registers as they are now. */
  readonly rows: Excerpt<StateView>;
}

function threadsByState(search: Search | null): Map<number, number[]> {
  const byState = new Map<number, number[]>();
  for (const { state, id, fate } of search ? [...search.threads, ...search.queued] : []) {
    if (fate === "waiting") byState.set(state, [...(byState.get(state) ?? []), id]);
  }
  return byState;
}

function pathFates(run: Run, index: number): Map<string, TransitionView["fate"]> {
  const { events, failure } = run.recording;
  if (events[index].phase === "compile" || events[index].phase === "build") return new Map();
  const key = ({ state, action }: RecordedEvent): string => `${state}.${action}`;
  const fates = new Map<string, TransitionView["fate"]>();
  for (const step of failure?.path ?? run.pathAt(index))
    fates.set(key(events[step]), failure ? "reached" : "matched");
  for (const test of run.failedTests) fates.set(key(test), "refused");
  return fates;
}

export function automatonView(
  run: Run,
  index: number,
  event: RecordedEvent,
  snapshot: Snapshot,
  nested: boolean,
): AutomatonView {
  const finished = automatonAt(run.history, index, nested);
  const isHere = (event.nested ?? false) === nested;
  const search = event.phase === "match" ? (nested ? snapshot.nested : snapshot.search) : null;
  const waiting = threadsByState(search);
  const fates = nested ? undefined : pathFates(run, index);
  const focus = isHere ? (event.entered ?? event.state) : search?.stack.at(-1);

  const view = (state: State): StateView => {
    const { number, toks, actions } = state;
    const now = snapshot.states[number - 1] as State | undefined;
    const transitions = transitionsOf(state).map((transition) => ({
      ...transition,
      built: now?.actions.some(({ target }) => target === transition.target) ?? false,
      outcome:
        number === event.state && transition.index === event.action ? (event.outcome ?? "done") : undefined,
      fate: fates?.get(`${number}.${transition.index}`),
    }));
    return {
      number,
      toks: shorten(toks, LONGEST_TOKS),
      actions,
      transitions,
      built: now !== undefined,
      current: number === focus,
      running: search?.stack.includes(number) ?? false,
      threads: waiting.get(number) ?? [],
    };
  };
  const row = (state: State): StateView => view({ ...state, actions: state.actions.slice(0, MOST_ACTIONS) });

  const first = finished[0]?.number ?? 1;
  const present = snapshot.states.slice(first - 1, snapshot.nested && !nested ? finished.length : undefined);
  const obstacle = drawingObstacle(finished);
  return {
    drawn: obstacle === undefined ? finished.map(view) : undefined,
    obstacle,
    rows: excerpt(present, MOST_ROWS, (focus ?? first) - first, row),
  };
}
