import { capacityExceeded, checkMainMemory } from "./limits";
import { MacroCatcode, type Macro } from "./meaning";
import { END_OF_INPUT, catcodeOf, charCodeOf, type Token, type Tokens } from "./token";
import type { Tokenizer } from "./tokenizer";

/** TeX Live's `stack_size` and `max_in_open`. */
const MAX_DEPTH = 10_000;
const MAX_FILES = 15;

/** Why a list is being read, in the words of TeX's error context. */
export type ListKind = "argument" | "to be read again" | "not expanded" | "inserted text" | "write";

export interface MacroCall {
  readonly name: Token;
  readonly macro: Macro;
  readonly args: readonly Tokens[];
}

export interface ListFrame {
  readonly source: ListKind | MacroCall;
  readonly tokens: Tokens;
  position: number;
}

export interface FileFrame {
  readonly source: "file";
  readonly tokenizer: Tokenizer;
}

export type Frame = ListFrame | FileFrame;

/** The token lists and files that TeX is in the middle of reading. */
export class InputStack {
  /** Whether `\noexpand` stood before the token that `next` returned last. */
  suppressed = false;
  /** Innermost last. A list stays after its last token, so that an error can show it. */
  private readonly frames: Frame[] = [];

  /** `outer` is the input that waits while this one is read. */
  constructor(private readonly outer?: InputStack) {}

  /** Puts tokens in front of the input. */
  push(tokens: Tokens, source: ListKind | MacroCall = "argument"): void {
    // Leaving the lists that are used up keeps tail recursion flat.
    this.leaveSpentLists();
    if (tokens.length > 0) this.enter({ source, tokens, position: 0 });
  }

  /** Gives back a token that was read too far. */
  back(token: Token): void {
    if (token !== END_OF_INPUT) this.push([token], "to be read again");
  }

  /** The end of the first file is the end of the input. Any other is left when it ends. */
  pushFile(tokenizer: Tokenizer): void {
    if (this.files().length >= MAX_FILES) throw capacityExceeded("text input levels", MAX_FILES);
    this.enter({ source: "file", tokenizer });
  }

  /** The next token, not expanded, or {@link END_OF_INPUT}. */
  next(): Token {
    for (let frame = this.top; frame !== undefined; frame = this.top) {
      this.suppressed = frame.source === "not expanded";
      if (frame.source === "file") {
        const token = frame.tokenizer.next();
        if (token !== END_OF_INPUT || this.frames.length === 1) return token;
      } else if (frame.position < frame.tokens.length) {
        const token = frame.tokens[frame.position++];
        if (catcodeOf(token) !== MacroCatcode.argument || typeof frame.source === "string") return token;
        this.enter({ source: "argument", tokens: frame.source.args[charCodeOf(token) - 1], position: 0 });
        continue;
      }
      this.frames.pop();
    }
    return END_OF_INPUT;
  }

  /** Removes and returns all that is left. */
  drain(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token !== END_OF_INPUT; token = this.next()) tokens.push(token);
    return tokens;
  }

  get top(): Frame | undefined {
    return this.frames[this.frames.length - 1];
  }

  /** The open files, innermost last. */
  files(): Tokenizer[] {
    const own = this.frames.flatMap((frame) => (frame.source === "file" ? [frame.tokenizer] : []));
    return [...(this.outer?.files() ?? []), ...own];
  }

  /** Fails as TeX does if the lists that wait to be read would fill its memory. */
  checkSize(): void {
    const lists = new Set(this.frames.flatMap((frame) => (frame.source === "file" ? [] : listsOf(frame))));
    checkMainMemory([...lists].reduce((sum, list) => sum + list.length, 0));
  }

  /** The file that the next token comes from, unless a list is in front of it. */
  fileAtFront(): Tokenizer | undefined {
    this.leaveSpentLists();
    return this.top?.source === "file" ? this.top.tokenizer : undefined;
  }

  private leaveSpentLists(): void {
    for (let top = this.top; top !== undefined && top.source !== "file"; top = this.top) {
      if (top.position < top.tokens.length) return;
      this.frames.pop();
    }
  }

  private enter(frame: Frame): void {
    if (this.frames.length >= MAX_DEPTH) throw capacityExceeded("input stack size", MAX_DEPTH);
    this.frames.push(frame);
  }
}

function listsOf({ source, tokens }: ListFrame): readonly Tokens[] {
  return typeof source === "string" ? [tokens] : source.args;
}
