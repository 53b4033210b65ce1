import fc from "fast-check";
import { expect, it } from "vitest";
import { Derailment, UsageError, answer, isPastedCall, parseCall } from "../../src/index";

const r = String.raw;
const expl3 = (source) => ({ source, regime: "expl3" });

it("gives LaTeX's tokens for code from a package on text from a document", () => {
  const { request } = parseCall(r`\regex_replace_all:nnN {(\w) ~ (\d)} {\1 _ \2} \l_tmpa_tl`, {
    subject: "a1 and b2",
  });
  expect(answer(request).tokens.join("")).toBe("L:aD:_O:1S: L:aL:nL:dS: L:bD:_O:2");
});

it.each([
  [r`\regex_match:nnTF {a} {b} {yes} {no}`, { op: "match", regex: expl3("a"), subject: expl3("b") }],
  [r`\regex_split:nVN , \l_my_tl \l_tmpa_seq`, { op: "split", regex: expl3(",") }],
  [r`\tl_if_regex_match:nnT {#1} {a}`, { op: "match", regex: expl3("a") }],
  [
    r`\peek_regex_replace_once:nn {a} {b}`,
    { op: "peek_replace_once", regex: expl3("a"), replacement: expl3("b") },
  ],
  [r`\regex_const:Nn \c_a_regex {a}`, { op: "compile", regex: expl3("a") }],
  [
    r`\regex_const:Nn \c_a_regex {a} \regex_count:NnN \c_a_regex {#1} \l_tmpa_int`,
    { op: "count", regex: expl3("a") },
  ],
  [
    r`\regex_match_case:nn { {a} {x} \d {y} } {#1}`,
    { op: "match_case", cases: [{ regex: expl3("a") }, { regex: expl3(r`\d`) }] },
  ],
])("reads %s", (code, request) => {
  expect([isPastedCall(code), parseCall(code).request]).toEqual([true, request]);
});

it("sets the variables that come first", () => {
  const code = r`\int_set:Nn \l_n_int { 2 } \regex_set:Nn \l_a_regex { a } \str_set:Nn \l_my_str { a2\b }
    \regex_replace_once:nnN { \ur{l_a_regex} \u{l_n_int} } { } \l_my_str`;
  expect(answer(parseCall(code).request)).toEqual({
    matched: true,
    tokens: ["O:\\", "O:b", "S: "],
    messages: [],
  });
});

it.each([
  ["a+", /expected a call/],
  [r`\regex_replace_all:nnN {a}`, /lacks its replacement/],
  [r`\regex_match:nnTF {a#1} {b}`, /write out a#1$/],
  [r`\regex_match:NnTF \l_a_regex {b}`, /\\l_a_regex, or set it before the call/],
  [r`\regex_match:nnTF {\d+%} {b}`, /never closed/],
  [r`\regex_replace_case_all:nN { {a} } \l_tmpa_tl`, /odd number/],
])("refuses %s", (code, message) => expect(() => parseCall(code)).toThrow(message));

it("gives the last search, or the first if that still needs the subject", () => {
  const code = r`\regex_replace_all:nnN {a} {b} \l_tmpa_tl
    \regex_count:nVN {b} \l_tmpa_tl \l_tmpa_int`;
  expect(parseCall(code, { subject: "ab" })).toMatchObject({
    name: "regex_count:nVN",
    request: { op: "count", subject: "bb" },
    searches: [{ line: 1, request: { subject: "ab" } }, { line: 2 }],
  });
  expect(parseCall(code).request).toEqual({ op: "replace_all", regex: expl3("a"), replacement: expl3("b") });
  expect(parseCall(r`\tl_if_in:nnT {#1} {a} { \regex_match:nnT {b} {#1} {} }`).request).toEqual({
    op: "match",
    regex: expl3("b"),
  });
});

it("needs no subject where the code fills a variable that starts empty", () => {
  const search = r`\regex_replace_all:nnN {a} {b} \l_a_tl`;
  const subjectOf = (code) => parseCall(r`\tl_new:N \l_a_tl ${code}`).request.subject;
  expect([subjectOf(r`\tl_put_right:Nn \l_a_tl {a} ${search}`), subjectOf(search)]).toEqual(["a", undefined]);
});

it("gives a function that LaTeX cannot run its request, and the cause", () => {
  expect(parseCall(r`\tl_regex_greplace_all:Nnn \g_tmpa_tl {a} {b}`)).toMatchObject({
    request: { op: "replace_all" },
    broken: expect.stringContaining("undefined control sequence"),
  });
});

it("ends with a result or a refusal, whatever the code", () => {
  const pieces =
    r`\regex_match:nnTF \regex_replace_all:nnN \regex_split:NnN \regex_match_case:nn \peek_regex:nT \regex_set:Nn
    \cs_new:Npn \cs_new:Nn \def \newcommand \NewDocumentCommand \NewDocumentEnvironment \prg_new_conditional:Npnn \keys_define:nn
    \clist_map_inline:nn \tl_set:Nn \tl_set:Nx \seq_put_right:Nn \exp_args:Nc \ExplSyntaxOff \ExplSyntaxOn \my:n \my:N \x
    \l_a_tl \l_@@_seq \c_a_regex {a} {a} {#1} {#1} {##1} #1 #2 # {} {m} {e} {v} { } [ ] é % \ `.split(/\s+/);
  const code = fc
    .array(fc.constantFrom(...pieces), { maxLength: 14, size: "max" })
    .map((each) => each.join(" "));
  const property = fc.property(code, fc.constantFrom(undefined, "a b"), (code, subject) => {
    let searches;
    try {
      ({ searches } = parseCall(code, { subject }));
    } catch (error) {
      return void expect(error instanceof UsageError || error instanceof Derailment, error.stack).toBe(true);
    }
    for (const { request } of searches)
      expect(answer({ subject: "", ...request })).not.toHaveProperty("invalid");
  });
  fc.assert(property, { seed: 18, numRuns: 200 });
});

it("takes no regex for a call", () => {
  expect([r`\\regex_match:nn`, r`\c{regex_match:nn}`].map(isPastedCall)).toEqual([false, false]);
});
