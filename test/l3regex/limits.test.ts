import { describe, expect, test } from "vitest";
import { answer, Derailment, L3Regex } from "./bundled";

const nested = (depth, inside = "a") => "(".repeat(depth) + inside + ")".repeat(depth);
const groups = (count) => "()".repeat(count);
const letters = (count) => "a".repeat(count);

// The largest size that each engine survives, found by running LaTeX at that size and the next.
// `null`: the engine has no such limit.
const BOUNDARIES = [
  ["states", 32762, 32762, 65530, (n) => ({ op: "match", regex: `w{${n}}`, subject: "w" })],
  ["states of a group", 8190, 8190, 16382, (n) => ({ op: "match", regex: `(?:w){${n}}`, subject: "w" })],
  ["states of a name", 32757, 32757, 65525, (n) => ({ op: "match", regex: `\\c{w{${n}}.}`, subject: "\\w" })],
  ["extracting", 32765, 32765, 65533, (n) => ({ op: "extract_once", regex: "^a", subject: letters(n) })],
  [
    "replacing",
    32765,
    32765,
    65533,
    (n) => ({ op: "replace_once", regex: "^a", replacement: "b", subject: letters(n) }),
  ],
  [
    "peeking",
    32764,
    32764,
    65532,
    (n) => ({ op: "peek_replace_once", regex: "a*", replacement: "b", subject: letters(n) }),
  ],
  ["braces", 16383, 16383, 32767, (n) => ({ op: "match", regex: "b", subject: "b" + "{}".repeat(n) })],
  [
    "spaces",
    32767,
    32767,
    65535,
    (n) => ({ op: "match", regex: "b", subject: { str: "b" + " ".repeat(n) } }),
  ],
  [
    "submatches",
    2114,
    2114,
    null,
    (n) => ({ op: "replace_all", regex: groups(30) + "a", replacement: "", subject: letters(n) }),
  ],
  ["splitting", 2047, 2047, null, (n) => ({ op: "split", regex: groups(31) + "a", subject: letters(n) })],
  [
    "threads",
    634,
    634,
    null,
    (n) => ({ op: "match", regex: `${groups(50)}(?:${"a|".repeat(n)}a)`, subject: "a" }),
  ],
  [
    "threads in a name",
    635,
    635,
    null,
    (n) => ({ op: "match", regex: `${groups(50)}\\c{${"a.|".repeat(n)}a.}`, subject: "\\ab" }),
  ],
  ["nesting", 252, null, null, (n) => ({ op: "match", regex: nested(n), subject: "a" })],
  ["nesting in a variable", 253, null, null, (n) => ({ op: "compile", regex: nested(n) })],
  [
    "nesting around a name",
    251,
    null,
    null,
    (n) => ({ op: "match", regex: nested(n, "\\c{a}"), subject: "" }),
  ],
  [
    "nesting around \\u",
    251,
    null,
    null,
    (n) => ({ op: "match", regex: nested(n, "\\u{c_space_tl}"), subject: "" }),
  ],
];

describe.each(BOUNDARIES)("the limit on %s", (_, pdftex, xetex, luatex, request) => {
  test.each(Object.entries({ pdftex, xetex, luatex }))("under %s", (engine, largest) => {
    if (largest === null) return expect(answer({ ...request(pdftex + 1), engine }).messages).toEqual([]);
    expect(answer({ ...request(largest), engine }).messages).toEqual([]);
    expect(answer({ ...request(largest + 1), engine }).derailed).toContain('limits: "none"');
    expect(answer({ ...request(largest + 1), engine, limits: "none" }).messages).toEqual([]);
  });
});

test("counting needs no register for each token", () => {
  expect(new L3Regex().count("a", letters(100_000)).count).toBe(100_000);
});

describe("the port's own limits", () => {
  const tex = new L3Regex({ limits: "none" });

  test.each([
    ["NFA states", () => tex.match("((a{999}){999}){999}", "a")],
    ["NFA states", () => tex.match("a{2000000}", "a")],
    ["nested groups", () => tex.match("(".repeat(200_000), "a")],
    ["nested groups", () => tex.match(nested(1001), "a")],
    ["nested groups", () => tex.replaceAll("a", { str: "\\c{".repeat(200_000) }, "a")],
    ["regex characters", () => tex.match(letters(1_000_001), "a")],
    ["regex characters", () => tex.match("\\c{a{2000000000}}", "a")],
    ["tokens of compiled form", () => tex.nfa(`[${"b-c".repeat(3000)}]{30000}`)],
    ["messages", () => tex.replaceAll(".", "\\u{x}".repeat(2000), letters(30_000))],
    ["tokens", () => tex.tokenize(letters(20_000_001))],
    ["tokens", () => tex.replaceAll(".+", "\\0".repeat(300), letters(100_000))],
  ])("%s", (resource, call) => {
    expect(call).toThrow(`Capacity exceeded, sorry [${resource}=`);
  });

  test("the deepest nesting that is allowed fits on the JavaScript stack", () => {
    const regex = nested(1000);
    expect(tex.extractOnce(regex, "a").items).toHaveLength(1001);
    expect(tex.show(regex).text).toContain("char code 97");
    tex.setRegex("l_deep_regex", regex);
    expect(tex.match("\\ur{l_deep_regex}", "a").matched).toBe(true);
  });

  test("a long chain of free transitions fits too", () => {
    expect(tex.match("(a?){6000}b", "aaab").matched).toBe(true);
    expect(new L3Regex().match("(a?){6000}b", "aaa").matched).toBe(false);
  });

  test("a machine works again after a refusal", () => {
    const limited = new L3Regex();
    expect(() => limited.match(nested(300), "a")).toThrow(Derailment);
    expect(limited.match(nested(252), "a").matched).toBe(true);
  });
});

test("a chain of regex variables, each in a name of the next, ends at a named limit", () => {
  const chain = (length) =>
    Object.fromEntries(Array.from({ length }, (_, n) => [`r${n}`, n === 0 ? "a" : `\\c{\\ur{r${n - 1}}}`]));
  const request = (length) => ({
    op: "match",
    regexes: chain(length),
    regex: `\\ur{r${length - 1}}`,
    subject: "a",
  });
  expect(answer(request(100))).toEqual({ matched: false, messages: [] });
  expect(answer(request(3000)).derailed).toContain("[nested groups=1000]");
});
