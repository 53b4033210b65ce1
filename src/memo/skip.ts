// While the wildcard is the only thread, tokens at which no match can start leave all as it is.
import type { Action } from "../l3regex/build/nfa";
import type { RegexMachine } from "../l3regex/machine";
import type { Class } from "../l3regex/regex";
import type { Tokens } from "../tex/token";

/** A byte has a bit for each. */
const MOST_LEADING_TESTS = 8;
const FIRST_STATE = 2;

/** The tests along the automaton up to its first choice. */
export function leadingTests(
  r: RegexMachine,
  states: readonly (readonly Action[])[],
  isPlain: (test: Class) => boolean,
): Class[] {
  const tests: Class[] = [];
  // The threads that are skipped must not be those that would have filled the engine's array.
  if ((states.length + 1) * (2 * r.capturingGroup.value + 1) > r.threadInfo.size) return tests;
  for (
    let state = FIRST_STATE, steps = 0;
    steps < states.length && tests.length < MOST_LEADING_TESTS;
    steps++
  ) {
    const [action, ...others] = states[state - 1].filter(({ kind }) => kind !== "submatch");
    if (action === undefined || others.length > 0) break;
    if (action.kind === "testsCost" && isPlain(action.element)) tests.push(action.element);
    else if (action.kind !== "free") break;
    state += action.shift;
  }
  return tests;
}

/**
 * The first index from `from` on at which a match may start, given the refusals of `count` leading tests. A match
 * covers a pair of neighbours out of every `count - 1`, so only those pairs are looked at.
 */
export function skipAhead(subject: Tokens, from: number, refusals: Uint8Array, count: number): number {
  const { length } = subject;
  const refusalsOf = (index: number): number =>
    subject[index] < refusals.length ? refusals[subject[index]] : 0;
  if (count === 1) {
    while (from < length && refusalsOf(from) !== 0) from++;
    return from;
  }
  const stride = count - 1;
  const allRefused = (1 << stride) - 1;
  let index = from + stride - 1;
  for (; index + 1 < length; index += stride) {
    const refused = (refusalsOf(index) | (refusalsOf(index + 1) >> 1)) & allRefused;
    // The highest bit that is clear is the earliest start.
    if (refused !== allRefused) return index - (31 - Math.clz32(~refused & allRefused));
  }
  return Math.min(index - stride + 1, length);
}
