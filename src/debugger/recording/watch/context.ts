import type { Action } from "../../../l3regex/build/nfa";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Place } from "../format";
import type { Sources } from "../sources";
import type { Tape } from "../tape";

/** What the watchers of the four phases share. */
export interface Context {
  readonly tex: RegexMachine;
  readonly tape: Tape;
  readonly sources: Sources;
  readonly subjectLength: number;
  /** The piece of the regex for which the builder made each action. */
  readonly actionPlaces: WeakMap<Action, Place | undefined>;
}
