import { Machine } from "../tex/machine";
import type { Meaning } from "../tex/meaning";
import { charCodeOf, isControlSequence, type Token } from "../tex/token";
import { activeCharacterMeaning } from "./active-characters";
import { INITIAL_COUNTS, kernelMeaning } from "./kernel-variables";
import type { Message } from "./msg";

/** A TeX machine with the kernel's variables, and a place for its messages to go. */
export class Expl3Machine extends Machine {
  /** Receives each error and warning at the moment when LaTeX would print it. */
  report: (message: Message) => void = () => undefined;

  protected override initialCount(register: number): number {
    return INITIAL_COUNTS[register] ?? 0;
  }

  protected override predefinedMeaning(token: Token): Meaning | undefined {
    if (isControlSequence(token)) return kernelMeaning(this, this.names.name(token));
    return activeCharacterMeaning(this, charCodeOf(token));
  }
}
