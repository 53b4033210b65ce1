// What the functions return. Each result prints as what LaTeX would leave in its variable.
import type { Message } from "../expl3/msg";
import type { RegexMachine } from "../l3regex/machine";
import type { Regex } from "../l3regex/regex";
import { regexTokens } from "../l3regex/regex-tokens";
import { INSPECT } from "../tex/inspect";
import { detokenize } from "../tex/print";
import type { TokenList } from "./token-list";

/** A stretch of the subject: indices of its tokens from 0, `end` excluded, as for `slice`. */
export interface Position {
  readonly start: number;
  readonly end: number;
}

export interface Result {
  /** The errors and warnings from which LaTeX recovered, in order. */
  readonly messages: readonly Message[];
  toString(): string;
}

export interface MatchResult extends Result {
  readonly matched: boolean;
}

export interface MatchCaseResult extends MatchResult {
  /** The number of the regex that matched, from 1. */
  readonly case: number | undefined;
}

/** Lets a test of `matched` narrow `case`. */
export type ChosenCase =
  { readonly matched: true; readonly case: number } | { readonly matched: false; readonly case: undefined };

export interface CountResult extends Result {
  readonly count: number;
}

export interface ExtractResult extends MatchResult {
  readonly items: readonly TokenList[];
  /** Where each item lies, not counting added braces; `undefined` for a group that took no part. */
  readonly positions: readonly (Position | undefined)[];
}

export interface TokensResult extends MatchResult {
  readonly tokens: TokenList;
}

export interface ReplaceResult extends TokensResult {
  /** For each match, where each of its submatches lies in the subject. */
  readonly positions: readonly (readonly (Position | undefined)[])[];
}

export interface ShowResult extends Result {
  readonly text: string;
}

export interface NfaResult extends Result {
  /** The toks register of each state, from state 1. */
  readonly states: readonly string[];
}

export interface TraceStep {
  /** The position of the token about to be read: the first is 2. */
  readonly pos: number;
  /** Its character code; -1 for a control sequence, -2 for the end. */
  readonly char: number;
  /** Best first, each as its state, the starts of its submatches, then their ends. */
  readonly threads: number[][];
  /** Set for a step inside `\c{…}`. */
  readonly cs?: true;
}

export interface TraceResult extends ExtractResult {
  readonly steps: readonly TraceStep[];
}

type Fields = Partial<MatchResult & CountResult & ExtractResult & TokensResult & ShowResult & NfaResult>;

/** The prototype of results, so that they are plain data but for how they print. */
export class PrintableResult {
  toString(this: Fields): string {
    if (this.items !== undefined) return this.items.map((item) => `{${item.toString()}}`).join("");
    return String(this.tokens ?? this.count ?? this.text ?? this.states?.join("\n") ?? this.matched);
  }
}

/** A regex that is ready for use by any `L3Regex`. Variables in it were read when it was compiled. */
export class CompiledRegex implements Result {
  readonly messages: readonly Message[];
  /** @internal */
  readonly regex: Regex;
  /** @internal */
  readonly machine: RegexMachine;

  /** @internal */
  constructor(machine: RegexMachine, regex: Regex, messages: readonly Message[]) {
    this.machine = machine;
    this.regex = regex;
    this.messages = messages;
  }

  /** The token list that a regex variable holds, under `\tl_to_str:N`. */
  toString(): string {
    return detokenize(this.machine, regexTokens(this.machine, this.regex));
  }

  /** @internal */
  [INSPECT](): string {
    return `CompiledRegex {${this.toString()}}`;
  }
}
