import { Machine, type MachineOptions } from "../tex/machine";
import type { Meaning } from "../tex/meaning";
import { charCodeOf, isControlSequence, type Token } from "../tex/token";
import { activeCharacterMeaning } from "./active-characters";
import type { IntArray } from "./intarray";
import {
  DEPRECATED_VARIABLES_REMOVED,
  INITIAL_COUNTS,
  deprecatedMeaning,
  kernelMeaning,
} from "./kernel-variables";
import type { Message } from "./msg";
import { nameFunctionMeaning } from "./name-functions";
import type { Variable } from "./variable";

/** A TeX machine with the kernel's variables, and a place for its messages to go. */
export class Expl3Machine extends Machine {
  /** Receives each error and warning at the moment when LaTeX would print it. */
  report: (message: Message) => void = () => undefined;
  /** The variables that the modules have declared in TypeScript. */
  readonly variables: Variable<unknown>[] = [];
  readonly intarrays: IntArray[] = [];

  private readonly hasDeprecatedVariables: boolean;

  constructor(options: MachineOptions & { release?: string } = {}) {
    super(options);
    this.hasDeprecatedVariables =
      options.release === undefined || options.release < DEPRECATED_VARIABLES_REMOVED;
  }

  protected override initialCount(register: number): number {
    return INITIAL_COUNTS[register] ?? 0;
  }

  protected override predefinedMeaning(token: Token): Meaning | undefined {
    if (!isControlSequence(token)) return activeCharacterMeaning(this, charCodeOf(token));
    const name = this.names.name(token);
    return (
      kernelMeaning(this, name) ??
      nameFunctionMeaning(name) ??
      (this.hasDeprecatedVariables ? deprecatedMeaning(name) : undefined)
    );
  }
}
