// Lays the states of an automaton out in one array of integers, for the matcher's inner loop.
import type { Action, Nfa } from "../build/nfa";
import type { Assertion, Class } from "../regex";
import { ClassMask, Layout, Op, classBit, isFree } from "./instructions";
import { bypassRelays, markProspects } from "./shortcuts";

/** An observer needs to know where each instruction comes from. Shortcuts pay only on a long subject. */
export type Purpose = "observed" | "short" | "long";

export class Program {
  readonly code: Int32Array;
  /** The address of each state, counted from `nfa.minState`. */
  readonly addresses: number[] = [];
  /** A match can only start at a token that one of these classes accepts. */
  readonly startProspects: number;
  readonly classes: Class[] = [];
  readonly assertions: Assertion[] = [];
  /** For each instruction, its state and the action that it comes from. Only an observer needs them. */
  readonly origins: { readonly state: number; readonly action: Action | undefined }[] = [];
  /** The automata of the `\c{…}` tests, built when first needed. */
  readonly nested = new Map<object, Program>();

  private readonly cells: number[] = [];
  private readonly classIndices = new Map<Class, number>();
  private readonly cellsToRestore: number[] = [];

  /** Without `submatches` the actions that record positions do nothing, and are left out. */
  constructor(
    readonly nfa: Nfa,
    readonly submatches: boolean,
    private readonly purpose: Purpose,
  ) {
    const { cells } = this;
    for (let state = nfa.minState; state < nfa.maxState; state++) this.emitState(state);
    if (purpose === "long") {
      bypassRelays(cells, this.addresses, nfa.minState);
      markProspects(cells, this.addresses, nfa.minState);
    }
    for (let address = 0; address < cells.length; address += Layout.Size) {
      if (!isFree(cells[address])) continue;
      cells[address + Layout.Second] = this.addresses[cells[address + Layout.Operand] - nfa.minState];
    }
    // In the state of the wildcard, the second instruction starts a match.
    this.startProspects = cells[0] === Op.SetFresh ? cells[Layout.Size + Layout.Mask] : ClassMask.All;
    this.code = new Int32Array(cells);
  }

  private emitState(state: number): void {
    const { cellsToRestore } = this;
    const actions = this.nfa.toks.get(state);
    this.addresses.push(this.cells.length);
    for (let index = 0; index < actions.length; index++) {
      this.emitAction(state, actions[index]);
      if (this.purpose === "observed") this.noteOrigin(state, actions[index]);
    }
    while (cellsToRestore.length > 0) this.emit(Op.Restore, cellsToRestore.pop());
    this.emit(Op.End, state);
    if (this.purpose === "observed") this.noteOrigin(state);
  }

  private noteOrigin(state: number, action?: Action): void {
    while (this.origins.length * Layout.Size < this.cells.length) this.origins.push({ state, action });
  }

  private emit(op: Op, operand = 0, second = 0, mask: number = ClassMask.All): void {
    this.cells.push(op, operand, second, mask);
  }

  /** @macro \__regex_action_start_wildcard:N */
  private emitAction(state: number, action: Action): void {
    switch (action.kind) {
      case "startWildcard":
        this.emitFreshThread(state + 1);
        if (action.wildcard) this.emit(Op.Cost, state);
        return;
      case "free":
        return this.emit(Op.Free, state + action.shift);
      case "freeGroup":
        return this.emit(Op.FreeGroup, state + action.shift);
      case "testsCost": {
        const index = this.indexOfClass(action.element);
        return this.emit(Op.TestsCost, state + action.shift, index, classBit(index));
      }
      case "assertion":
        this.emit(Op.Assert, this.assertions.push(action.element) - 1, Number(action.element.positive));
        return this.emit(Op.Free, state + action.shift);
      case "resetStart":
        this.emitSubmatch(0);
        return this.emitFreshThread(state + action.shift);
      case "submatch":
        return this.emitSubmatch(action.group + (action.side === ">" ? this.nfa.capturingGroup : 0));
      case "setCase":
        return this.emit(Op.SetCase, action.case);
      case "success":
        return this.emit(Op.Success, 0);
      case "successAtEnd":
        return this.emit(Op.Success, 1);
    }
  }

  /** A thread is fresh while it has read no token: if it succeeds, the match is empty. */
  private emitFreshThread(target: number): void {
    this.emit(Op.SetFresh, 1);
    this.emit(Op.Free, target);
    this.emit(Op.SetFresh, 0);
  }

  /** @macro \__regex_disable_submatches: */
  private emitSubmatch(slot: number): void {
    if (!this.submatches) return;
    // Cell 0 of a block holds the state.
    this.emit(Op.Submatch, slot + 1);
    this.cellsToRestore.push(slot + 1);
  }

  private indexOfClass(element: Class): number {
    let index = this.classIndices.get(element);
    if (index === undefined) this.classIndices.set(element, (index = this.classes.push(element) - 1));
    return index;
  }
}
