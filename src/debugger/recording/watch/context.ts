import type { Action } from "../../../l3regex/build/nfa";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Place } from "../format";
import type { Sources } from "../sources";
import type { EventFields, Tape } from "../tape";
import type { Hooks } from "./hooks";

/** What the watchers of the four phases share. */
export interface Context {
  readonly r: RegexMachine;
  readonly on: Hooks;
  readonly tape: Tape;
  readonly sources: Sources;
  readonly subjectLength: number;
  /** The piece of the regex for which the builder made each action. */
  readonly actionPlaces: WeakMap<Action, Place | undefined>;
  /** Adds an event, with what the machine's variables now hold. */
  add(fields: EventFields): void;
}
