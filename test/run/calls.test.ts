import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runDocument } from "../../src/api/run";
import { CallFile } from "../../src/cli/commands/run/calls";
import { respond } from "../../src/protocol/respond";
import { requestSchema } from "../../src/protocol/schema";
import { callCli, temporaryFolder } from "../support/cli";

function save(code, options = {}) {
  const [source, file] = [`\\ExplSyntaxOn ${code}`, new CallFile("job.tex")];
  const result = runDocument(source, { ...options, onSearch: file.add });
  expect(result.output).toBe(runDocument(source, options).output);
  return { notices: file.notices, requests: file.lines.map((line) => requestSchema.parse(JSON.parse(line))) };
}

const letters = (text) => [...text].map((char) => `L:${char}`);

test.each([
  [String.raw`\regex_match:nnTF { b } { ab } { y } { n }`, "match", { matched: true }],
  [String.raw`\tl_set:Nn \l_a_tl { aba } \regex_count:nVN { a } \l_a_tl \l_tmpa_int`, "count", { count: 2 }],
  [
    String.raw`\tl_set:Nn \l_a_tl { ab } \regex_replace_all:nnN { a } { \u{l_a_tl} } \l_a_tl \l_a_tl`,
    "replace_all",
    { tokens: letters("abb") },
  ],
  [
    String.raw`\def \l_x_tl { p } \def \l_a_tl { x } \regex_replace_once:nnN { . } { \u{l_\0_tl} } \l_a_tl`,
    "replace_once",
    { tokens: letters("p") },
  ],
  [
    String.raw`\int_set:Nn \l_tmpa_int { 7 } \regex_set:Nn \l_tmpa_regex { (a) \u{l_tmpa_int} } \int_zero:N \l_tmpa_int
      \regex_extract_once:NnN \l_tmpa_regex { a7 } \l_tmpa_seq`,
    "extract_once",
    { items: [["L:a", "O:7"], ["L:a"]] },
  ],
  [
    String.raw`\regex_const:Nn \c_a_regex { b+ } \regex_split:nnN { \ur{c_a_regex} } { abbc } \l_tmpa_seq`,
    "split",
    { items: [["L:a"], ["L:c"]] },
  ],
  [String.raw`\regex_match:NnTF \l_tmpa_regex { a } { } { }`, "match", { matched: false }],
  [
    String.raw`\regex_const:Nn \c_a_regex { b } \regex_match_case:nn { { c } { } \c_a_regex { } } { ab }`,
    "match_case",
    { case: 2 },
  ],
  [
    String.raw`\def \l_a_tl { ab } \regex_replace_case_all:nN { { a } { x } { b } { y } } \l_a_tl`,
    "replace_case_all",
    { tokens: letters("xy") },
  ],
  [String.raw`\peek_regex:nTF { a \cB. b } { y } { n } a { bcd } e`, "peek", { matched: true }],
  [String.raw`{ \peek_regex_remove_once:nT { a+ } { y } aa } b`, "peek_remove_once", { tokens: [] }],
  [String.raw`\peek_regex_replace_once:nn { a+ } { x } aabc`, "peek_replace_once", { tokens: letters("xb") }],
  [
    String.raw`\catcode${"`"}\!=11 \relax \dim_set:Nn \l_tmpa_dim { 1pt } \regex_replace_once:nnN { \A } { ! \u{l_tmpa_dim} } \l_tmpa_tl`,
    "replace_once",
    { tokens: ["L:!", ...[..."1.0pt"].map((char) => `O:${char}`)] },
  ],
])("%s is saved as a request with the same result", (code, op, response) => {
  const { requests, notices } = save(code);
  expect(notices).toEqual([]);
  expect(requests).toMatchObject([{ id: 1, op, regime: "expl3" }]);
  expect(requests[0]).not.toHaveProperty("expect");
  expect(respond(requests[0])).toMatchObject({ ...response, messages: [] });
});

test("the later names are saved too", () => {
  const code = String.raw`\tl_if_regex_match:nnT { ab } { b } { } \int_set_regex_count:Nnn \l_tmpa_int { a } { b }`;
  expect(save(code, { release: "2026-06-18" }).requests).toMatchObject([
    { op: "match", regex: ["L:b"], subject: letters("ab") },
    { op: "count", regex: ["L:a"], subject: ["L:b"] },
  ]);
});

test("a call that no request can express gets a notice", () => {
  const code = String.raw`\def \x { a } \regex_set:Nn \l_tmpa_regex { \u{x} } \def \x { b }
    \regex_replace_all:NnN \l_tmpa_regex { \u{x} } \l_tmpa_tl`;
  expect(save(code)).toEqual({ requests: [], notices: [{ text: expect.stringContaining("\\x"), line: 2 }] });
});

test("--calls writes the file, also when the run ends early, and never over the document", async () => {
  const source = "\\ExplSyntaxOn\n\\regex_match:nnT { a } { a } { }\n\\fp_eval:n { 1 }";
  const cwd = temporaryFolder({ "job.tex": source });
  expect((await callCli(["run", "--calls", "calls.jsonl", "job.tex"], { cwd })).status).toBe(2);
  expect(JSON.parse(readFileSync(join(cwd, "calls.jsonl"), "utf8")).where).toEqual({
    file: "job.tex",
    line: 2,
  });
  expect((await callCli(["run", "--calls", "./job.tex", "job.tex"], { cwd })).stderr).toContain(
    "would overwrite",
  );
  expect(readFileSync(join(cwd, "job.tex"), "utf8")).toBe(source);
});
