import { braceDepths } from "../expl3/tl";
import { fromEngineText } from "../tex/engine";
import { INSPECT, inspectTokens } from "../tex/inspect";
import type { Machine } from "../tex/machine";
import { detokenize } from "../tex/print";
import type { Tokens } from "../tex/token";
import { writeNotations } from "./notation";
import { toSource } from "./source";

/** An immutable list of tokens. Any `L3Regex` accepts it as a text. */
export class TokenList implements Iterable<string> {
  /** @internal */
  readonly machine: Machine;
  /** @internal */
  readonly packed: Tokens;
  private knownBalance: boolean | undefined;

  /** @internal */
  constructor(machine: Machine, packed: Tokens) {
    this.machine = machine;
    this.packed = packed;
  }

  get length(): number {
    return this.packed.length;
  }

  /** Whether the braces balance, as those of a text must. Only a slice, or the input after a peek, may not. */
  get balanced(): boolean {
    if (this.knownBalance === undefined) {
      const { final, lowest } = braceDepths(this.packed);
      this.knownBalance = final === 0 && lowest === 0;
    }
    return this.knownBalance;
  }

  slice(start?: number, end?: number): TokenList {
    return new TokenList(this.machine, this.packed.slice(start, end));
  }

  /** Each token as its category letter, a colon, and its character or name: `L:a`, `C:emph`. */
  toArray(): string[] {
    return writeNotations(this.machine, this.packed);
  }

  /** As `\detokenize` prints the tokens. */
  detokenize(): string {
    return fromEngineText(this.machine.engine, detokenize(this.machine, this.packed));
  }

  /** The tokens as TeX source. */
  toString(): string {
    return toSource(this.machine, this.packed);
  }

  toJSON(): string[] {
    return this.toArray();
  }

  [Symbol.iterator](): Iterator<string> {
    return this.toArray()[Symbol.iterator]();
  }

  /** @internal */
  [INSPECT](): string {
    return `TokenList {${inspectTokens(this.machine, this.packed)}}`;
  }
}
