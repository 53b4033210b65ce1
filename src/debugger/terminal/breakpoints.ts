import { UsageError } from "../../tex/errors";
import { wholeNumber, type Breakpoint } from "../recording/macros/breakpoints";
import { counted } from "../../advice/words";

/** The breakpoints and watches of a session, by their numbers. */
export class BreakpointList {
  readonly byNumber = new Map<number, Breakpoint>();
  private made = 0;

  add(breakpoint: Breakpoint): string[] {
    this.byNumber.set(++this.made, breakpoint);
    return this.lines().slice(-1);
  }

  lines(): string[] {
    if (this.byNumber.size === 0) return ["No breakpoints."];
    return [...this.byNumber].map(([number, { name, summary, watched }]) =>
      watched
        ? `Watch ${number} on ${name.replace("watch ", "")}, ${summary}.`
        : `Breakpoint ${number} at ${name}, ${summary}.`,
    );
  }

  delete(word: string | undefined): string[] {
    if (word === undefined) this.byNumber.clear();
    else if (!this.byNumber.delete(wholeNumber(word, "the number of a breakpoint"))) {
      throw new UsageError(`there is no breakpoint ${word}`);
    }
    return [`${counted(this.byNumber.size, "breakpoint")} left.`];
  }
}
