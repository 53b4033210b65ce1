import { expect, it } from "vitest";
import { mismatchedFields } from "../../src/protocol/conforms";
import { describeDifference } from "../../src/testing/verify/difference";

const difference = (expected, actual) =>
  describeDifference(expected, actual, mismatchedFields(expected, actual));
const letters = (text) => [...text].map((char) => `L:${char}`);

it("aligns tokens, and marks those that are changed, missing or extra", () => {
  const expected = ["C:emph", "B:{", "S: ", "L:a", "E:}"];
  const actual = ["C:emph", "O:{", "S: ", "E:}", "O:\n"];
  expect(difference({ tokens: expected }, { tokens: actual })).toEqual([
    "tokens, from token 2:",
    "  expected  C:emph B:{ S:␣ L:a E:}",
    "  actual    C:emph O:{ S:␣     E:} O:^^J",
    "                   ^^^     ^^^     ^^^^^",
  ]);
});

it("leaves out long runs of equal tokens", () => {
  const around = (middle) => ({ tokens: letters("a".repeat(5000) + middle + "b".repeat(5000)) });
  expect(difference(around("x"), around("y"))).toEqual([
    "tokens, from token 5001:",
    "  expected  … L:a L:a L:a L:a L:x L:b L:b L:b L:b …",
    "  actual    … L:a L:a L:a L:a L:y L:b L:b L:b L:b …",
    "                              ^^^",
  ]);
});

it("stays short when nothing is equal", () => {
  const lines = difference({ tokens: letters("a".repeat(9000)) }, { tokens: letters("b".repeat(9000)) });
  expect(lines[2]).toBe(`  actual    ${"L:b ".repeat(24)}…`);
});

it("names the item, the message and the character that differ", () => {
  const expected = { items: [letters("a"), letters("b")], messages: [{ name: "x", text: "one\ntwo" }] };
  const actual = { items: [letters("a")], messages: [{ name: "x", text: "one\nto" }] };
  expect(difference(expected, actual)).toEqual([
    "items: expected 2 in all, got 1",
    "items[1]:",
    "  expected  L:b",
    "  actual    (absent)",
    "messages[0].text, from character 6:",
    "  expected  one↵two",
    "  actual    one↵to",
    "                 ^",
  ]);
});

it("shows a value of the wrong type as JSON", () => {
  expect(difference({ count: 1 }, { count: "1" })).toEqual(["count:", "  expected  1", '  actual    "1"']);
});

it("shows whole responses if only one is a result", () => {
  expect(difference({ count: 1, messages: [] }, { id: "x", derailed: "Oops." })).toEqual([
    "response:",
    '  expected  {"count":1,"messages":[]}',
    '  actual    {"derailed":"Oops."}',
  ]);
});
