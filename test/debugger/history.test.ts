import fc from "fast-check";
import { deepStrictEqual } from "node:assert";
import { afterEach, expect, test, vi } from "vitest";
import { History, UsageError, record } from "../../src";
import { Tape } from "../../src/debugger/recording/tape";
import { requests } from "../../src/testing/fuzz/grammar/request";
import { stepperFor } from "./conformance";

const REQUESTS = requests(
  ["pdftex", "xetex"],
  ["extract_all", "split", "replace_all", "replace_case_all", "peek"],
);
const MAX_EVENTS = 300;

afterEach(() => vi.restoreAllMocks());

/** With a copy of the live state at each event, which owes nothing to the patches. */
function recordWithStates(request) {
  const states = [];
  const { add } = Tape.prototype;
  const spy = vi.spyOn(Tape.prototype, "add").mockImplementation(function (fields) {
    add.call(this, fields);
    states.push(JSON.parse(JSON.stringify(this.snapshot)));
  });
  const recording = record(request, { maxEvents: MAX_EVENTS });
  spy.mockRestore();
  return { recording, states };
}

test("stepping back restores each earlier state exactly, and so does any jump", () => {
  const property = fc.property(REQUESTS, fc.array(fc.nat(MAX_EVENTS)), (request, jumps) => {
    const { recording, states } = recordWithStates(request);
    const history = new History(recording);
    const backwards = [...states.keys()].reverse();
    expect(backwards).toHaveLength(recording.events.length);
    for (const index of [...backwards, ...jumps.map((jump) => jump % states.length)]) {
      deepStrictEqual(history.at(index), states[index]);
    }
  });
  fc.assert(property, { seed: 2024, numRuns: 25 });
});

test("the stepper shows on the way back what it showed on the way there", () => {
  const property = fc.property(REQUESTS, (request) => {
    const stepper = stepperFor(request, { maxEvents: MAX_EVENTS / 2 });
    const look = () => ["where", "threads", "states", "print"].flatMap((command) => stepper.execute(command));
    const seen = [look()];
    while (stepper.index < stepper.recording.events.length - 1) {
      stepper.execute("step");
      seen.push(look());
    }
    while (seen.length > 0) {
      expect(look()).toEqual(seen.pop());
      stepper.execute("back");
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3 });
});

const history = new History(record({ op: "extract_all", regex: "a", subject: "ba" }));
const { events } = history.recording;

test("snapshots are frozen", () => {
  const { search, states } = history.at(events.length - 1);
  expect([search.threads, states[0].actions].map(Object.isFrozen)).toEqual([true, true]);
});

test("changesAt gives registers, cells and toks with both values", () => {
  const changesOf = (macro) => history.changesAt(events.findIndex((event) => event.macro.endsWith(macro)));
  expect(changesOf("action_cost:n")).toEqual(
    expect.arrayContaining([
      { name: "\\g__regex_thread_info_intarray[1]", before: 1, after: 5 },
      { name: "\\l__regex_max_thread_int", before: 0, after: 1 },
    ]),
  );
  expect(changesOf("build_aux:NN")).toEqual([
    { name: "\\toks1", before: "", after: "\\__regex_action_start_wildcard:N \\c_true_bool " },
  ]);
});

test.each([-2, 0.5, events.length])("there is no event %d", (index) => {
  expect(() => history.at(index)).toThrow(UsageError);
});
