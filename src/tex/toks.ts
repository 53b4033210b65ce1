import type { Engine } from "./engine";
import { engineCapacityExceeded, type Limits } from "./limits";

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
 * A bank of toks registers that holds typed data in place of token lists. l3regex assigns registers only
 * inside its own group, so each run takes an empty bank and drops it, which is what ending the group does.
 */
export class ToksRegisters<Item> {
  private readonly registers: Item[][] = [];

  constructor(
    private readonly tex: { engine: Engine; limits: Limits },
    private readonly causeOfOverflow: string,
  ) {}

  get(register: number): readonly Item[] {
    return this.registers[register];
  }

  clear(register: number): void {
    this.set(register, []);
  }

  copy(target: number, source: number): void {
    this.set(target, this.registers[source].slice());
  }

  putLeft(register: number, ...items: Item[]): void {
    this.registers[register].unshift(...items);
  }

  putRight(register: number, ...items: Item[]): void {
    this.registers[register].push(...items);
  }

  private set(register: number, items: Item[]): void {
    checkRegister(this.tex, register, this.causeOfOverflow);
    this.registers[register] = items;
  }
}
