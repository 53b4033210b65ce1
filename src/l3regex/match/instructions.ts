/** An instruction is four cells: one of these, then its operands as listed. */
export const enum Op {
  /** target state, index of the class, bit of the class */
  TestsCost,
  /** target state */
  Cost,
  /** target state, its address, its prospects */
  Free,
  FreeGroup,
  /** index of the assertion, 1 if it is positive; skips the next instruction if the assertion fails */
  Assert,
  /** cell of the thread's block */
  Submatch,
  /** cell of the thread's block; undoes a `Submatch` as its state ends */
  Restore,
  /** 1 or 0 */
  SetFresh,
  /** case */
  SetCase,
  /** 1 if only at the end of the subject */
  Success,
  /** state */
  End,
}

export const enum Layout {
  Size = 4,
  Operand = 1,
  Second = 2,
  Mask = 3,
}

/** Sets of classes are masks. Beyond 29 classes, several share a bit. */
export const enum ClassMask {
  Bits = 29,
  /** Stands for an effect that does not depend on the token, such as success. */
  Always = 1 << 29,
  All = (1 << 30) - 1,
}

export function classBit(classIndex: number): number {
  return 1 << (classIndex % ClassMask.Bits);
}

export function isFree(op: Op): boolean {
  return op === Op.Free || op === Op.FreeGroup;
}
