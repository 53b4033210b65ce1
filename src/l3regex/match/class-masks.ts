import { isControlSequence, type Token } from "../../tex/token";
import { ClassMask, classBit } from "./instructions";
import { itemsAccept } from "./items";
import type { Matcher } from "./matcher";

/** Packed tokens below this are the characters up to 255, of any category, and the first control sequences. */
const REMEMBERED_TOKENS = 4096;
const NO_MASKS = new Int32Array(0);

/** Remembers which classes accept each character, so that their items are tried once in a match. */
export class ClassMasks {
  private masks = NO_MASKS;
  private limit = 0;
  /** Whether no two classes share a bit, so that a remembered mask settles every test. */
  private exact = false;

  constructor(private readonly m: Matcher) {}

  /** Without this call, or with an observer, nothing is remembered and every test is made. */
  reset(enabled: boolean): void {
    this.limit = enabled ? REMEMBERED_TOKENS : 0;
    this.exact = this.m.program.classes.length <= ClassMask.Bits;
    if (this.masks.length < this.limit) this.masks = new Int32Array(this.limit);
    else this.masks.fill(0);
  }

  /** The bits of the classes that may accept the token. */
  of(token: Token): number {
    if (token >>> 0 >= this.limit) return ClassMask.All;
    return this.masks[token] || this.remember(token);
  }

  /** Whether a bit that is set in this mask means that its class does accept the token. */
  settles(mask: number): boolean {
    return this.exact && mask !== ClassMask.All;
  }

  private remember(token: Token): number {
    // A control sequence may start a nested match, which is left until a thread needs it.
    let mask: number = isControlSequence(token) ? ClassMask.All : ClassMask.Always;
    const { classes } = this.m.program;
    for (let index = 0; index < classes.length && mask !== ClassMask.All; index++) {
      if (itemsAccept(this.m, classes[index].items, token) === classes[index].positive)
        mask |= classBit(index);
    }
    return (this.masks[token] = mask);
  }
}
