// Speed comes from remembering what the port has done. The memo redefines some of its macros from outside.
import type { RegexMachine } from "../l3regex/machine";
import { Register } from "../tex/save-stack";
import type { Tokens } from "../tex/token";
import { Budget, DEFAULT_CAP } from "./budget";
import { rememberAutomata, rememberReplacements, type Automaton } from "./compiled";
import { replayMatching } from "./replay";
import { shortenResults } from "./results";

export interface MemoSettings {
  /** In cells of four bytes. */
  readonly cap: number;
  /** How many tokens an automaton must have been given, over all calls, before a table of its steps pays. */
  readonly threshold: number;
}

export const DEFAULT_SETTINGS: MemoSettings = { cap: DEFAULT_CAP, threshold: 64 };

export class Memo {
  readonly budget: Budget;
  /** The automaton and the subject of the function that is running. The end of its group unsets them. */
  readonly automaton: Register<Automaton | undefined>;
  readonly subject: Register<Tokens | undefined>;
  private catcodeAssignments = 0;

  /** For a machine whose functions are called outside any group, as those of the API are. */
  constructor(
    readonly r: RegexMachine,
    readonly settings = DEFAULT_SETTINGS,
  ) {
    this.budget = new Budget(settings.cap);
    this.automaton = new Register<Automaton | undefined>(r.saveStack, undefined);
    this.subject = new Register<Tokens | undefined>(r.saveStack, undefined);
    rememberAutomata(this);
    rememberReplacements(this);
    replayMatching(this);
    shortenResults(this);
  }

  /** An observer is to see every step. New catcodes change how any text compiles, so that all is forgotten. */
  isActive(): boolean {
    const { assignments } = this.r.catcodes;
    if (assignments !== this.catcodeAssignments) this.budget.clear();
    this.catcodeAssignments = assignments;
    return this.r.observer === undefined;
  }
}
