import type { Engine } from "./engine";
import { engineCapacityExceeded, type Limits } from "./limits";
import type { Machine } from "./machine";

/** Fails as TeX does if the engine lacks a register of this number. `cause` says what needed so many. */
export function checkRegister(
  tex: { engine: Engine; limits: Limits },
  register: number,
  cause: string,
): void {
  if (register > tex.engine.maxRegister && tex.limits === "tex") {
    throw engineCapacityExceeded(`Bad register code (${tex.engine.maxRegister + 1}).`, cause);
  }
}

/**
 * The toks registers, holding typed data in place of token lists. Assignments are local. Registers that were
 * unset when a group began need no entry each on the save stack: they are dropped together.
 */
export class ToksRegisters<Value> {
  private readonly values: Value[] = [];
  /** The group that made the last assignment, and the first register that was unset when it began. */
  private level = 0;
  private firstUnset = 0;

  constructor(private readonly tex: Machine) {}

  get(register: number): Value | undefined {
    return this.values[register];
  }

  /** `cause` says what needs so many registers, should the engine lack this one. */
  set(register: number, value: Value, cause: string): void {
    const { values, tex } = this;
    checkRegister(tex, register, cause);
    if (!this.isNewInThisGroup(register)) {
      tex.saveStack.save({ restore: (old) => (values[register] = old) }, values[register], 0);
    }
    values[register] = value;
  }

  /** Whether the register's value may be changed in place. */
  isNewInThisGroup(register: number): boolean {
    const { saveStack } = this.tex;
    if (this.level !== saveStack.level) {
      saveStack.save(this, this.firstUnset, this.level);
      this.level = saveStack.level;
      this.firstUnset = this.values.length;
    }
    return register >= this.firstUnset;
  }

  restore(firstUnset: number, level: number): void {
    this.values.length = this.firstUnset;
    this.firstUnset = firstUnset;
    this.level = level;
  }
}
