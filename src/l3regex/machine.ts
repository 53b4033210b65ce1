import { SCRATCH_PREFIXES } from "../expl3/kernel-variables";
import { Expl3Machine } from "../expl3/machine";
import { inspectTokens } from "../tex/inspect";
import type { MachineOptions } from "../tex/machine";
import { macro, type Meaning } from "../tex/meaning";
import { isControlSequence, type Token, type Tokens } from "../tex/token";
import { Matcher } from "./match/matcher";
import type { Observer } from "./observer";
import { NO_MATCH_REGEX } from "./regex";
import { regexTokens } from "./regex-tokens";
import { DEFAULT_RELEASE, behavioursOf, type Behaviours } from "./releases";

export interface RegexMachineOptions extends MachineOptions {
  readonly release?: string;
}

const SCRATCH_REGEXES = new Set(SCRATCH_PREFIXES.map((prefix) => `${prefix}_regex`));

/** An expl3 machine with l3regex loaded. */
export class RegexMachine extends Expl3Machine {
  readonly release: string;
  readonly behaviours: Behaviours;
  observer: Observer | undefined;
  /** The piece of a regex or a replacement that is being compiled. */
  piece: (() => { start: number; end: number }) | undefined;
  private lazyMatcher: Matcher | undefined;

  constructor(options: RegexMachineOptions = {}) {
    super(options);
    this.release = options.release ?? DEFAULT_RELEASE;
    this.behaviours = behavioursOf(this.release);
  }

  /** The matcher's registers and arrays, kept from one call to the next. */
  get matcher(): Matcher {
    return (this.lazyMatcher ??= new Matcher(this));
  }

  /** For the console of a JavaScript debugger, where a token is a bare number. */
  inspect(tokens: Token | Tokens): string {
    return inspectTokens(this, tokens);
  }

  protected override predefinedMeaning(token: Token): Meaning | undefined {
    const isScratchRegex = isControlSequence(token) && SCRATCH_REGEXES.has(this.names.name(token));
    return isScratchRegex ? macro(regexTokens(this, NO_MATCH_REGEX)) : super.predefinedMeaning(token);
  }
}
