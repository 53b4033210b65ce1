// What matches no token: anchors, word boundaries and `\K`.
import type { RegexMachine } from "../machine";
import { macro } from "../macro";
import type { AssertionTest } from "../regex";
import { put } from "./fragments";
import { Mode, ifInClassOrCatcode } from "./mode";
import { compileRaw, compileRawError } from "./raw";

function putAssertion(r: RegexMachine, positive: boolean, test: AssertionTest): void {
  put(r, { kind: "elements", elements: [{ kind: "assertion", positive, test }] });
}

export const compileAnchorLetter = macro(
  "__regex_compile_anchor_letter:NNN",
  (r, letter: string, positive: boolean, test: AssertionTest): void => {
    if (ifInClassOrCatcode(r)) compileRawError(r, letter);
    else putAssertion(r, positive, test);
  },
);

macro("__regex_compile_/A:", (r): void => compileAnchorLetter(r, "A", true, "A"));
macro("__regex_compile_/G:", (r): void => compileAnchorLetter(r, "G", true, "G"));
macro("__regex_compile_/Z:", (r): void => compileAnchorLetter(r, "Z", true, "Z"));
macro("__regex_compile_/z:", (r): void => compileAnchorLetter(r, "z", true, "Z"));
macro("__regex_compile_/b:", (r): void => compileAnchorLetter(r, "b", true, "b"));
macro("__regex_compile_/B:", (r): void => compileAnchorLetter(r, "B", false, "b"));

for (const [symbol, test] of Object.entries<AssertionTest>({ "^": "A", $: "Z" })) {
  macro(`__regex_compile_${symbol}:`, (r): void => {
    if (ifInClassOrCatcode(r)) compileRaw(r, symbol);
    else putAssertion(r, true, test);
  });
}

macro("__regex_compile_/K:", (r): void => {
  if (r.mode.value === Mode.outer) put(r, { kind: "elements", elements: [{ kind: "resetStart" }] });
  else compileRawError(r, "K");
});
