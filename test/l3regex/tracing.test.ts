import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { L3Regex } from "../../src/index";

const RECORDED = readFileSync("test/fixtures/tracing/tracing.txt", "utf8").trimEnd().split("\n");

// The calls of test/fixtures/tracing/tracing.tex.
const CALLS = [
  (tex) => tex.match("a(b|c)*", "xab"),
  (tex) => tex.replaceAll("\\c{a.}", "x\\0", "\\ab c"),
  (tex) => tex.matchCase([{ regex: "a" }, { regex: "b+" }], "b"),
  (tex) => tex.peek("a", "ab"),
  (tex) => tex.count(tex.compile("a{2}"), "aa"),
  (tex) => tex.replaceCaseAll([{ regex: "b", replacement: "c" }], "b"),
  (tex) => tex.replaceCaseOnce([{ regex: "c", replacement: "d" }], "c"),
  () => {},
];

function traceAt(level) {
  const lines = [];
  const tex = new L3Regex({ regime: "expl3", tracing: { level, write: (line) => lines.push(line) } });
  CALLS.forEach((call, index) => {
    lines.push(`call ${index + 1}`);
    call(tex);
  });
  return lines;
}

test("level 2 prints what l3debug prints", () => {
  expect(traceAt(2)).toEqual(RECORDED);
});

test("level 1 leaves out the states", () => {
  expect(traceAt(1)).toEqual(RECORDED.filter((line) => !/^Trace: (state|regex new state|\\toks)/.test(line)));
});
