// Runs all threads in step, one token at a time, best thread first.
import { Derailment } from "../../tex/errors";
import { IntArray } from "../../tex/int-array";
import { HARD_LIMITS, hardLimitExceeded } from "../../tex/limits";
import { END_OF_INPUT, stringTokens, type Token, type Tokens } from "../../tex/token";
import { buildForCs } from "../build/build";
import type { Nfa } from "../build/nfa";
import type { RegexMachine } from "../machine";
import type { Observer } from "../observer";
import type { CsItem } from "../regex";
import { ClassMasks } from "./class-masks";
import { Program } from "./program";
import { runThreads } from "./threads";

/** The position of the first token. 1 is the start of the subject, and 0 means "not captured". */
export const MIN_POS = 2;
export const ARRAY_SIZE = 65536;

const TOO_MANY_THREADS = "The threads and their submatches need more cells than the engine's array has.";

/** The registers and arrays of the matching phase, under LaTeX's names. */
export class Matcher {
  program!: Program;
  observer: Observer | undefined;
  /** From this many tokens on, shortcuts save more than it costs to prepare them. */
  longSubject = 64;

  currPos = 0;
  startPos = 0;
  successPos = 0;
  /** In place of LaTeX's separate registers for the character, the catcode and the token. */
  currToken: Token = END_OF_INPUT;
  lastToken: Token = END_OF_INPUT;
  lastTokenSuccess: Token = END_OF_INPUT;
  /** Grows by 2 with each token. A state holds it while it runs, and one more once it is done. */
  step = 0;
  minThread = 0;
  maxThread = 0;
  /** The cells of a thread: its state, the starts of its submatches, then their ends. */
  blockSize = 0;
  /** How many of them matter: only the state, if no submatch is recorded and nobody is watching. */
  liveCells = 0;
  freshThread = false;
  emptySuccess = false;
  /** The last match was empty, so that this one may not end where it starts. */
  refusesEmptyMatch = false;
  matchSuccess = false;
  success = false;
  caseNumber = 0;

  readonly stateActive: IntArray;
  /** The threads that wait for the next token, from cell 1. */
  threadInfo: IntArray;
  /** LaTeX copies the threads out before it runs them; swapping two arrays does the same. */
  runningThreads: IntArray;
  /** Where the block of the thread that is running starts in `runningThreads`. Set only for an observer. */
  currBlock = 0;
  /** The block of the best thread that has succeeded. */
  readonly successSubmatches: IntArray;
  /** Where to go on when a state ends, and overwritten submatches: TeX's input stack does this in LaTeX. */
  readonly returnStack: IntArray;
  readonly classMasks: ClassMasks = new ClassMasks(this);
  private csMatcher: Matcher | undefined;

  constructor(
    readonly tex: RegexMachine,
    /** Set in the matcher of `\c{…}` tests. */
    readonly outer?: Matcher,
  ) {
    this.stateActive = new IntArray(tex, "g__regex_state_active_intarray", ARRAY_SIZE, "");
    this.threadInfo = new IntArray(tex, "g__regex_thread_info_intarray", ARRAY_SIZE, TOO_MANY_THREADS);
    this.runningThreads = new IntArray(tex, "g__regex_thread_info_intarray", ARRAY_SIZE, TOO_MANY_THREADS);
    this.successSubmatches = new IntArray(tex, "l__regex_success_submatches_tl", Infinity, "");
    this.returnStack = new IntArray(tex, "input stack", Infinity, "");
  }

  /** Prepares to match with this automaton, on about this many tokens. */
  load(nfa: Nfa, submatches: boolean, tokenCount: number): this {
    const purpose =
      this.tex.observer !== undefined ? "observed" : tokenCount < this.longSubject ? "short" : "long";
    this.program = new Program(nfa, submatches, purpose);
    this.classMasks.reset(purpose === "long");
    return this;
  }

  /** The blocks of the threads that wait for the next token, best first. */
  waitingThreads(): number[][] {
    const { blockSize, minThread, threadInfo } = this;
    return Array.from({ length: this.maxThread - minThread }, (_, index) => {
      const start = 1 + (minThread + index) * blockSize;
      return Array.from(threadInfo.cells.subarray(start, start + blockSize));
    });
  }

  /**
   * Finds the first match or, with `everyMatch`, each in turn. LaTeX keeps the tokens that it has read beyond
   * a match, to read them again; here `currPos` just moves back.
   * @macro \__regex_match:n \__regex_single_match: \__regex_multi_match:n \__regex_match_once_init_aux:
   */
  match(subject: Tokens, everyMatch?: () => void): boolean {
    this.matchInit();
    for (;;) {
      this.matchOnceInit();
      while (this.matchOneToken(this.nextToken(subject)));
      this.endAttempt();
      if (everyMatch === undefined || !this.matchSuccess) return this.success;
      everyMatch();
      if (this.successPos === this.startPos && !this.emptySuccess) {
        throw new Derailment(
          "TeX capacity exceeded, sorry [parameter stack size=20000].",
          "After a \\K that failed, LaTeX does not notice that a match is empty, and finds it again for ever.",
        );
      }
    }
  }

  /** While the wildcard is the only thread, a token that can start no match leaves all as it is: skips those. */
  private nextToken(subject: Tokens): Token {
    const first = this.currPos + 1 - MIN_POS;
    let index = first;
    if (this.maxThread === 1 && this.threadInfo.cells[1] === this.program.nfa.minState) {
      const { startProspects } = this.program;
      while (index < subject.length && (this.classMasks.of(subject[index]) & startProspects) === 0) index++;
      if (index > first) this.currToken = subject[index - 1];
      this.currPos += index - first;
    }
    return index < subject.length ? subject[index] : END_OF_INPUT;
  }

  endAttempt(): void {
    this.success ||= this.matchSuccess;
    this.observer?.attemptEnded?.(this);
  }

  /**
   * Matches the name of a control sequence, with threads stored after those of the outer match.
   * @macro \__regex_item_cs:n \__regex_match_cs:n
   */
  itemCs(item: CsItem, name: string): boolean {
    const inner = (this.csMatcher ??= new Matcher(this.tex, this));
    const observed = this.observer !== undefined;
    let program = observed ? undefined : this.program.nested.get(item);
    if (program === undefined) {
      program = new Program(
        buildForCs(this.tex, this.program.nfa, item.regex),
        false,
        observed ? "observed" : "short",
      );
      this.program.nested.set(item, program);
    }
    inner.program = program;
    inner.minThread = this.maxThread;
    this.observer?.enter?.("\\__regex_match_cs:n");
    const matched = inner.match(stringTokens(name));
    this.observer?.leave?.("\\__regex_match_cs:n");
    return matched;
  }

  /** @macro \__regex_match_init: */
  matchInit(): void {
    const { minState, maxState, capturingGroup } = this.program.nfa;
    if (capturingGroup === 0) {
      throw new Derailment(
        "File ended while scanning use of \\__regex_use_state_and_submatches:w.",
        "The list of cases is empty.",
      );
    }
    this.observer = this.tex.observer;
    this.observer?.enter?.("\\__regex_match_init:");
    this.success = false;
    this.stateActive.reserve(maxState).fill(1, minState, maxState);
    this.blockSize = 2 * capturingGroup + 1;
    this.liveCells = this.program.submatches || this.observer !== undefined ? this.blockSize : 1;
    this.successSubmatches.reserve(this.blockSize);
    this.step = 0;
    this.successPos = MIN_POS;
    this.lastTokenSuccess = END_OF_INPUT;
    this.emptySuccess = false;
    this.caseNumber = 0;
    this.observer?.leave?.("\\__regex_match_init:");
  }

  /**
   * Starts an attempt where the last match ended, with one thread in the first state.
   * @macro \__regex_match_once_init:
   */
  matchOnceInit(): void {
    if (this.step > 2 * HARD_LIMITS["matching steps"]) throw hardLimitExceeded("matching steps");
    this.refusesEmptyMatch = this.emptySuccess;
    this.startPos = this.successPos;
    this.matchSuccess = false;
    const start = 1 + this.minThread * this.blockSize;
    const cells = this.threadInfo.reserve(start + this.blockSize - 1);
    cells[start] = this.program.nfa.minState;
    for (let cell = 1; cell < this.liveCells; cell++) cells[start + cell] = 0;
    this.maxThread = this.minThread + 1;
    this.currPos = this.startPos - 1;
    this.currToken = this.lastTokenSuccess;
    this.observer?.attemptStarted?.(this);
  }

  /**
   * Feeds a token to every thread. Returns whether the attempt goes on.
   * @macro \__regex_match_one_token:nnN
   */
  matchOneToken(token: Token): boolean {
    this.step += 2;
    this.currPos++;
    this.lastToken = this.currToken;
    this.currToken = token;
    this.observer?.step?.(this);
    const { threadInfo, maxThread } = this;
    this.threadInfo = this.runningThreads;
    this.runningThreads = threadInfo;
    this.maxThread = this.minThread;
    runThreads(this, maxThread);
    this.freshThread = false;
    return this.maxThread > this.minThread && token !== END_OF_INPUT;
  }
}
