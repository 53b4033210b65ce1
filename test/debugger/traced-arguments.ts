import { fingerprint } from "../../scripts/arguments/trace";
import { argumentsOf } from "../../src/debugger/recording/macros/arguments";
import { followCalls } from "../../src/debugger/recording/macros/calls";
import { COMPARED_MACROS } from "../../src/protocol/compared-macros";

const isLeftOut = (value) => value === undefined || /^(…|⟨\w+ var⟩)$/.test(value);

function agrees(value, traced) {
  const [text, number] = [traced].flat();
  return fingerprint(value) === text || value === String(number);
}

const fits = (values, traced) =>
  traced.every((each, index) => isLeftOut(values[index]) || agrees(values[index], each));

/**
 * Holds the arguments that the debugger shows against the `#1<-` lines of LaTeX's trace. A compared macro is held
 * against the call of the same number. Where the port has a loop for a recursion, any call of that macro will do.
 */
export function compareArguments(request, tracedCalls) {
  // The port has one function for both forms.
  const traced = groupByName(
    tracedCalls.map(([name, ...args]) => [name.replace("put_right:Nn", "put_right:Ne"), ...args]),
  );
  const shown = [];
  followCalls(request, Infinity, (r, { starting: call }) => {
    if (call) shown.push([call.macro.macroName, ...argumentsOf(r, call).map(({ value }) => value)]);
  });
  const tally = { all: 0, leftOut: 0, wrong: [] };
  for (const [name, calls] of groupByName(shown)) {
    const theirs = traced.get(name) ?? [];
    if (theirs.length === 0) continue;
    const isCompared = COMPARED_MACROS.has(name);
    calls.forEach(([, ...values], index) => {
      const pool = isCompared ? theirs.slice(index, index + 1) : theirs;
      const found = pool.find(([, ...args]) => fits(values, args));
      if (found === undefined)
        tally.wrong.push({ name, values, latex: (theirs[index] ?? theirs[0]).slice(1) });
      else if (isCompared) {
        tally.all += found.length - 1;
        tally.leftOut += found.slice(1).filter((_, place) => isLeftOut(values[place])).length;
      }
    });
  }
  return tally;
}

/** Of the calls that have arguments. */
function groupByName(calls) {
  const groups = new Map();
  for (const call of calls.filter(({ length }) => length > 1))
    groups
      .set(call[0], groups.get(call[0]) ?? [])
      .get(call[0])
      .push(call);
  return groups;
}
