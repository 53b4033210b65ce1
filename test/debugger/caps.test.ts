import { expect, onTestFinished, test, vi } from "vitest";
import { openRecording, record } from "../../src";
import { Tape } from "../../src/debugger/recording/tape";

test("the recording stops at maxEvents, and the response is whole", () => {
  const recording = record({ op: "count", regex: "a", subject: "a".repeat(5000) }, { maxEvents: 100 });
  expect(recording.events).toHaveLength(100);
  expect(recording).toMatchObject({ response: { count: 5000 }, subjectLength: 5000 });
  expect(recording.truncated).toContain("cap of 100 events");
  expect(openRecording(recording)).toEqual(recording);
});

test("one that just fits is not cut", () => {
  const request = { op: "count", regex: "a", subject: "a" };
  const whole = record(request);
  expect(record(request, { maxEvents: whole.events.length })).toEqual(whole);
});

test("it stops at its size, even within one event", () => {
  // Filling all of it takes seconds.
  const spy = vi.spyOn(Tape.prototype, "add").mockImplementationOnce(function () {
    this.size = 63e6;
  });
  onTestFinished(() => spy.mockRestore());
  const recording = record({ op: "nfa", regex: "(a{100}){200}" });
  expect(recording.truncated).toContain("cap of 64 MB");
});

test.each([0, 1.5, 1e7, "5"])("maxEvents cannot be %j", (maxEvents) => {
  expect(() => record({ op: "nfa", regex: "a" }, { maxEvents })).toThrow(/maxEvents: expected/);
});
