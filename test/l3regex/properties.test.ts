import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { answer, Derailment, L3Regex, UsageError } from "../../src/index";
import { prepare } from "../../src/protocol/machines";
import { generate } from "../../src/testing/fuzz/generate";

const ENGINES = ["pdftex", "xetex", "luatex"];
const RUNS = { seed: 2024, numRuns: 600 };

const machines = fc
  .record({
    engine: fc.constantFrom(...ENGINES),
    regime: fc.constantFrom("document", "expl3"),
    release: fc.constantFrom("2015-07-14", "2024-01-04", "2026-06-18"),
  })
  .map((options) => new L3Regex(options));

// Bytes alone rarely spell an escape, so they are mixed with the pieces of the syntax.
const SYNTAX = [
  ..."\\\\\\[]{}()|?*+^$-:,.%#~ \n019cuxgrKLCBi",
  "^^",
  "\\c{",
  "\\u{",
  "\\cL",
  "(?",
  "[:",
  "\ud800",
];
const bytes = fc
  .array(
    fc.oneof(
      fc.nat(255).map((code) => String.fromCharCode(code)),
      fc.constantFrom(...SYNTAX),
    ),
    { maxLength: 24, size: "max" },
  )
  .map((pieces) => pieces.join(""));
const texts = fc.oneof(
  bytes,
  bytes.map((str) => ({ str })),
);

/** The result, or `undefined` after an error that the API documents. */
function attempt(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof Derailment || error instanceof UsageError) return undefined;
    throw error;
  }
}

/** Also checks that most inputs get past the first guard, or the property would show little. */
function assertEnds(call) {
  let results = 0;
  fc.assert(
    fc.property(machines, texts, (tex, text) => {
      if (attempt(() => call(tex, text)) !== undefined) results++;
    }),
    RUNS,
  );
  expect(results).toBeGreaterThan(RUNS.numRuns / 2);
}

describe("arbitrary bytes give a result or a documented error", () => {
  test("in the tokenizer", () => assertEnds((tex, text) => tex.tokenize(text).toString()));

  test("as a regex", () =>
    assertEnds((tex, text) => [tex.show(text), tex.nfa(text), tex.extractAll(text, "a{\\b 1}")]));

  test("as a replacement", () => assertEnds((tex, text) => tex.replaceAll("(.)", text, "a{\\b 1}")));
});

function generated(count, ops) {
  return [...generate({ count, seed: 7, engines: ENGINES, ops })].flat();
}

test("a regex variable reads back as the regex that was stored in it", () => {
  let compared = 0;
  for (const request of generated(240, ["nfa"])) {
    const { states } = answer(request);
    if (states === undefined) continue;
    const { tex } = prepare(request);
    const direct = attempt(() =>
      tex.matchCase([{ regex: tex.setRegex("l_it_regex", request.regex) }], "ab 1"),
    );
    const stored = attempt(() => tex.matchCase([{ regex: ["C:l_it_regex"] }], "ab 1"));
    expect(stored?.matched, JSON.stringify(request)).toBe(direct?.matched);
    compared++;
  }
  expect(compared).toBeGreaterThan(160);
});
