// From 2017-05-13 until 2018-10-17 the match inside `\c{…}` used the same cells of the global arrays as the match
// around it. So it overwrote characters of the subject, the states of waiting threads, and the marks of states.
import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import { charOf } from "../../expl3/tl-analysis";
import { Derailment } from "../../tex/errors";
import { END_OF_INPUT, braceStep, catcodeOf, stringTokens, type Tokens } from "../../tex/token";
import { ASSERTION_TESTS } from "../build/assertion";
import { querySet } from "../functions/query";
import type { RegexMachine } from "../machine";
import { patch, redefine } from "../macro";
import { storeState } from "../match/actions";
import { match, matchCs, matchOneActive, matchOneToken, useEveryMatch } from "../match/match";
import { useState } from "../match/states";
import { END_CATCODE, END_CHAR } from "../regex";

const INPUT_STACK_SIZE = 10_000;
/** The end of a name, in the middle of the subject: every test takes it for an end, but the attempt goes on. */
const STRAY_END = END_CHAR - 1;

interface Cell {
  readonly char: number;
  readonly catcode: number;
  readonly balance: number;
}

/** The nested automaton started from state 1 too. */
function stateOffset(r: RegexMachine): number {
  return r.minState.value - 1;
}

/** The threads followed the states. */
function threadCell(r: RegexMachine, thread: number): number {
  return r.maxState.value - stateOffset(r) + thread - r.minThread.value;
}

/** The subject followed the states and as many cells for threads. */
function cellOf(r: RegexMachine, position: number): number {
  return 2 * (r.maxState.value - stateOffset(r)) + position - 1;
}

function overwritten(texError: string): Derailment {
  return new Derailment(
    texError,
    "In this release a regex inside \\c{…} overwrites the state of the match around it.",
  );
}

function strayState(r: RegexMachine): void {
  if (r.currSubmatches.value.some((position) => position > 0))
    throw overwritten("A property list was misused.");
}

export function shareArrays(r: RegexMachine): void {
  const cells: Cell[] = [];
  const threadStates: number[] = [];
  const store = (tokens: Tokens): void => {
    let [index, balance] = [cellOf(r, 1), 0];
    cells[index++] = { char: END_CHAR, catcode: END_CATCODE, balance };
    for (const token of tokens) {
      cells[index++] = { char: charOf(token), catcode: catcodeOf(token), balance };
      balance += braceStep(token);
    }
    cells[index] = { char: END_CHAR, catcode: END_CATCODE, balance };
  };

  patch(r, match, (previous) => (r, subject) => (store(subject), previous(r, subject)));
  patch(r, matchCs, (previous) => (r, name) => {
    store(stringTokens(name));
    previous(r, name);
    int.stepInline(r.minState.value, 1, r.maxState.value - 1, (state) =>
      intarray.gset(r.stateActive, state - stateOffset(r), intarray.item(r.stateActive, state)),
    );
  });
  patch(r, querySet, (previous) => (r, subject) => {
    previous(r, subject);
    int.stepInline(1, 1, r.maxPos.value, (at) => intarray.gset(r.balances, at, cells[cellOf(r, at)].balance));
  });

  patch(r, storeState, (previous) => (r, state) => {
    threadStates[threadCell(r, r.maxThread.value)] = state - stateOffset(r);
    previous(r, state);
  });
  patch(
    r,
    matchOneActive,
    (previous) => (r, thread) =>
      previous(r, thread).with(0, threadStates[threadCell(r, thread)] + stateOffset(r)),
  );
  // With its marks overwritten, a loop of free transitions may never end. Beyond the states lay stored submatches.
  let depth = 0;
  patch(r, useState, (previous) => (r) => {
    if (r.currState.value >= r.maxState.value) return strayState(r);
    if (++depth > INPUT_STACK_SIZE)
      throw overwritten(`TeX capacity exceeded, sorry [input stack size=${INPUT_STACK_SIZE}].`);
    r.pending.insert(() => depth--);
    previous(r);
  });

  // The ends of the subject were known by their positions, whatever had been written there.
  redefine(r, ASSERTION_TESTS.A, (r) => r.currPos.value === r.minPos.value);
  redefine(r, ASSERTION_TESTS.Z, (r) => r.currToken.value === END_OF_INPUT);
  patch(r, matchOneToken, (previous) => (r, token) => {
    const [position, outerDepth] = [r.currPos.value + 1, depth];
    if (position === r.startPos.value) int.set(r.currChar, cells[cellOf(r, position - 1)].char);
    const { char, catcode } = cells[cellOf(r, position)];
    depth = 0;
    previous(r, token, char === END_CHAR && token !== END_OF_INPUT ? STRAY_END : char, catcode);
    depth = outerDepth;
    const goesOn = r.currPos.value === position && r.maxThread.value > r.minThread.value;
    if (goesOn && token === END_OF_INPUT && char !== END_CHAR) useEveryMatch(r);
  });
}
