// Stands in for `\__regex_match:n`: replays the port's steps from the table, and lets the port handle each match.
import * as bool from "../expl3/bool";
import * as int from "../expl3/int";
import * as tl from "../expl3/tl";
import { charOf, checkAnalysisCapacity } from "../expl3/tl-analysis";
import type { RegexMachine } from "../l3regex/machine";
import { meaningOf, patch, redefine } from "../l3regex/macro";
import { actionSubmatch } from "../l3regex/match/actions";
import { MIN_POS, match, matchInit, matchOnceInit } from "../l3regex/match/match";
import { END_CHAR } from "../l3regex/regex";
import { HARD_LIMITS, hardLimitExceeded } from "../tex/limits";
import { END_OF_INPUT, type Tokens } from "../tex/token";
import { NO_PARENT, feedToken, startAttempt, type Origin, type Step } from "./ask-port";
import type { Memo } from "./memo";
import { skipAhead } from "./skip";
import { Entry, StepTable, widened } from "./step-table";
import { END_CLASS, NARROW, TokenClasses, UNKNOWN_CLASS } from "./token-classes";

const NONE = -1;
const MOST_STEPS = HARD_LIMITS["matching steps"];

/** Replays run one at a time, so that those on subjects of an ordinary length can share their trail. */
const SHARED_TRAIL = 2 ** 15;
let sharedTrail: Int32Array | undefined;

function doNothing(): void {}

export function replayMatching(memo: Memo): void {
  patch(memo.r, match, (byPort) => (r, subject) => {
    const automaton = memo.automaton.value;
    if (
      automaton === undefined ||
      (automaton.tokensMatched += subject.length + 1) <= memo.settings.threshold
    ) {
      return byPort(r, subject);
    }
    const keepsSubmatches = meaningOf(r, actionSubmatch) === actionSubmatch.body;
    const grow = (cells: number): boolean => memo.budget.grow(automaton.key, cells);
    let table = automaton.tables[Number(keepsSubmatches)];
    if (table === undefined) {
      if (!grow(TokenClasses.CELLS)) return byPort(r, subject);
      table = automaton.tables[Number(keepsSubmatches)] = new StepTable(r, automaton, grow);
    }
    new Replay(r, table, subject, keepsSubmatches).run();
  });
}

class Replay {
  /** For each index of the subject, the cell of the step that the present attempt took there. */
  private readonly trail: Int32Array;
  private readonly submatches: number[];
  /** Those of earlier attempts, which may have read the same tokens. */
  private stepsTaken = 0;
  /** Learning a step costs about three of the port's, so that a call may learn only for a share of its tokens. */
  private stepsToLearn: number;
  private start = 0;
  private afterEmptyMatch = false;
  private index = 0;
  private situation = 0;
  /** The indices of the last steps of this attempt that succeeded, and that set the case. */
  private succeededAt = NONE;
  private caseSetAt = NONE;

  constructor(
    private readonly r: RegexMachine,
    private readonly table: StepTable,
    private readonly subject: Tokens,
    private readonly keepsSubmatches: boolean,
  ) {
    this.stepsToLearn = 16 + (subject.length >> 3);
    const isShort = subject.length < SHARED_TRAIL;
    this.trail = isShort
      ? (sharedTrail ??= new Int32Array(SHARED_TRAIL))
      : new Int32Array(subject.length + 1);
    this.submatches = new Array<number>(2 * r.capturingGroup.value).fill(0);
  }

  run(): void {
    const { r } = this;
    matchInit(r);
    checkAnalysisCapacity(r, this.subject);
    redefine(r, matchOnceInit, doNothing);
    tl.set(r.successSubmatches, this.submatches);
    const useEveryMatch = (): void => r.everyMatch.value(r);
    for (;;) {
      if (!this.attempt()) return this.handOver();
      int.set(r.startPos, this.start + MIN_POS);
      this.setOutcome();
      if (!r.pending.run(useEveryMatch)) return;
      this.stepsTaken += this.index - this.start;
      if (this.stepsTaken > MOST_STEPS) throw hardLimitExceeded("matching steps");
      this.start = this.succeededAt;
      this.afterEmptyMatch = r.emptySuccess.value;
    }
  }

  private classAt(index: number): number {
    const { subject } = this;
    return index >= 0 && index < subject.length ? this.table.classes.known(subject[index]) : END_CLASS;
  }

  /** Says whether the attempt came to its end, or else the memo gives up. */
  private attempt(): boolean {
    const { table, subject } = this;
    const { classes } = table;
    this.index = this.start;
    this.situation = table.start(this.classAt(this.start - 1), this.afterEmptyMatch);
    this.succeededAt = this.caseSetAt = NONE;
    for (;;) {
      const entry = this.follow();
      if (entry & Entry.Ends) return true;
      if (entry & Entry.Idles)
        this.index = skipAhead(subject, this.index, classes.refusals, classes.leading.length);
      else if (!this.learn()) return false;
    }
  }

  /** The inner loop. Takes known steps, and gives the entry of the first that ends, idles or is unknown. */
  private follow(): number {
    const { subject, trail } = this;
    const { entries, shift, classes } = this.table;
    const { narrow } = classes;
    let { index, situation } = this;
    let entry: number;
    for (;;) {
      let tokenClass = END_CLASS;
      if (index < subject.length) {
        const token = subject[index];
        tokenClass = token < NARROW ? narrow[token] : classes.known(token);
      }
      const cell = (tokenClass << shift) + situation;
      entry = cell < entries.length ? entries[cell] : 0;
      if (entry === 0) break;
      trail[index] = cell;
      situation = entry >> Entry.Bits;
      if (entry & Entry.Succeeds) this.succeededAt = index;
      if (entry & Entry.SetsCase) this.caseSetAt = index;
      index++;
      if ((entry & Entry.GoesOn) === 0) break;
    }
    this.index = index;
    this.situation = situation;
    return entry;
  }

  private learn(): boolean {
    const { table, subject, index } = this;
    const token = index < subject.length ? subject[index] : END_OF_INPUT;
    const tokenClass = token === END_OF_INPUT ? END_CLASS : table.classes.of(token);
    const stepsTaken = this.stepsTaken + index - this.start;
    if (tokenClass === UNKNOWN_CLASS) return false;
    if (table.steps[table.cellOf(this.situation, tokenClass)] !== undefined) return true;
    const { shift } = table;
    const isLearned = this.stepsToLearn-- > 0 && table.learn(this.situation, tokenClass, token, stepsTaken);
    if (table.shift !== shift) {
      for (let at = this.start; at < index; at++)
        this.trail[at] = widened(this.trail[at], shift, table.shift);
    }
    return isLearned;
  }

  private stepAt(index: number): Step {
    return this.table.steps[this.trail[index]] as Step;
  }

  /** Follows a thread back through its parents. The latest setting of each submatch holds. */
  private trace(origin: Origin, index: number, submatches: number[]): number[] {
    for (let slot = 0; slot < submatches.length; slot++) submatches[slot] = 0;
    if (!this.keepsSubmatches) return submatches;
    const { trail } = this;
    const { steps } = this.table;
    for (;;) {
      const { parent, slots } = origin;
      for (let each = 0; each < slots.length; each++) submatches[slots[each]] ||= index + MIN_POS;
      if (parent === NO_PARENT) return submatches;
      origin = (steps[trail[--index]] as Step).origins[parent];
    }
  }

  /** Sets the variables as the steps of this attempt have. */
  private setOutcome(): void {
    const { r, succeededAt } = this;
    if (this.caseSetAt !== NONE) int.gset(r.case, this.stepAt(this.caseSetAt).case);
    if (succeededAt === NONE) return bool.setFalse(r.matchSuccess);
    const { winner, isEmptyMatch } = this.stepAt(succeededAt);
    bool.setTrue(r.matchSuccess);
    r.emptySuccess.set(isEmptyMatch);
    int.set(r.successPos, succeededAt + MIN_POS);
    if (this.keepsSubmatches) this.trace(winner as Origin, succeededAt, this.submatches);
  }

  /** Gives the port the threads as they are, and the rest of the subject. */
  private handOver(): void {
    const { r, subject, index, start, succeededAt } = this;
    const charBefore = (at: number): number => (at > 0 ? charOf(subject[at - 1]) : END_CHAR);
    const threads = this.table.situations[this.situation].states.map((state, rank) => {
      const submatches = this.submatches.map(() => 0);
      if (state === 1) return [state, submatches] as const;
      return [state, this.trace(this.stepAt(index - 1).origins[rank], index - 1, submatches)] as const;
    });
    startAttempt(r, start + MIN_POS, this.afterEmptyMatch, threads);
    this.setOutcome();
    // The last step may have been asked for already, and have left its marks.
    int.set(r.step, 2 * (this.stepsTaken + index - start + 1));
    int.set(r.currPos, index + MIN_POS - 1);
    int.set(r.currChar, charBefore(index));
    if (succeededAt !== NONE) {
      int.set(r.lastCharSuccess, charBefore(succeededAt));
      tl.set(r.matchedAnalysis, subject.slice(succeededAt, index));
    }
    for (let at = index; at < subject.length; at++) if (!feedToken(r, subject[at])) return;
    feedToken(r, END_OF_INPUT);
  }
}
