import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { History, UsageError, openRecording, record } from "../../src";
import { Stepper } from "../../src/debugger/terminal/stepper";

/** Never write these again: they stand for what users have stored. */
function stored(name) {
  return JSON.parse(readFileSync(`test/fixtures/recordings/${name}.json`, "utf8"));
}

/** The name and type of each field. */
function shapeOf(value, path = "") {
  if (typeof value !== "object" || value === null) return [`${path}: ${typeof value}`];
  const name = (key) => (Array.isArray(value) ? `${path}[]` : `${path}.${key}`);
  return [...new Set(Object.entries(value).flatMap(([key, field]) => shapeOf(field, name(key))))];
}

describe("version 1", () => {
  test.each(["v1-replacement", "v1-failure"])(
    "%s opens whole, and a new recording has all its fields",
    (name) => {
      const recording = stored(name);
      expect(openRecording(recording)).toEqual(recording);
      expect(shapeOf(record(recording.request))).toEqual(expect.arrayContaining(shapeOf(recording)));
    },
  );

  test("can be stepped through", () => {
    const stepper = new Stepper(openRecording(stored("v1-replacement")));
    stepper.execute("break macro action_success");
    stepper.execute("continue");
    expect(stepper.execute("step")[1]).toContain("T1 has matched 2 tokens");
    expect(stepper.execute("result")).toContain("Result: <\\ab>");
  });

  test("may gain fields", () => {
    const recording = { ...stored("v1-failure"), later: true };
    recording.events[0].changes.push({ op: "add", path: ["later"], value: [] });
    expect(new History(openRecording(recording)).at(0).registers.l__regex_mode_int).toBe(0);
  });
});

describe("openRecording refuses", () => {
  const patch = (op, path, value) => (recording) => recording.events.at(-2).changes.push({ op, path, value });
  test.each([
    ["another format", (recording) => delete recording.format, /not a recording/],
    [
      "a later version",
      (recording) => (recording.version = 2),
      /has version 2, and this l3regex reads version 1/,
    ],
    ["no events", (recording) => (recording.events = []), /damaged: events:/],
    ["a field of the wrong type", (recording) => (recording.events[3].text = 5), /damaged: events.3.text:/],
    ["a path beyond the events", (recording) => recording.failure.path.push(999), /names no event/],
    ["a place in no source", (recording) => (recording.sources = []), /names no source/],
    ["a patch of the wrong type", patch("replace", ["search", "threads"], 7), /do not fit/],
    ["a patch into nothing", patch("replace", ["nested", "position"], 7), /do not fit/],
    ["a patch far beyond a list", patch("replace", ["output", 1e9], "L:a"), /do not fit/],
    ["a patch that removes a part", patch("remove", ["states"]), /do not fit/],
    ["a patch of a prototype", patch("add", ["registers", "__proto__", "x"], 1), /do not fit/],
  ])("%s", (_, damage, message) => {
    const recording = stored("v1-failure");
    damage(recording);
    expect(() => openRecording(recording)).toThrow(message);
  });

  test.each([null, 5, "text"])("%j", (value) => expect(() => openRecording(value)).toThrow(UsageError));
});

test.each([
  [{ op: "count", regex: "a" }, /subject: is required/],
  [{ op: "count", regex: "a", subject: "{" }, /subject: a brace/],
  [{ op: "peek", regex: "a", subject: "a", release: "2015-07-14" }, /has no peek functions/],
  [null, /request:/],
])("record refuses %j", (request, message) => expect(() => record(request)).toThrow(message));
