import { NOTHING_TO_SAY, aside, diagnose, type Diagnosis } from "../../../advice/diagnosis";
import { tokenNotation } from "../../../api/notation";
import { waitingThreads } from "../../../api/steps";
import { item } from "../../../expl3/intarray";
import type { Action } from "../../../l3regex/build/nfa";
import { stateIn } from "../../../l3regex/helpers/toks";
import type { RegexMachine } from "../../../l3regex/machine";
import { MIN_POS } from "../../../l3regex/match/match";
import { END_OF_INPUT } from "../../../tex/token";
import { readsToken } from "../automaton";
import type { Editor } from "../editor";
import type { Search, Thread } from "../format";
import type { EventFields, Tape } from "../tape";
import { categoryText, counted, quote } from "../../../advice/words";
import { threadName, tokenText } from "../words";
import { moveMacro, moveText, obstacle, type Move, type Outcome } from "./action-text";
import type { Context } from "./context";
import { Furthest } from "./furthest";
import { copyCells } from "./variables";
import { extend, extendByTest, startTrail, type Trail } from "./trail";

type Fields = Omit<EventFields, "phase">;
type ActionFields = Omit<Fields, "text">;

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

/** Negated tests such as `\S` do not refuse the end, so that the thread is lost with no failure. */
const AT_THE_END = aside("the thread gets through, but no token is left for it to read");

export function emptySearch(): Search {
  return { position: 0, threads: [], queued: [], stack: [], best: null };
}

function waitingThread([state, ...submatches]: readonly number[], { id, trail }: Identity): Thread {
  return { id, state, submatches, start: trail?.start, fate: "waiting" };
}

/** Records one run of a matcher: that over the subject, or one over the name of a control sequence. */
export class SearchWatcher {
  readonly furthest = new Furthest();
  /** The trail of the best thread that has matched in this attempt. */
  winner: Trail | undefined;
  frames: Frame[] = [];
  /** What stopped the nested match of the test in hand. */
  nameObstacle: string | undefined;
  private running: Identity[] = [];
  private queued: Identity[] = [];
  private turn!: Turn;
  private threadsMade = 0;
  private turnsTaken = 0;
  /** The event that leads into a state waits until the matcher has marked the state. */
  private entering: { trail: Trail | undefined; fields: Fields } | undefined;
  private readonly tape: Tape;
  private readonly r: RegexMachine;

  constructor(
    private readonly context: Context,
    private readonly nested: boolean,
  ) {
    this.tape = context.tape;
    this.r = context.r;
  }

  attemptStarted(): void {
    const { r } = this;
    const { tape } = this;
    const [block] = waitingThreads(r);
    // Without the wildcard's state, a match of a name starts at once.
    const first = {
      id: ++this.threadsMade,
      trail: this.nested ? startTrail(this.nextEvent, r.startPos.value) : undefined,
    };
    this.queued = [first];
    this.winner = undefined;
    if (tape.snapshot.search === null) tape.edit.set("search", emptySearch());
    this.search.assign({
      position: r.startPos.value,
      threads: [],
      queued: [waitingThread(block, first)],
      best: null,
    });
    const text = `An attempt starts at position ${r.startPos.value}, with one thread, ${threadName(first.id)}, in state ${block[0]}.`;
    this.add({ kind: "attempt", macro: "\\__regex_match_once_init:", text, position: r.startPos.value });
  }

  step(): void {
    const { r } = this;
    this.turnsTaken = 0;
    this.running = this.queued;
    this.queued = [];
    const threads = waitingThreads(r).map((block, rank) => waitingThread(block, this.running[rank]));
    this.search.assign({ position: r.currPos.value, threads, queued: [] });
    const category = this.isInside() ? `, ${categoryText(tokenNotation(r, r.currToken.value)[0])},` : "";
    const text = `Reads ${this.tokenWords()}${category} at position ${r.currPos.value}, for ${counted(threads.length, "thread")}.`;
    this.add({ kind: "token", macro: "\\__regex_match_one_token:nnN", text });
  }

  threadStarted(state: number): void {
    const { r } = this;
    const rank = this.turnsTaken++;
    const { id, trail } = this.running[rank];
    this.turn = { rank, id, successors: [], obstacles: new Set(), failedTest: false };
    const macro = "\\__regex_use_state_and_submatches:w";
    if (item(r.stateActive, state) < r.step.value) {
      this.setThread(rank, { fate: "running" });
      const text = `${threadName(id)} takes its turn, in state ${state}.`;
      this.entering = { trail, fields: { kind: "thread", macro, text, state } };
      return;
    }
    this.setThread(rank, { fate: "visited", why: `state ${state} was already visited` });
    const text = `${threadName(id)} ends: a better thread has already visited its state, ${state}, at this token.`;
    this.add({ kind: "death", macro, text, state, outcome: "blocked" });
  }

  stateEntered(state: number): void {
    const { r } = this;
    this.frames.push({ state, trail: this.entering?.trail, actionsTaken: 0 });
    this.search.at("stack").push(state);
    copyCells(this.tape, r.stateActive, state);
    if (this.entering !== undefined) this.add(this.entering.fields);
  }

  stateLeft(state: number): void {
    const { r } = this;
    this.frames.pop();
    this.search.at("stack").truncate(this.frames.length);
    copyCells(this.tape, r.stateActive, state);
    if (this.frames.length === 0) this.endTurn(state);
  }

  action(action: Action, outcome: Outcome): void {
    const { r } = this;
    const frame = this.frames[this.frames.length - 1];
    const { state } = frame;
    // The wildcard reports its start and then its skip. Actions that keep submatches may be left out.
    const index = action.kind === "startWildcard" ? frame.actionsTaken : stateIn(r, state).indexOf(action);
    frame.actionsTaken++;
    const view = this.tape.snapshot.states[state - 1].actions[index];
    const move = { r, state, action, outcome, view, met: this.tokenWords() };
    const fields: ActionFields = {
      kind: "action",
      macro: moveMacro(move),
      state,
      action: index,
      outcome,
      place: view.place,
    };
    if (outcome !== "done") this.refuse(move, fields, frame);
    else if (readsToken(view)) this.queue(move, fields, frame);
    else if (view.kind === "success") this.succeed(move, fields, frame);
    else this.pass(move, fields, frame);
    this.nameObstacle = undefined;
  }

  /** The attempt is over, so that no thread that still waits will run. */
  dropQueued(): void {
    const queued = this.search.at("queued");
    queued.value.forEach((_, rank) => queued.at(rank).assign({ fate: "failed", why: "no token is left" }));
  }

  add(fields: Fields): void {
    const position = this.r.currPos.value;
    this.context.add({ phase: "match", nested: this.nested || undefined, position, ...fields });
  }

  /** The current token, or the end, as a sentence names it. Only a peek function reads beyond the subject. */
  tokenWords(): string {
    const { r } = this;
    if (this.isInside()) return quote(tokenText(r.engine, tokenNotation(r, r.currToken.value)));
    if (r.currToken.value !== END_OF_INPUT) return "the control sequence that follows the subject";
    return `the end of the ${this.nested ? "name" : "subject"}`;
  }

  private isInside(): boolean {
    const { r } = this;
    return this.nested
      ? r.currToken.value !== END_OF_INPUT
      : r.currPos.value < MIN_POS + this.context.subjectLength;
  }

  private get search(): Editor<Search> {
    return this.tape.edit.at(this.nested ? "nested" : "search") as Editor<Search>;
  }

  private get nextEvent(): number {
    return this.tape.events.length;
  }

  private setThread(rank: number, fields: Partial<Thread>): void {
    this.search.at("threads").at(rank).assign(fields);
  }

  private text(move: Move, successor?: string): string {
    return moveText(move, threadName(this.turn.id), successor);
  }

  /** An action that reads no token. */
  private pass(move: Move, fields: ActionFields, frame: Frame): void {
    const { r, view } = move;
    let trail =
      frame.trail === undefined
        ? startTrail(this.nextEvent, r.currPos.value)
        : extend(frame.trail, this.nextEvent);
    if (view.kind === "resetStart") trail = { ...trail, start: r.currPos.value };
    const passing = { ...fields, text: `${this.text(move)}.`, entered: view.target };
    if (view.target === undefined) {
      frame.trail = trail;
      this.add(passing);
    } else this.entering = { trail, fields: passing };
  }

  private queue(move: Move, fields: ActionFields, { trail }: Frame): void {
    const { r, state, view } = move;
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
    const block = [view.target as number, ...r.currSubmatches.value];
    this.search.at("queued").push(waitingThread(block, successor));
    if (r.currToken.value === END_OF_INPUT) this.noteDeadEnd(move, trail, AT_THE_END);
    this.add({ ...fields, text: `${this.text(move, isHeir ? undefined : threadName(successor.id))}.` });
  }

  private refuse(move: Move, fields: ActionFields, { trail }: Frame): void {
    const { view, outcome } = move;
    const diagnosis = this.diagnose(move);
    const { remark, wrongCatcode } = diagnosis;
    if (outcome === "failed") this.noteDeadEnd(move, trail, diagnosis);
    this.add({ ...fields, text: `${this.text(move)}${remark && `: ${remark}`}.`, wrongCatcode });
    this.turn.obstacles.add(obstacle(move) + (wrongCatcode ? " for its catcode" : ""));
    this.turn.failedTest ||= outcome === "failed" || view.kind === "success";
  }

  private diagnose({ r, action, view: { kind, place }, outcome }: Move): Diagnosis {
    const isBeyond = r.currToken.value !== END_OF_INPUT && !this.isInside();
    if (outcome !== "failed" || kind === "success" || isBeyond) return NOTHING_TO_SAY;
    return diagnose({
      r,
      test: action.kind === "testsCost" ? action.element : undefined,
      regex: place === undefined ? "" : this.context.sources.list[place.source].text,
      start: place?.start ?? 0,
      nameObstacle: this.nameObstacle,
    });
  }

  /** For the event that is added next. */
  private noteDeadEnd(move: Move, trail: Trail | undefined, diagnosis: Diagnosis): void {
    if (trail === undefined) return;
    const { r, state, view, met } = move;
    const where = { event: this.nextEvent, trail, position: r.currPos.value, state };
    this.furthest.note({
      ...diagnosis,
      ...where,
      label: view.kind === "success" ? "the test for its end" : quote(view.label),
      met,
    });
  }

  /** The matcher leaves the step at once: no state ends, and no worse thread runs. */
  private succeed(move: Move, fields: ActionFields, frame: Frame): void {
    const { r } = move;
    const { rank, id } = this.turn;
    const trail = extend(frame.trail as Trail, this.nextEvent);
    const range = { start: trail.start, end: r.currPos.value };
    const worse = this.running.length - rank - 1;
    const better = r.currToken.value === END_OF_INPUT ? 0 : this.queued.length;
    const clauses = [
      `${this.text(move)} ${counted(range.end - range.start, "token")}`,
      this.winner === undefined ? "" : ", which beats the match found before",
      worse === 0 ? "" : `; ${counted(worse, "worse thread is", "worse threads are")} dropped`,
      better === 0 ? "" : `; ${counted(better, "better thread goes", "better threads go")} on`,
    ];
    this.winner = trail;
    const submatches = [...r.currSubmatches.value];
    this.search.set("best", range);
    this.setThread(rank, { fate: "matched", submatches, start: trail.start });
    for (let other = rank + 1; other < this.running.length; other++) {
      this.setThread(other, { fate: "outranked", why: `a better thread, ${threadName(id)}, matched` });
    }
    this.add({ ...fields, text: `${clauses.join("")}.`, range });
    this.frames = [];
    this.search.set("stack", []);
  }

  private endTurn(state: number): void {
    const { rank, id, successors, obstacles, failedTest } = this.turn;
    if (successors.length > 0) {
      return this.setThread(rank, {
        fate: "advanced",
        why: `goes on as ${successors.map(threadName).join(", ")}`,
      });
    }
    const unnamed = obstacles.size - MOST_OBSTACLES_NAMED;
    const more = unnamed > 0 ? [`and ${unnamed} more`] : [];
    const why = [...[...obstacles].slice(0, MOST_OBSTACLES_NAMED), ...more].join("; ") || "it has no way on";
    this.setThread(rank, { fate: failedTest ? "failed" : "visited", why });
    const [text, outcome] = [`${threadName(id)} ends: ${why}.`, failedTest ? "failed" : "blocked"] as const;
    this.add({ kind: "death", macro: "\\__regex_use_state:", text, state, outcome });
  }
}
