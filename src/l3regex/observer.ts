import type { Tokens } from "../tex/token";
import type { Builder } from "./build/builder";
import type { Action } from "./build/nfa";
import type { Character, Compiler } from "./compile/compiler";
import type { Query, Submatches } from "./functions/query";
import type { Matcher } from "./match/matcher";
import type { Element, Item, Regex, Span } from "./regex";
import type { Piece, Replacement } from "./replace/replacement";

/**
 * What became of an action. A free transition is `blocked` when its target was already visited in this step,
 * and success is `blocked` when it would repeat an empty match. A test that fails is `failed`.
 */
export type Outcome = "done" | "failed" | "blocked";

/** What the compiler of a replacement has so far: the pieces of the innermost level, and what is open. */
export interface ReplacementProgress {
  readonly pieces: Replacement;
  readonly names: readonly unknown[];
  readonly categories: readonly number[];
}

/**
 * Watches the real compiler, builder, matcher and replacer at work. Arguments are live: copy what you keep.
 * The matcher of a `\c{…}` test reports here too, with its `outer` set.
 */
export interface Observer {
  /** Around the macros that LaTeX's own tracing reports. */
  enter?(macro: string): void;
  leave?(macro: string): void;

  compiling?(role: "regex" | "replacement", text: Tokens): void;
  /** After the character and all that it took with it, such as a quantifier. A `literal` has no function. */
  characterCompiled?(compiler: Compiler, character: Character, literal: boolean): void;
  elementAdded?(compiler: Compiler, element: Element): void;
  itemAdded?(item: Item): void;
  compiled?(regex: Regex): void;

  elementStarted?(builder: Builder, element: Element): void;
  elementEnded?(): void;
  stateAdded?(builder: Builder, formerLeftState: number): void;
  /** The macro has put actions into these states. */
  statesEdited?(builder: Builder, macro: string, ...states: number[]): void;
  statesCopied?(builder: Builder, source: number, count: number): void;
  built?(builder: Builder): void;

  /** An attempt starts, with one thread. */
  attemptStarted?(matcher: Matcher): void;
  /** The current token is set, and the threads that wait for it have not run yet. */
  step?(matcher: Matcher): void;
  /** A thread's turn has come. It is dropped unless `fresh`: a better one has visited its state. */
  threadStarted?(matcher: Matcher, index: number, state: number, fresh: boolean): void;
  stateEntered?(matcher: Matcher, state: number): void;
  /** A free transition reports before its target is entered; any other action after it took effect. */
  action?(matcher: Matcher, state: number, action: Action, outcome: Outcome): void;
  stateLeft?(matcher: Matcher, state: number): void;
  /** No thread is left or the subject is used up: `matcher.matchSuccess` is the verdict. */
  attemptEnded?(matcher: Matcher): void;
  /** The macro has set the entries from `first` to `last`. */
  submatchesStored?(macro: string, submatches: Submatches, first: number, last: number): void;
  /** Matching is over, and results are about to be taken from the subject. */
  querySet?(query: Query): void;

  replacementRead?(progress: ReplacementProgress, span: Span, tag: string, char: string): void;
  /** The output holds all that comes before the match whose submatches start at `zeroth`. */
  matchReached?(query: Query, zeroth: number, output: Tokens): void;
  pieceExpanded?(piece: Piece, output: Tokens): void;
}
