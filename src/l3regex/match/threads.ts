// The inner loop: runs the states that each thread reaches without reading a token.
import { END_OF_INPUT } from "../../tex/token";
import type { Outcome } from "../observer";
import { Layout, Op } from "./instructions";
import { assertionHolds, itemsAccept } from "./items";
import type { Matcher } from "./matcher";

/**
 * Runs the threads below `maxThread`, until one succeeds: those after it are worse, and are dropped.
 * A free transition is a call that returns when its target ends. The calls go on a stack of our own,
 * since a chain of them can be as long as the automaton.
 * @macro \__regex_match_one_active:n \__regex_use_state_and_submatches:w \__regex_use_state:
 * @macro \__regex_action_free:n \__regex_action_free_group:n \__regex_action_free_aux:nn
 * @macro \__regex_action_submatch:nN \__regex_action_submatch_aux:w \__regex_action_submatch_auxii:w
 * @macro \__regex_action_submatch_auxiii:w
 */
export function runThreads(m: Matcher, maxThread: number): void {
  const { step, blockSize, observer, program } = m;
  const { code, addresses } = program;
  const active = m.stateActive.cells;
  const threads = m.runningThreads.cells;
  const mask = m.classMasks.of(m.currToken);
  const settled = m.classMasks.settles(mask);
  let stack = m.returnStack.cells;

  for (let thread = m.minThread; thread < maxThread; thread++) {
    const block = 1 + thread * blockSize;
    const state = threads[block];
    if (observer !== undefined) {
      m.currBlock = block;
      observer.threadStarted?.(m, thread - m.minThread, state, active[state] < step);
    }
    if (active[state] >= step) continue;
    active[state] = step;
    observer?.stateEntered?.(m, state);
    let address = addresses[state - program.nfa.minState];
    let depth = 0;

    running: for (;;) {
      const op: Op = code[address];
      const operand = code[address + Layout.Operand];
      switch (op) {
        case Op.TestsCost: {
          const accepted =
            (mask & code[address + Layout.Mask]) !== 0 &&
            (settled || classAccepts(m, code[address + Layout.Second]));
          if (accepted) storeState(m, operand, threads, block);
          if (observer !== undefined) report(m, address, accepted ? "done" : "failed");
          break;
        }
        case Op.Cost:
          storeState(m, operand, threads, block);
          if (observer !== undefined) report(m, address, "done");
          break;
        case Op.Free:
        case Op.FreeGroup: {
          if ((mask & code[address + Layout.Mask]) === 0) break;
          const blocked = active[operand] > (op === Op.Free ? step : step - 1);
          if (observer !== undefined) report(m, address, blocked ? "blocked" : "done");
          if (blocked) break;
          const target = code[address + Layout.Second];
          // Most targets only test the token, and the prospects have told the outcome: no call is needed.
          if (settled && code[target] === Op.TestsCost && code[target + Layout.Size] === Op.End) {
            active[operand] = step + 1;
            storeState(m, code[target + Layout.Operand], threads, block);
            break;
          }
          if (depth >= stack.length) stack = m.returnStack.reserve(depth);
          stack[depth++] = address;
          active[operand] = step;
          observer?.stateEntered?.(m, operand);
          address = target;
          continue;
        }
        case Op.Assert:
          if (assertionHolds(m, program.assertions[operand].test) === (code[address + Layout.Second] === 1))
            break;
          if (observer !== undefined) report(m, address, "failed");
          address += Layout.Size;
          break;
        case Op.Submatch:
          if (depth >= stack.length) stack = m.returnStack.reserve(depth);
          stack[depth++] = threads[block + operand];
          threads[block + operand] = m.currPos;
          if (observer !== undefined) reportSubmatch(m, address);
          break;
        case Op.Restore:
          threads[block + operand] = stack[--depth];
          break;
        case Op.SetFresh:
          m.freshThread = operand === 1;
          break;
        case Op.SetCase:
          m.caseNumber = operand;
          if (observer !== undefined) report(m, address, "done");
          break;
        case Op.Success: {
          const inPlace = operand === 0 || m.currToken === END_OF_INPUT;
          const succeeded = inPlace && actionSuccess(m, threads, block);
          if (observer !== undefined) report(m, address, succeeded ? "done" : inPlace ? "blocked" : "failed");
          if (succeeded) return;
          break;
        }
        case Op.End:
          active[operand] = step + 1;
          observer?.stateLeft?.(m, operand);
          if (depth === 0) break running;
          address = stack[--depth];
          break;
      }
      address += Layout.Size;
    }
  }
}

function classAccepts(m: Matcher, classIndex: number): boolean {
  const { items, positive } = m.program.classes[classIndex];
  return itemsAccept(m, items, m.currToken) === positive;
}

/**
 * Queues a thread for the next token, with the submatches of the running one.
 * @macro \__regex_action_cost:n \__regex_store_state:n \__regex_store_submatches:nn
 */
function storeState(m: Matcher, state: number, threads: Int32Array, block: number): void {
  const { blockSize, liveCells } = m;
  const start = 1 + m.maxThread++ * blockSize;
  const cells = m.threadInfo.reserve(start + blockSize - 1);
  cells[start] = state;
  for (let cell = 1; cell < liveCells; cell++) cells[start + cell] = threads[block + cell];
}

/**
 * Records a match, unless it is a second empty one at the same place.
 * @macro \__regex_action_success: \__regex_if_two_empty_matches:F
 */
function actionSuccess(m: Matcher, threads: Int32Array, block: number): boolean {
  if (m.refusesEmptyMatch && m.startPos === m.currPos) return false;
  m.matchSuccess = true;
  m.emptySuccess = m.freshThread;
  m.successPos = m.currPos;
  m.lastTokenSuccess = m.lastToken;
  const { cells } = m.successSubmatches;
  for (let cell = 1; cell < m.liveCells; cell++) cells[cell] = threads[block + cell];
  return true;
}

function report(m: Matcher, address: number, outcome: Outcome): void {
  const { state, action } = m.program.origins[address / Layout.Size];
  if (action !== undefined) m.observer?.action?.(m, state, action, outcome);
}

/** The position that `\K` records is reported with the transition that follows it. */
function reportSubmatch(m: Matcher, address: number): void {
  if (m.program.origins[address / Layout.Size].action?.kind === "submatch") report(m, address, "done");
}
