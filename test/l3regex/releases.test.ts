import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { runDocument } from "../../src/api/run";
import { linesForAllReleases } from "../../src/cli/shared/all-releases";
import { L3Regex, UsageError } from "../../src/index";
import { ERAS, INTRODUCED, behavioursOf, sameBehaviour } from "../../src/l3regex/releases/dates";
import { answer } from "../../src/protocol/answer";

test("the changes are listed in the order in which they are applied", () => {
  const dates = Object.values(INTRODUCED);
  expect(dates).toEqual(dates.toSorted());
});

test("dates behave alike between two changes, and only there", () => {
  expect(sameBehaviour("2014-11-25", "2015-07-14")).toBe(true);
  expect(sameBehaviour("2022-10-26", "2023-01-16")).toBe(true);
  expect(sameBehaviour("2022-10-25", "2022-10-26")).toBe(false);
  expect(sameBehaviour("2013-01-01", "2013-01-02")).toBe(false);
});

test.each(["2014-11-24", "9999-01-01", "2024-02-30", "2024-1-4", "latest", "all", ""])(
  "%j is refused with the span that is supported",
  (date) => {
    expect(() => behavioursOf(date)).toThrow(UsageError);
    expect(() => behavioursOf(date)).toThrow(/from 2014-11-25 to today/);
  },
);

test("the page on releases has each behaviour and each date", () => {
  const page = readFileSync("docs/releases.md", "utf8");
  for (const [name, date] of Object.entries(INTRODUCED)) expect(page).toContain(`- ${date} \`${name}\`:`);
  expect(ERAS.filter((date) => !page.includes(date))).toEqual([]);
});

test("the suite has a file for each era", () => {
  const recorded = readdirSync("conformance/releases").map((name) => name.replace(".jsonl", ""));
  expect(ERAS.filter((era) => !recorded.some((date) => sameBehaviour(date, era)))).toEqual([]);
});

test("a message has its place under either name", () => {
  const span = (release) => new L3Regex({ release }).compile("a(bc").messages[0].span;
  expect(span("2020-02-14")).toEqual({ start: 1, end: 4 });
  expect(span("2024-01-04")).toEqual({ start: 1, end: 4 });
});

test.each([
  ["2015-07-14", 32_754],
  ["2020-10-27", 32_752],
])("in %s a match takes at most %i tokens", (release, longest) => {
  const match = (length) => answer({ op: "match", regex: "b", subject: "a".repeat(length), release });
  expect(match(longest)).toHaveProperty("matched", false);
  expect(match(longest + 1)).toHaveProperty("derailed");
});

const terminal = (code, release) => runDocument(`\\ExplSyntaxOn ${code}`, { release }).output;

test.each([
  ["2024-01-22", "subscript character _"],
  ["2024-02-13", "the character _"],
])("in %s the token after a peeked brace becomes the %s", (release, meaning) => {
  const code = String.raw`
    \cs_new_protected:Npn \test { \peek_regex:nTF { a } { } { \char_set_catcode_other:N \_ \grab } }
    \cs_new_protected:Npn \grab #1 { \typeout { \token_to_meaning:N #1 } }
    \ExplSyntaxOff \test{_}`;
  expect(terminal(code, release)).toContain(meaning);
});

test.each([
  ["2022-09-28", "! Parameters must be numbered consecutively."],
  ["2022-10-26", "YES"],
])("in %s peeking at # prints %s", (release, line) => {
  const code = String.raw`\peek_regex:nTF { \cP. } { \typeout{YES}\use_none:n } { \use_none:n } #`;
  expect(terminal(code, release).split("\n")).toContain(line);
});

test.each([
  ["2021-02-18", false],
  ["2022-01-21", true],
  ["2022-07-01", false],
])("in %s \\regex_show:N refuses a range: %s", (release, refuses) => {
  const output = terminal(
    String.raw`\regex_set:Nn \l_tmpa_regex { [b-c] } \regex_show:N \l_tmpa_regex`,
    release,
  );
  expect(output).toContain(refuses ? "is not a valid regex" : "range [98");
});

test("--release all gives each span of dates as JSON", () => {
  const lines = linesForAllReleases({ op: "peek", regex: "a", subject: "a#" }, "json");
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    { from: "2014-11-25", to: "2020-12-02", unsupported: expect.any(String) },
    { from: "2020-12-03", to: "2022-10-25", derailed: expect.stringContaining("numbered consecutively") },
    { from: "2022-10-26", matched: true, tokens: ["L:a", "P:#"], messages: [] },
  ]);
});

test("--release all shows a change of messages or of catcodes alone", () => {
  const count = linesForAllReleases({ op: "count", regex: "\\cC{2}", subject: "a" }, "source");
  expect(count.filter((line) => !line.startsWith("    ")).map((line) => line.split(":")[0])).toEqual([
    ...["2014-11-25 to 2017-07-14", "  0"],
    ...["2017-07-15 to 2021-05-06", "  error kernel/c-C-invalid", "  0"],
    ...["2021-05-07 to today", "  error regex/c-C-invalid", "  0"],
  ]);
  expect(
    linesForAllReleases({ op: "replace_all", regex: "a", replacement: "b", subject: "a" }, "source"),
  ).toEqual([
    ...["2014-11-25 to 2021-05-06:", "  b"],
    ...["2021-05-07 to today (other tokens, which --tokens shows):", "  b"],
  ]);
});

test("--release all refuses bad input once", () => {
  expect(() => linesForAllReleases({ op: "count", regex: "a", subject: "{" }, "source")).toThrow(UsageError);
});
