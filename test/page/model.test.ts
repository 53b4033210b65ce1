import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { record } from "../../src/debugger/recording/record";
import { answer } from "../../src/protocol/answer";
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
  for (const { expect: expected, ...request } of CASES.filter((each) => "messages" in each.expect)) {
    const trip = JSON.parse(JSON.stringify(requestOf(draftOf(request))));
    expect(answer(trip), request.id).toMatchObject(expected);
  }
});

it("has frames for the gallery, and for a sample of the suite", () => {
  const sample = CASES.filter(
    (each, index) => index % 50 === 0 && ("messages" in each.expect || "derailed" in each.expect),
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

describe("remedies", () => {
  it.each([
    [{ regex: "a b", subject: "a b" }, { regex: tex`a\ b` }],
    [{ regex: tex`\emph`, subject: tex`\emph{a}` }, { regex: tex`\c{emph}` }],
    [{ regex: tex`\emph{a}`, subject: tex`\emph{a}` }, { regex: tex`\c{emph}\{a\}` }],
    [{ regex: "$x$", subject: "$x$" }, { regex: tex`\$x\$` }],
    [{ regex: "f(x)", subject: "f(x)" }, { regex: tex`f\(x\)` }],
    [{ regex: { str: "cat" }, subject: "Cat" }, { regex: { str: "(?i)cat" } }],
    [{ regex: tex`\cL@`, subject: "@" }, { catcodes: { "@": 11 } }],
    [{ regex: tex`\cL@`, subject: "@" }, { regex: "@" }],
    [{ regex: "^.$", subject: "é" }, { engine: "xetex" }],
    [{ regex: tex`\c{l_a_tl}`, subject: tex`\l_a_tl` }, { regime: "expl3" }],
  ])("%j is mended by %j", (request, change) => {
    const mended = opened(request).overview.remedies.map((remedy) => remedy.request);
    expect(mended).toContainEqual({ op: "extract_all", ...request, ...change });
  });

  it("are not offered where none helps, or none is needed", () => {
    expect(opened({ regex: "a b", subject: "xyz" }).overview.remedies).toEqual([]);
    expect(opened({ regex: "a b", subject: "ab a b" }).overview.remedies).toEqual([]);
  });
});
