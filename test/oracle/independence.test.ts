import fc from "fast-check";
import { expect, test } from "vitest";
import { answerAlways } from "../../src/cli/commands/oracle/oracle";
import { L3Regex, answer } from "../../src/index";
import { mismatchedFields } from "../../src/protocol/conforms";
import { withInnerWorkings } from "../../src/protocol/inner-workings";
import { prepare, withMachine } from "../../src/protocol/machines";
import { errorResponse, perform, protocolMessage } from "../../src/protocol/respond";
import { readSuite } from "../../src/testing/verify/suite";
import { runCli } from "../support/cli";

const r = String.raw;
const suite = await readSuite([]);
const requests = suite.map(({ request }) => request);
const shuffled = (items, seed) =>
  fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0];

/** On a machine of its own, with no memo. */
function alone(request) {
  try {
    const { tex, messages } = prepare({ ...request, memo: false });
    const [[result, fields], inner] = withInnerWorkings(tex.machine, request, () => perform(tex, request));
    const reported = [...messages, ...result.messages].map((each) => protocolMessage(each, request.engine));
    return { id: request.id, ...fields, ...inner, messages: reported };
  } catch (error) {
    return { id: request.id, ...errorResponse(error) };
  }
}

test("one oracle gives the suite the same answers, LaTeX's, in any order", () => {
  expect(suite.filter((each) => "derailed" in each.expect).length).toBeGreaterThan(50);
  expect(requests.filter(({ catcodes }) => catcodes).length).toBeGreaterThan(50);
  // By the second order the regexes are known, so that a request that comes again at once finds its automaton.
  const order = [
    ...shuffled(suite, 1),
    ...shuffled(suite, 2).flatMap((each, at) => (at % 4 ? each : [each, each])),
  ];
  const input = order.map(({ request }) => `${JSON.stringify(request)}\n`).join("");
  const lines = runCli(["oracle"], { input }).stdout.split("\n");
  expect(lines).toHaveLength(order.length + 1);
  const first = new Map(suite.map((_, index) => [order[index], lines[index]]));
  const wrong = suite.filter((each) => mismatchedFields(each.expect, JSON.parse(first.get(each))).length > 0);
  const changed = order.filter((each, index) => lines[index] !== first.get(each));
  expect([...wrong, ...changed].map(({ name }) => name)).toEqual([]);
});

test("a regex that is kept answers for other functions and subjects as a new one does", () => {
  const plain = requests.filter(
    ({ id, regex, subject }) => regex && subject && !/^(edges|mutants|rule)/.test(id),
  );
  const ops = ["match", "count", "extract_all", "split", "replace_once", "replace_all", "peek_replace_once"];
  for (const [index, base] of shuffled(plain, 3).slice(0, 150).entries()) {
    for (const [turn, op] of [...ops, ...ops].entries()) {
      const subject = turn % 2 ? base.subject : plain[index * 14 + turn].subject;
      const request = { replacement: r`<\0\1>`, ...base, op, subject };
      expect(answerAlways(request), JSON.stringify(request)).toEqual(alone(request));
    }
  }
});

test("a used machine has the variables and the arrays of a new one", () => {
  const stateOf = ({ tex: { machine } }) => [
    machine.variables.map(({ value }) => value),
    machine.intarrays.map(({ cells }) => cells.filter(Boolean).length),
  ];
  const cases = [{ regex: "(a)", replacement: r`\1` }];
  const request = { op: "replace_case_all", cases, subject: "ba", memo: true, catcodes: { "@": 11 } };
  const first = withMachine(request, ({ tex }) => (perform(tex, request), tex));
  withMachine(request, (used) => {
    expect(used.tex).toBe(first);
    expect(stateOf(used)).toEqual(stateOf(prepare(request)));
  });
});

test("machines, and their tables of names, are not kept without bound", () => {
  const machineFor = (request) => withMachine(request, ({ tex }) => tex);
  const request = { op: "count", regex: "a", subject: "", memo: true, int: { l_n_int: 0 } };
  const first = machineFor(request);
  expect(machineFor(request)).toBe(first);
  for (let value = 1; value < 100; value++) machineFor({ ...request, int: { l_n_int: value } });
  const second = machineFor(request);
  expect(second).not.toBe(first);
  answer({ ...request, subject: [`C:${"n".repeat(100_000)}`] });
  expect(machineFor(request)).not.toBe(second);
});

test("as many parentheses nest as on a machine of the API", () => {
  const nested = (depth) => `${"(".repeat(depth)}a${")".repeat(depth)}`;
  expect(new L3Regex().match(nested(252), "a").matched).toBe(true);
  expect(answer({ op: "match", regex: nested(252), subject: "a" }).matched).toBe(true);
  expect(answer({ op: "match", regex: nested(253), subject: "a" }).derailed).toContain("grouping levels");
});
