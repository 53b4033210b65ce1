import { describe, expect, test } from "vitest";
import { History, answer, record } from "../../src";
import { LATEX_FUNCTIONS } from "../../src/protocol/latex-functions";
import { generate } from "../../src/testing/fuzz/generate";
import { FILES, casesOf } from "./conformance";
import { checkRecording } from "./consistency";

/** `RECORD_ALL=1` records every case, which takes a minute. */
const STRIDE = process.env.RECORD_ALL ? 1 : 20;

function stepsOf(recording) {
  const history = new History(recording);
  return recording.events.flatMap(({ kind, nested }, index) => {
    if (kind !== "token") return [];
    const snapshot = history.at(index);
    const { position, threads } = nested ? snapshot.nested : snapshot.search;
    return {
      pos: position,
      char: snapshot.registers.l__regex_curr_char_int,
      threads: threads.map(({ state, submatches }) => [state, ...submatches]),
      ...(nested && { cs: true }),
    };
  });
}

test("the threads are LaTeX's on every trace case", () => {
  const cases = FILES.flatMap(casesOf).filter((each) => each.op === "trace" && !each.expect.derailed);
  expect(cases.length).toBeGreaterThan(100);
  for (const each of cases) expect(stepsOf(record(each)), each.id).toEqual(each.expect.steps);
});

describe("what the observer sees adds up to the answer", () => {
  const check = (request, response) =>
    expect(() => checkRecording(record(request), response), JSON.stringify(request)).not.toThrow();

  test.each(FILES)("%s", (file) => {
    for (const each of casesOf(file).filter((_, index) => index % STRIDE === 0)) check(each, each.expect);
  });

  test("on generated requests", () => {
    const campaign = {
      count: 100,
      seed: 5,
      engines: ["pdftex", "xetex", "luatex"],
      ops: Object.keys(LATEX_FUNCTIONS),
    };
    for (const request of [...generate(campaign)].flat()) check(request, answer(request));
  });

  test("with the messages of regex variables", () => {
    const request = {
      op: "match",
      regexes: { l_a_regex: "(a" },
      regex: String.raw`\ur{l_a_regex}`,
      subject: "a",
    };
    expect(answer(request).messages).toHaveLength(1);
    check(request, answer(request));
  });
});
