import type { Builder } from "./build/builder";
import type { Action } from "./build/nfa";
import type { Matcher } from "./match/matcher";

/**
 * What became of an action. A free transition is `blocked` when its target was already visited in this step,
 * and success is `blocked` when it would repeat an empty match. A test that fails is `failed`.
 */
export type Outcome = "done" | "failed" | "blocked";

/**
 * Watches the real compiler, builder and matcher at work. Arguments are live: copy what you keep.
 * The matcher of a `\c{…}` test reports here too, with its `outer` set.
 */
export interface Observer {
  /** Around the macros that LaTeX's own tracing reports. */
  enter?(macro: string): void;
  leave?(macro: string): void;

  stateAdded?(builder: Builder, formerLeftState: number): void;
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
}
