/** Code that is yet to run. One marked `cleanUp` also runs when a break skips it, and is told so. */
export type Code = ((skipped: boolean) => void) & { cleanUp?: true };

/**
 * What TeX's input stack is to macros that are written in TypeScript. A macro that would nest without bound
 * puts the rest of its work here and returns, so JavaScript's stack stays flat. Calling such a macro must be
 * the last thing that its caller does.
 */
export class PendingCode {
  private readonly stack: Code[] = [];
  private breaking = false;

  /** Puts code in front of all that is pending, to run in this order. */
  insert(first: Code, second?: Code): void {
    if (second !== undefined) this.stack.push(second);
    this.stack.push(first);
  }

  /** Puts in front a call for each item. */
  insertEach<T>(items: readonly T[], call: (item: T) => void): void {
    let index = 0;
    const next = (): void => {
      if (index + 1 < items.length) this.stack.push(next);
      call(items[index++]);
    };
    if (items.length > 0) this.stack.push(next);
  }

  /** Takes back the code if it is still in front, and says whether it was. */
  withdraw(code: Code): boolean {
    return this.stack.at(-1) === code && this.stack.pop() === code;
  }

  /** Runs `code` and all that it inserts, with a break point after it. Says whether it ended without a break. */
  run(code: Code): boolean {
    const { stack } = this;
    const base = stack.length;
    code(false);
    while (stack.length > base && !this.breaking) (stack.pop() as Code)(false);
    if (!this.breaking) return true;
    this.breaking = false;
    while (stack.length > base) {
      const skipped = stack.pop() as Code;
      if (skipped.cleanUp) skipped(true);
    }
    return false;
  }

  /** As `\prg_break:`: skips what is pending up to the innermost break point. */
  break(): void {
    this.breaking = true;
  }

  /** Forgets all, after an error. */
  clear(): void {
    this.stack.length = 0;
    this.breaking = false;
  }
}
