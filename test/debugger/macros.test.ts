import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { History, openRecording, record } from "../../src";
import { parseBreakpoint } from "../../src/debugger/recording/macros/breakpoints";
import { inspect } from "../../src/debugger/recording/macros/inspection";
import { profileOf } from "../../src/debugger/recording/macros/profile";
import { Timeline } from "../../src/debugger/recording/macros/timeline";
import { variableNames } from "../../src/debugger/recording/macros/variables";
import { Stepper } from "../../src/debugger/terminal/stepper";
import { RegexMachine } from "../../src/l3regex/machine";
import { casesOf, stepperFor } from "./conformance";

const r = String.raw;
const CASES = casesOf("test/fixtures/found/calls.jsonl").filter((each) => each.expect.calls);

function timesIn(calls, name) {
  return calls.filter((each) => each === name).length;
}

function valueAt(timeline, step, name) {
  return inspect(timeline, step).variables.find((each) => each.name === name).value;
}

describe("a breakpoint on each macro is reached as often as LaTeX entered it", () => {
  test.each(CASES)("$id", (request) => {
    const { calls } = request.expect;
    const stepper = stepperFor(request);
    const profile = new Map(profileOf(request).rows.map(({ macro, calls }) => [macro, calls]));
    [...new Set(calls)].forEach((name, index) => {
      const typed = index % 2 === 0 ? name : name.replace("__regex", "@@");
      const [answer] = stepper.execute(`break macro \\${typed}`);
      expect(answer).toContain(`macro \\${name}, reached ${timesIn(calls, name)} time`);
      expect(profile.get(`\\${name}`)).toBe(timesIn(calls, name));
    });
    const stops = [...stepper.breakpoints.byNumber.values()].flatMap(({ steps }) => steps);
    const entered = stops.sort((a, b) => a - b).map((step) => stepper.timeline.macroOf(step).slice(1));
    expect(entered).toEqual(calls);
  });

  const request = CASES.find(({ expect }) => timesIn(expect.calls, "__regex_store_state:n") > 5);
  const times = timesIn(request.expect.calls, "__regex_store_state:n");

  test("and continue stops at each", () => {
    const stepper = stepperFor(request);
    stepper.execute(r`break \@@_store_state:n`);
    const stops = Array.from({ length: times + 1 }, () => stepper.execute("continue")[0]);
    expect(stops.map((line) => line.startsWith("Breakpoint 1"))).toEqual([...Array(times).fill(true), false]);
  });

  test("even beyond the cap on events", () => {
    const { summary } = parseBreakpoint(new Timeline(record(request, { maxEvents: 1 })), "store_state:n");
    expect(summary).toBe(`reached ${times} times, 0 of them before the recording stops`);
  });
});

describe.each([
  { op: "replace_all", regex: r`(a|\d)+\c{e.}\b`, replacement: r`\c{x\1}{\0}`, subject: r`a1\em b` },
  { op: "split", regex: r`[^\cL[a-c]]\K`, subject: "a{b}" },
  { op: "peek_replace_once", regex: "(?i)a", replacement: r`\u{l_tmpa_tl}`, subject: "Ab" },
  { op: "match_case", cases: [{ regex: "b" }, { regex: "a{1,2}?" }], subject: "a" },
  { op: "show", regex: r`(?|a|\c{b|c})` },
])("$op", (request) => {
  const recording = record(request);
  const timeline = new Timeline(recording);
  const steps = Array.from({ length: timeline.length }, (_, step) => step);
  const calls = steps.filter((step) => timeline.kindOf(step) === "call");

  test("each move can be taken back", () => {
    for (const call of calls.slice(1)) {
      const there = (how) => timeline.move(call, how, 1);
      expect(["into", "over", "out"].map((how) => timeline.move(there(how), how, -1))).toEqual([
        call,
        call,
        call,
      ]);
    }
  });

  test("the variables at each event are those of its snapshot", () => {
    const history = new History(recording);
    recording.events.forEach((_, index) => {
      const values = inspect(timeline, timeline.stepOf(index)).variables.map(({ name, value }) => [
        name.slice(1),
        value,
      ]);
      const stored = Object.entries(history.at(index).registers).map(([name, value]) => [
        name,
        String(value),
      ]);
      expect(Object.fromEntries(values)).toMatchObject(Object.fromEntries(stored));
    });
  });

  test("each macro's arguments, and the variables there, are readable", () => {
    for (const call of new Map(calls.map((step) => [timeline.macroOf(step), step])).values()) {
      const { text, stack, variables } = inspect(timeline, call);
      expect(stack.map(({ step }) => step)).toEqual(timeline.callsAt(call));
      expect(text + variables.map(({ value }) => value)).not.toMatch(/undefined|NaN|\[object|\^\^@/);
    }
  });
});

test("every variable of the machine has a name, and the intarrays too", () => {
  const names = variableNames();
  expect(names.filter((name) => !name.endsWith("_intarray"))).toHaveLength(
    new RegexMachine().variables.length,
  );
  expect(names).toEqual(expect.arrayContaining([r`\g__regex_balance_intarray`, r`\l__regex_cs_flag`]));
});

test("what is built so far is the start of the compiled regex", () => {
  const request = { op: "compile", regex: r`(a|\cL[b-d]*)+?\b(?:)` };
  const recording = record(request);
  const timeline = new Timeline(recording);
  const [end] = parseBreakpoint(timeline, "compile_end:").steps;
  expect(`${valueAt(timeline, end, r`\l__regex_build_tl`)}}`).toBe(recording.response.text);
});

test("where LaTeX breaks down, the stack is still there", () => {
  const broken = new Timeline(record({ op: "compile", regex: r`[\cL` }));
  expect(inspect(broken, broken.length - 1).stack[0].macro).toBe(r`\__regex_compile_end:`);
  expect(valueAt(broken, broken.length - 1, r`\l__regex_build_tl`)).toContain("class:NnnnN");
});

describe.each(["v1-failure", "v1-replacement"])("the stored recording %s", (name) => {
  const stored = () =>
    openRecording(JSON.parse(readFileSync(`test/fixtures/recordings/${name}.json`, "utf8")));

  test.each([
    ["as it is", (events) => events],
    ["with fewer events", (events) => events.filter(({ kind }) => kind !== "transition")],
    ["with more events", (events) => events.flatMap((each) => (each.kind === "state" ? [each, each] : each))],
  ])("has the macro depth %s", (_, change) => {
    const recording = { ...stored(), events: change(stored().events) };
    const timeline = new Timeline(recording);
    const read = recording.events.flatMap((event, index) =>
      event.kind === "token"
        ? [[String(event.position), valueAt(timeline, timeline.stepOf(index), r`\l__regex_curr_pos_int`)]]
        : [],
    );
    expect(read.length).toBeGreaterThan(0);
    for (const [position, value] of read) expect(value).toBe(position);
  });

  test("opens even if its request no longer runs", () => {
    const recording = stored();
    recording.request.subject = "{";
    expect(new Stepper(recording).execute("step 2")[0]).toContain("[2/");
  });
});
