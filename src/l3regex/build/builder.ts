import { INSPECT } from "../../tex/inspect";
import { checkHardLimit } from "../../tex/limits";
import { ToksRegisters, checkRegister } from "../../tex/toks";
import type { RegexMachine } from "../machine";
import type { Action, Nfa } from "./nfa";
import { stateTokens } from "./state-tokens";

const TOO_MANY_STATES = "The regex needs more states than the engine has registers.";

/** Makes an action from the distance to its target. */
export type Transition = (shift: number) => Action;

/** The registers of the building phase. What is being built lies between `leftState` and `rightState`. */
export class Builder implements Nfa {
  readonly toks: ToksRegisters<Action>;
  maxState: number;
  leftState = 0;
  rightState = 0;
  hasCases = false;
  readonly leftStates: number[] = [];
  readonly rightStates: number[] = [];
  /** States that `{0}` discards count too, since they took time. */
  private statesMade = 0;

  constructor(
    readonly tex: RegexMachine,
    readonly minState: number,
    public capturingGroup: number,
  ) {
    this.toks = new ToksRegisters(tex, TOO_MANY_STATES);
    this.maxState = minState;
  }

  /** For a JavaScript debugger: the states as `\showthe\toks` prints them. */
  get states(): string[] {
    return Array.from({ length: this.maxState - this.minState }, (_, index) => {
      const state = this.minState + index;
      return `\\toks${state}={${this.tex.inspect(stateTokens(this.tex, this, state))}}`;
    });
  }

  [INSPECT](): string {
    return ["Nfa {", ...this.states.map((state) => `  ${state}`), "}"].join("\n");
  }

  /** Fails at once, before any is made, if there is no room for this many more states. */
  expectStates(count: number): void {
    checkRegister(this.tex, this.maxState + count - 1, TOO_MANY_STATES);
    checkHardLimit("NFA states", this.statesMade + count);
  }

  /** @macro \__regex_push_lr_states: */
  pushLrStates(): void {
    checkHardLimit("nested groups", this.leftStates.length - 1);
    this.leftStates.push(this.leftState);
    this.rightStates.push(this.rightState);
  }

  /** @macro \__regex_pop_lr_states: */
  popLrStates(): void {
    this.leftState = this.leftStates.pop() ?? 0;
    this.rightState = this.rightStates.pop() ?? 0;
  }

  /**
   * Adds a transition that is tried before the others of its state.
   * @macro \__regex_build_transition_left:NNN \__regex_toks_put_left:Ne
   */
  transitionLeft(transition: Transition, from: number, to: number): void {
    this.toks.putLeft(from, transition(to - from));
    this.tex.observer?.statesEdited?.(this, "\\__regex_build_transition_left:NNN", from);
  }

  /**
   * Adds a transition that is tried after the others of its state.
   * @macro \__regex_build_transition_right:nNn \__regex_toks_put_right:Ne \__regex_toks_put_right:Nn
   */
  transitionRight(transition: Transition, from: number, to: number): void {
    this.toks.putRight(from, transition(to - from));
    this.tex.observer?.statesEdited?.(this, "\\__regex_build_transition_right:nNn", from);
  }

  /** @macro \__regex_build_new_state: \__regex_toks_clear:N */
  newState(): void {
    this.expectStates(1);
    this.statesMade++;
    this.toks.clear(this.maxState);
    const { leftState } = this;
    this.leftState = this.rightState;
    this.rightState = this.maxState++;
    this.tex.observer?.stateAdded?.(this, leftState);
  }

  /**
   * Appends `count` copies of states, starting with `source`. Copies are copied in turn.
   * @macro \__regex_toks_memcpy:NNn
   */
  copyStates(source: number, count: number): void {
    this.expectStates(count);
    this.statesMade += count;
    for (let offset = 0; offset < count; offset++) this.toks.copy(this.maxState + offset, source + offset);
    this.maxState += count;
    this.tex.observer?.statesCopied?.(this, source, count);
  }

  /**
   * Gives the last state two transitions: a lazy quantifier tries leaving first, a greedy one repeating.
   * @macro \__regex_build_transitions_lazyness:NNNNN
   */
  transitionsLaziness(
    lazy: boolean,
    leave: Transition,
    leaveTo: number,
    repeat: Transition,
    repeatTo: number,
  ): void {
    this.newState();
    const leaving = leave(leaveTo - this.leftState);
    const repeating = repeat(repeatTo - this.leftState);
    this.toks.putRight(this.leftState, lazy ? leaving : repeating, lazy ? repeating : leaving);
    this.tex.observer?.statesEdited?.(this, "\\__regex_build_transitions_lazyness:NNNNN", this.leftState);
  }
}
