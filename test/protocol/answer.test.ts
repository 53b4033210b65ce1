import { expect, test } from "vitest";
import { L3Regex, answer } from "../../src/index";
import { mismatchedFields } from "../../src/protocol/conforms";

const COUNT = { op: "count", regex: "a", subject: "aba" };

test("the id is echoed, and `expect` and `note` are ignored", () => {
  expect(answer({ ...COUNT, id: 0, note: "n", expect: { count: 9 } })).toEqual({
    id: 0,
    count: 2,
    messages: [],
  });
});

test.each([
  [null, "request"],
  [{ ...COUNT, op: "find" }, "op"],
  [{ op: "count", regex: "a" }, "subject"],
  [{ ...COUNT, subject: ["L:a", "b"] }, "subject.1"],
  [{ ...COUNT, subject: "{" }, "subject"],
  [{ ...COUNT, regime: "plain" }, "regime"],
  [{ ...COUNT, release: "2013-01-01" }, "release"],
  [{ ...COUNT, catcodes: { a: 16 } }, "catcodes.a"],
  [{ ...COUNT, int: { l_n_int: 2 ** 31 } }, "int.l_n_int"],
  [{ ...COUNT, tl: { l_a_tl: "}" } }, "tl.l_a_tl"],
  [{ ...COUNT, subjet: "a" }, "subjet"],
  [{ op: "replace_case_all", cases: [{ regex: "a" }], subject: "" }, "cases.0.replacement"],
])("%j is invalid, and the field is named", (request, field) => {
  expect(answer(request).invalid.split(": ")[0]).toBe(field);
});

test("a text may be a token list", () => {
  const tex = new L3Regex();
  const [a, b] = [tex.tokenize("a"), tex.tokenize("b")];
  const request = { op: "replace_case_all", cases: [{ regex: a, replacement: b }], subject: a, tl: { x: b } };
  expect(answer(request).tokens).toEqual(["L:b"]);
});

test.each([
  [/a/, /^regex: .*l3regex source.*not a RegExp/],
  [{}, /^regex: expected TeX source, \{"str": …\} or a list of tokens/],
  [new L3Regex().compile("a"), /^regex: expected TeX source/],
  [{ source: "a", regime: "plain" }, /^regex.regime: /],
])("the complaint about the regex %o says what it should be", (regex, complaint) => {
  expect(answer({ ...COUNT, regex }).invalid).toMatch(complaint);
});

test("the API names a RegExp too", () => {
  expect(() => new L3Regex().count(/a/, "aa")).toThrow(/^regex: .*l3regex source.*not a RegExp/);
});

test("a function that the release lacks is unsupported", () => {
  expect(answer({ ...COUNT, op: "peek", release: "2015-07-14" }).unsupported).toContain("peek");
});

test("each request starts from a fresh state", () => {
  const replace = { op: "replace_once", regex: "a", replacement: "\\u{l_tmpa_tl}", subject: "a" };
  expect(answer({ ...replace, tl: { l_tmpa_tl: "b" } }).tokens).toEqual(["L:b"]);
  expect(answer(replace).tokens).toEqual([]);
});

test("names that objects have are ordinary names", () => {
  for (const name of ["constructor", "toString", "__proto__"]) {
    const request = `{"op":"replace_once","regex":"a","replacement":{"str":"\\\\u{${name}}"},"subject":"a","tl":{"${name}":"b"}}`;
    expect(answer(JSON.parse(request)).tokens, name).toEqual(["L:b"]);
  }
});

test("a response conforms if it has every expected field", () => {
  expect(mismatchedFields({ count: 1 }, { count: 1, messages: [] })).toEqual([]);
  expect(mismatchedFields({ count: 1, items: [[]] }, { count: 2, items: [{}] })).toEqual(["count", "items"]);
  expect(mismatchedFields({ derailed: "a" }, { derailed: "b" })).toEqual([]);
  expect(mismatchedFields({ derailed: "a" }, { count: 1 })).toEqual(["derailed"]);
});
