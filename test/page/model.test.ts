import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { record } from "../../src/debugger/recording/record";
import { answer } from "../../src/protocol/answer";
import { mismatchedFields } from "../../src/protocol/conforms";
import { excerpt } from "../../src/debugger/page/model/excerpt";
import { Session } from "../../src/debugger/page/model/session";
import { draftOf, requestOf } from "../../src/debugger/page/state/draft";
import { EXAMPLES } from "../../src/debugger/page/state/gallery";
import { ROOT } from "../support/cli";

const tex = String.raw;
const SUITE = join(ROOT, "conformance/2024-01-04");
const CASES = readdirSync(SUITE)
  .flatMap((name) => readFileSync(join(SUITE, name), "utf8").trim().split("\n"))
  .map((line) => JSON.parse(line));

/** The page does not ask for these. */
const INNER_WORKINGS = ["calls", "variables", "debug"];

function opened(request, maxEvents) {
  const session = new Session();
  return { session, ...session.open({ op: "extract_all", ...request }, maxEvents, { to: "outcome" }) };
}

it("an excerpt holds its focus, and accounts for every item", () => {
  const list = [...Array(95).keys()];
  for (const focus of list) {
    const { items, before, after } = excerpt(list, 20, focus, (item) => item);
    expect(items).toContain(focus);
    expect([before, items.length, after]).toEqual([items[0], 20, 94 - items[19]]);
  }
});

it("a request gives LaTeX's answer after a trip through the form", () => {
  for (const { expect: expected, id, ...request } of CASES.filter((each) => "messages" in each.expect)) {
    const trip = JSON.parse(JSON.stringify(requestOf(draftOf(request))));
    // The suite itself checks the answers to the requests that come back as they were.
    if (isDeepStrictEqual(trip, request)) continue;
    const response = answer(trip);
    const lost = mismatchedFields(expected, response).filter((field) => !INNER_WORKINGS.includes(field));
    expect(lost, id).toEqual([]);
  }
});

it("the form of a function holds until its regex is edited", () => {
  const draft = draftOf({ op: "count", form: "N", regex: tex`\foo`, subject: "a", regexes: { foo: "a" } });
  expect(requestOf({ ...draft, subject: { form: "source", text: "b" } }).form).toBe("N");
  expect(requestOf({ ...draft, cases: draftOf({ op: "count", regex: "b" }).cases }).form).toBeUndefined();
});

it("has frames for the gallery, and for a sample of the suite", () => {
  const sample = CASES.filter(
    (each, index) => index % 150 === 0 && ("messages" in each.expect || "derailed" in each.expect),
  );
  for (const request of [...EXAMPLES.map((each) => each.request), ...sample]) {
    const { session, overview } = opened(request, 250);
    const { events } = record(request, { maxEvents: 250 });
    expect(overview.eventCount).toBe(events.length);
    // The first step of each kind.
    const steps = new Map(events.map(({ kind, nested }, index) => [`${kind} ${nested}`, index]).reverse());
    for (const to of steps.values()) expect(session.go([{ to }]).event.text).toBe(events[to].text);
  }
});

it("what goes to the page is small, however large the run", () => {
  const { overview, frame } = opened(
    { op: "replace_all", regex: "a{1,900}", replacement: "b", subject: "ab".repeat(50_000) },
    6000,
  );
  expect(overview.truncated).toContain("6000");
  expect(JSON.stringify([overview, frame]).length).toBeLessThan(300_000);
});

it("marks how far a failing regex came, in the regex and in the subject", () => {
  const { frame } = opened({ regex: "ab+c", subject: "xabd" });
  expect(frame.subject.items.map(({ fate }) => fate)).toEqual([
    undefined,
    "reached",
    "reached",
    "refused",
    undefined,
  ]);
  expect(frame.sources.items[0].pieces.items.map(({ fate }) => fate)).toEqual([
    "reached",
    "reached",
    "refused",
  ]);
});

it("does not mark what was read before \\K as matched", () => {
  const { frame } = opened({ regex: tex`a\Kb`, subject: "ab" });
  expect(frame.subject.items.map(({ fate }) => fate)).toEqual([undefined, "matched", undefined]);
});

it("at a macro step, the drawing lights the action that is running", () => {
  const { session } = opened({ regex: tex`(\d+)pt`, subject: "x12pt" });
  session.addBreakpoint("store_state if #1 = 7");
  const { automaton, sources, machine } = session.go([{ by: "stop", direction: 1 }]);
  const lit = automaton.drawn.flatMap(({ transitions }) => transitions).filter(({ outcome }) => outcome);
  expect([machine.text, lit.map(({ from, target }) => [from, target])]).toEqual([
    tex`Enters \__regex_store_state:n {7}`,
    [[6, 7]],
  ]);
  expect(sources.items[0].pieces.items.find(({ current }) => current).text).toContain(tex`\d`);
  const addresses = [0, 1].map((step) => session.go([{ step }]).machine.address);
  expect(addresses).toEqual(["start+0", "start+1"]);
});

it("a hint and the account of the failure do not both name the space", () => {
  const { hints, explanation } = opened({ regex: "a b", subject: "a b" }).overview;
  expect([hints.items.length, explanation.includes("space")]).toEqual([1, false]);
});

it.each([
  [{ regex: tex`(a)\1`, subject: "aa" }, "backreference"],
  [{ regex: tex`\p{L}`, subject: "a" }, "unicode-property"],
  [{ regex: "a(?=b)", subject: "ab" }, "lookaround"],
  [{ regex: "(?<n>a)", subject: "a" }, "named-group"],
  [{ regex: tex`\u{l_my_tl}`, subject: "abc" }, "undefined-variable"],
  [
    { op: "peek_remove_once", regex: tex`.*? \c{stop} \{ \u{l_none_tl} \}`, subject: tex`x \stop{y} z` },
    "undefined-variable",
  ],
])("the page names what is wrong with %j", (request, name) => {
  expect(opened(request).overview.hints.items.map((hint) => hint.name)).toEqual([name]);
});

it("a hint's rewrite keeps a subject that was too long to record", () => {
  const request = { op: "replace_all", regex: "(a)", replacement: "$1", subject: "a".repeat(50) };
  const [{ rewrite }] = opened(request, 60).overview.hints.items;
  expect(rewrite.request).toEqual({ ...request, replacement: tex`\1` });
});

it.each([
  [{ regex: tex`\w + % word` + "\n" + tex` ( é | \  ) # \d`, subject: "" }, "pdftex"],
  [{ regex: { source: tex`\w ~ ( 😀 | \c{a} ) \d`, regime: "expl3" }, subject: "" }, "xetex"],
  [
    {
      op: "replace_case_all",
      cases: [0, 1].map(() => ({ regex: "a.", replacement: tex`\0 b` })),
      subject: "ab",
    },
  ],
])("each line of the explanation of %j has its piece in the recording", (request, engine) => {
  const whole = { op: "extract_all", ...request, engine };
  const { sources } = record(whole);
  const lines = opened(whole).overview.meaning.items.filter(({ source }) => !source.includes("%"));
  const bare = (text) => text.replace(/[\s~]/g, "").replace("##", "#");
  const pieces = lines.map(({ place: { source, start, end } }) =>
    bare(sources[source].text.slice(start, end)),
  );
  expect(pieces).toEqual(lines.map(({ source }) => bare(source)));
  expect(new Set(lines.map(({ place }) => place.source)).size).toBe(sources.length);
});

it("a breakpoint outlasts a recording that does not know its name", () => {
  const request = { op: "match", regex: "a", subject: "a" };
  const { frame } = new Session().open(request, undefined, { to: 0 }, [tex`macro \int_gset:Nn`]);
  expect(frame.machine.stops).toMatchObject([{ summary: "never reached" }]);
});
