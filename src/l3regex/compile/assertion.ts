// What matches no token: anchors, word boundaries and `\K`.
import type { AssertionTest } from "../regex";
import { Mode, type Compiler } from "./compiler";
import { compileRaw, compileRawError } from "./item";

const TESTS: Readonly<Record<string, AssertionTest>> = {
  A: "A",
  G: "G",
  Z: "Z",
  z: "Z",
  b: "b",
  B: "b",
  "^": "A",
  $: "Z",
};

function putAssertion(c: Compiler, char: string): void {
  c.putElement({ kind: "assertion", positive: char !== "B", test: TESTS[char], span: c.spanFrom(c.start) });
}

/**
 * @macro \__regex_compile_anchor_letter:NNN \__regex_compile_/A: \__regex_compile_/G: \__regex_compile_/Z:
 * @macro \__regex_compile_/z: \__regex_compile_/b: \__regex_compile_/B:
 */
export function compileAnchorLetter(c: Compiler, letter: string): void {
  if (c.inClassOrCatcode) compileRawError(c, letter);
  else putAssertion(c, letter);
}

/** @macro \__regex_compile_^: \__regex_compile_$: */
export function compileAnchorSymbol(c: Compiler, symbol: string): void {
  if (c.inClassOrCatcode) compileRaw(c, symbol);
  else putAssertion(c, symbol);
}

/** @macro \__regex_compile_/K: */
export function compileK(c: Compiler): void {
  if (c.mode.value === Mode.outer) c.putElement({ kind: "resetStart", span: c.spanFrom(c.start) });
  else compileRawError(c, "K");
}
