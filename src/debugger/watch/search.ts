import { tokenNotation } from "../../api/token-list";
import type { Action } from "../../l3regex/build/nfa";
import type { Matcher } from "../../l3regex/match/matcher";
import type { Observer, Outcome } from "../../l3regex/observer";
import { END_OF_INPUT } from "../../tex/token";
import type { Search, Snapshot, Thread } from "../format";
import type { EventFields } from "../tape";
import { categoryText, counted, threadName } from "../words";
import { moveMacro, moveText, obstacle, type Move } from "./action-text";
import type { Context } from "./context";
import { diagnose, tokenWords, type Diagnosis } from "./diagnosis";
import { Furthest } from "./furthest";
import * as registers from "./match-registers";
import { extend, extendByTest, startTrail, type Trail } from "./trail";

type SearchChange = (search: Search, draft: Snapshot) => void;
type Fields = Omit<EventFields, "phase">;

/** What the matcher does not keep of a thread. The one that only skips tokens has no trail. */
interface Identity {
  readonly id: number;
  readonly trail: Trail | undefined;
}

/** A state that the running thread is in. */
interface Frame {
  readonly state: number;
  trail: Trail | undefined;
  actionsTaken: number;
}

/** The turn of one thread at one token. */
interface Turn {
  readonly rank: number;
  readonly id: number;
  readonly successors: number[];
  readonly obstacles: Set<string>;
  failedTest: boolean;
}

const MOST_OBSTACLES_NAMED = 3;

function waitingThread([state, ...submatches]: readonly number[], { id, trail }: Identity): Thread {
  return { id, state, submatches, start: trail?.start, fate: "waiting" };
}

/** Records one run of a matcher: that over the subject, or one over the name of a control sequence. */
export class SearchWatcher implements Observer {
  readonly furthest = new Furthest();
  /** The trail of the best thread that has matched in this attempt. */
  winner: Trail | undefined;
  frames: Frame[] = [];
  private running: Identity[] = [];
  private queued: Identity[] = [];
  private turn!: Turn;
  private threadsMade = 0;
  /** The event that leads into a state waits until the matcher has marked the state. */
  private entering: { trail: Trail | undefined; add: () => void } | undefined;

  constructor(
    private readonly context: Context,
    private readonly nested: boolean,
  ) {}

  attemptStarted(m: Matcher): void {
    const [block] = m.waitingThreads();
    const { minState, maxState } = m.program.nfa;
    // Without the wildcard's state, a match of a name starts at once.
    const trail = this.nested ? startTrail(this.context.tape.events.length, m.startPos) : undefined;
    const first = { id: ++this.threadsMade, trail };
    this.queued = [first];
    this.winner = undefined;
    const text = `An attempt starts at position ${m.startPos}, with one thread, ${threadName(first.id)}, in state ${minState}.`;
    const fields = {
      kind: "attempt",
      macro: "\\__regex_match_once_init:",
      text,
      position: m.startPos,
    } as const;
    this.add(m, fields, (search, draft) => {
      Object.assign(search, { position: m.startPos, threads: [], best: null });
      search.queued = [waitingThread(block, first)];
      registers.copyQueuedThread(draft, m, block);
      if (m.step === 0) registers.copyStateActive(draft, m, minState, maxState - minState);
    });
  }

  step(m: Matcher): void {
    this.running = this.queued;
    this.queued = [];
    const threads = m.waitingThreads().map((block, rank) => waitingThread(block, this.running[rank]));
    const category =
      m.currToken === END_OF_INPUT ? "" : `, ${categoryText(tokenNotation(m.tex, m.currToken)[0])},`;
    const text = `Reads ${tokenWords(m)}${category} at position ${m.currPos}, for ${counted(threads.length, "thread")}.`;
    this.add(m, { kind: "token", macro: "\\__regex_match_one_token:nnN", text }, (search, draft) => {
      Object.assign(search, { position: m.currPos, threads, queued: [] });
      registers.copyToken(draft, m);
    });
  }

  threadStarted(m: Matcher, rank: number, state: number, fresh: boolean): void {
    const { id, trail } = this.running[rank];
    this.turn = { rank, id, successors: [], obstacles: new Set(), failedTest: false };
    const macro = "\\__regex_use_state_and_submatches:w";
    if (!fresh) {
      const text = `${threadName(id)} ends: a better thread has already visited its state, ${state}, at this token.`;
      this.add(m, { kind: "death", macro, text, state, outcome: "blocked" }, (search, draft) => {
        Object.assign(search.threads[rank], { fate: "visited", why: `state ${state} was already visited` });
        draft.registers.l__regex_curr_state_int = state;
      });
      return;
    }
    const text = `${threadName(id)} takes its turn, in state ${state}.`;
    const add = (): void =>
      this.add(
        m,
        { kind: "thread", macro, text, state },
        (search) => (search.threads[rank].fate = "running"),
      );
    this.entering = { trail, add };
  }

  stateEntered(m: Matcher, state: number): void {
    this.frames.push({ state, trail: this.entering?.trail, actionsTaken: 0 });
    this.defer((search, draft) => {
      search.stack.push(state);
      registers.copyStateActive(draft, m, state);
    });
    this.entering?.add();
  }

  stateLeft(m: Matcher, state: number): void {
    this.frames.pop();
    this.defer((search, draft) => {
      search.stack.pop();
      registers.copyStateActive(draft, m, state);
    });
    if (this.frames.length === 0) this.endTurn(m, state);
  }

  action(m: Matcher, state: number, action: Action, outcome: Outcome): void {
    const frame = this.frames[this.frames.length - 1];
    // The wildcard reports its start and then its skip. Actions that keep submatches may be left out.
    const index =
      action.kind === "startWildcard" ? frame.actionsTaken : m.program.nfa.toks.get(state).indexOf(action);
    frame.actionsTaken++;
    const move = {
      m,
      state,
      action,
      outcome,
      view: this.context.tape.snapshot.states[state - 1].actions[index],
    };
    const fields = {
      kind: "action",
      macro: moveMacro(move),
      state,
      action: index,
      outcome,
      place: move.view.place,
    } as const;
    if (outcome !== "done") this.refuse(move, fields, frame);
    else if (move.view.kind === "test" || move.view.kind === "skip") this.queue(move, fields, frame);
    else if (move.view.kind === "success") this.succeed(move, fields, frame);
    else this.pass(move, fields, frame);
  }

  /** Adds an event, with whatever the matcher's registers now hold. */
  add(m: Matcher, fields: Fields, change?: SearchChange): void {
    const frame = this.frames.at(-1);
    const where = { phase: "match", nested: this.nested || undefined, position: m.currPos } as const;
    this.context.tape.add({ ...where, ...fields }, (draft) => {
      registers.copyRegisters(draft, m);
      if (frame !== undefined) {
        draft.registers.l__regex_curr_state_int = frame.state;
        draft.registers.l__regex_curr_submatches_tl = registers.submatchList(registers.runningSubmatches(m));
      }
      change?.(this.searchIn(draft), draft);
    });
  }

  private defer(change: SearchChange): void {
    this.context.tape.defer((draft) => change(this.searchIn(draft), draft));
  }

  private searchIn(draft: Snapshot): Search {
    if (this.nested) return draft.nested as Search;
    draft.search ??= { position: 0, threads: [], queued: [], stack: [], best: null };
    return draft.search;
  }

  private get nextEvent(): number {
    return this.context.tape.events.length;
  }

  private text(move: Move, successor?: string): string {
    return moveText(move, threadName(this.turn.id), successor);
  }

  /** An action that reads no token. */
  private pass(move: Move, fields: Omit<Fields, "text">, frame: Frame): void {
    const { m, view } = move;
    let trail =
      frame.trail === undefined ? startTrail(this.nextEvent, m.currPos) : extend(frame.trail, this.nextEvent);
    if (view.kind === "resetStart") trail = { ...trail, start: m.currPos };
    const add = (): void => this.add(m, { ...fields, text: `${this.text(move)}.`, entered: view.target });
    if (view.target !== undefined) return void (this.entering = { trail, add });
    frame.trail = trail;
    add();
  }

  private queue(move: Move, fields: Omit<Fields, "text">, { trail }: Frame): void {
    const { m, state, view } = move;
    const { turn } = this;
    // In the wildcard's state, the thread that goes on skipping is the one that keeps its number.
    const isHeir =
      this.running[turn.rank].trail === undefined ? view.kind === "skip" : turn.successors.length === 0;
    const successor = {
      id: isHeir ? turn.id : ++this.threadsMade,
      trail: trail && extendByTest(trail, this.nextEvent, state),
    };
    this.queued.push(successor);
    turn.successors.push(successor.id);
    const block = [view.target as number, ...registers.runningSubmatches(m)];
    const text = `${this.text(move, isHeir ? undefined : threadName(successor.id))}.`;
    this.add(m, { ...fields, text }, (search, draft) => {
      search.queued.push(waitingThread(block, successor));
      registers.copyQueuedThread(draft, m, block);
    });
  }

  private refuse(move: Move, fields: Omit<Fields, "text">, { trail }: Frame): void {
    const { m, action, view, outcome } = move;
    const diagnosis: Diagnosis = action.kind === "testsCost" ? diagnose(m, action.element) : { remark: "" };
    const event = this.nextEvent;
    const { remark, wrongCatcode } = diagnosis;
    this.add(m, { ...fields, text: `${this.text(move)}${remark}.`, wrongCatcode });
    this.turn.obstacles.add(obstacle(move) + (wrongCatcode ? " for its catcode" : ""));
    this.turn.failedTest ||= outcome === "failed" || view.kind === "success";
    if (outcome !== "failed" || trail === undefined) return;
    this.furthest.note({
      ...diagnosis,
      event,
      trail,
      position: m.currPos,
      label: view.label,
      met: tokenWords(m),
    });
  }

  /** The matcher leaves the step at once: no state ends, and no worse thread runs. */
  private succeed(move: Move, fields: Omit<Fields, "text">, frame: Frame): void {
    const { m } = move;
    const { rank, id } = this.turn;
    const trail = extend(frame.trail as Trail, this.nextEvent);
    const range = { start: trail.start, end: m.currPos };
    const worse = this.running.length - rank - 1;
    const clauses = [
      `${this.text(move)} ${counted(range.end - range.start, "token")}`,
      this.winner === undefined ? "" : ", which beats the match found before",
      worse === 0 ? "" : `; ${counted(worse, "worse thread is", "worse threads are")} dropped`,
      this.queued.length === 0
        ? ""
        : `; ${counted(this.queued.length, "better thread goes", "better threads go")} on`,
    ];
    this.winner = trail;
    this.add(m, { ...fields, text: `${clauses.join("")}.`, range }, (search, draft) => {
      const submatches = registers.runningSubmatches(m);
      search.best = range;
      Object.assign(search.threads[rank], { fate: "matched", submatches, start: trail.start });
      for (const thread of search.threads.slice(rank + 1)) {
        Object.assign(thread, { fate: "outranked", why: `a better thread, ${threadName(id)}, matched` });
      }
      draft.registers.l__regex_success_submatches_tl = registers.submatchList(submatches);
    });
    this.frames = [];
    this.defer((search) => (search.stack = []));
  }

  private endTurn(m: Matcher, state: number): void {
    const { rank, id, successors, obstacles, failedTest } = this.turn;
    if (successors.length > 0) {
      const why = `goes on as ${successors.map(threadName).join(", ")}`;
      return this.defer((search) => Object.assign(search.threads[rank], { fate: "advanced", why }));
    }
    const more = obstacles.size > MOST_OBSTACLES_NAMED ? ["…"] : [];
    const why = [...[...obstacles].slice(0, MOST_OBSTACLES_NAMED), ...more].join("; ") || "it has no way on";
    const fields = {
      kind: "death",
      macro: "\\__regex_use_state:",
      text: `${threadName(id)} ends: ${why}.`,
      state,
    } as const;
    this.add(m, { ...fields, outcome: failedTest ? "failed" : "blocked" }, (search) =>
      Object.assign(search.threads[rank], { fate: failedTest ? "failed" : "visited", why }),
    );
  }
}
