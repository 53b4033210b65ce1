// Two ways to visit fewer states. Neither changes any list of threads, and both are off for an observer or a short subject.
import { ClassMask, Layout, Op, isFree } from "./instructions";

/**
 * Points a free transition past the states that hold nothing but another one. Such a state is done only
 * once its target is, so it blocks nothing that its target would let through. That does not hold for
 * the target of a `FreeGroup`, which is refused while it is still running.
 */
export function bypassRelays(code: number[], addresses: readonly number[], minState: number): void {
  const isRelay = addresses.map((start) => code[start] === Op.Free && code[start + Layout.Size] === Op.End);
  for (let address = 0; address < code.length; address += Layout.Size) {
    if (code[address] === Op.FreeGroup) isRelay[code[address + Layout.Operand] - minState] = false;
  }
  // Backwards, since most transitions point forwards: their targets then have been shortened already.
  for (let address = code.length - Layout.Size; address >= 0; address -= Layout.Size) {
    if (code[address] !== Op.Free) continue;
    let target = code[address + Layout.Operand];
    while (isRelay[target - minState]) target = code[addresses[target - minState] + Layout.Operand];
    code[address + Layout.Operand] = target;
  }
}

/**
 * Gives each free transition its prospects: the classes that can be reached through it without reading a token.
 * If none of them accepts the token, nothing behind the transition can queue a thread, and it is not followed.
 */
export function markProspects(code: number[], addresses: readonly number[], minState: number): void {
  const prospects: number[] = [];
  const sources: number[][] = addresses.map(() => []);
  const changed: number[] = [];
  addresses.forEach((start, state) => {
    let mask = 0;
    for (let address = start; code[address] !== Op.End; address += Layout.Size) {
      const op: Op = code[address];
      if (isFree(op)) sources[code[address + Layout.Operand] - minState].push(state);
      else if (op === Op.TestsCost) mask |= code[address + Layout.Mask];
      else if (op === Op.Cost || op === Op.SetFresh || op === Op.Success) mask |= ClassMask.Always;
    }
    prospects.push(mask);
    if (mask !== 0) changed.push(state);
  });
  for (let state = changed.pop(); state !== undefined; state = changed.pop()) {
    for (const source of sources[state]) {
      if ((prospects[state] & ~prospects[source]) === 0) continue;
      prospects[source] |= prospects[state];
      changed.push(source);
    }
  }
  for (let address = 0; address < code.length; address += Layout.Size) {
    if (isFree(code[address]))
      code[address + Layout.Mask] = prospects[code[address + Layout.Operand] - minState];
  }
}
