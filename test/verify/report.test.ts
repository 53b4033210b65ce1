import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { mismatchedFields } from "../../src/protocol/conforms";
import { CLI_COMMAND, ROOT, callCli, shell, shellQuote, temporaryFolder } from "../support/cli";

const ONE = '{"id":"one","op":"count","regex":"a","subject":"a","expect":{"count":1}}\n';

/** A program that answers each request `r` with the text that the expression gives. */
const answering = (expression) =>
  `node -e ${shellQuote(`require("readline").createInterface(process.stdin).on("line", (l) => { const r = JSON.parse(l); console.log(${expression}); })`)}`;
const POOR = answering(
  `JSON.stringify(r.op.length % 2 ? { unsupported: "no " + r.id } : { matched: true, items: [[], []], messages: [] })`,
);

it("sums up a run with hundreds of failures within 150 lines", async () => {
  const { status, stdout } = await callCli(["verify", "--id", "rule-*,manual-*", "--against", POOR]);
  expect(status).toBe(1);
  expect(stdout.split("\n").length).toBeLessThanOrEqual(150);
  for (const line of [/^lazy-quantifiers +\d+/m, /^replace_all +\d+/m, /^The commonest of \d+ reasons/m])
    expect(stdout).toMatch(line);
  expect(stdout.match(/^FAIL rule-/gm)).toHaveLength(5);
  expect(stdout).toMatch(/^Apart from these, in releases other than 2024-01-04: \d+ of \d+ cases conform/m);
});

describe("a report", () => {
  const counting = (id, more) => ({
    id,
    op: "count",
    regex: "a+",
    subject: "a",
    expect: { count: 1 },
    ...more,
  });
  const wrong = { expect: { count: 9 } };
  const reportOn = async (cases, ...args) => {
    const input = cases.map((each) => JSON.stringify(each)).join("\n");
    return (await callCli(["verify", "-", ...args], { input })).stdout;
  };
  const failing = (report) => report.match(/(?<=^FAIL )\S+|^Apart/gm);

  it("starts with the first step whose rule fails, and that rule's sentence", async () => {
    const cases = [
      counting("other", { regex: "a", ...wrong }),
      counting("rule-escapes-1"),
      counting("rule-split-1", { note: "It splits.", ...wrong }),
      counting("rule-split-2"),
      counting("rule-anchors-1", wrong),
    ];
    const report = await reportOn(cases);
    expect(report.split("\n").slice(0, 4)).toEqual([
      "Build next: the op split (1 of 2 rules failed, in standard input)",
      "",
      "FAIL rule-split-1 (standard input:3)",
      "  rule: It splits.",
    ]);
    expect(failing(report)).toEqual(["rule-split-1", "rule-anchors-1", "other"]);
    const known = join(temporaryFolder({ known: "rule-split-1" }), "known");
    expect(await reportOn(cases, "--known-failures", known)).toMatch(/^Build next: anchors /);
  });

  it("has the failures of other releases last, and only if there is room", async () => {
    const old = counting("old", { release: "2015-07-14", regex: "a", ...wrong });
    const five = ["a|b", "(a)", "[a]", "a?a", "^a"].map((regex) => counting("new", { regex, ...wrong }));
    expect(failing(await reportOn([old, five[0]]))).toEqual(["new", "Apart", "old@2015-07-14"]);
    expect(failing(await reportOn([old, ...five]))).toEqual([...Array(5).fill("new"), "Apart"]);
    expect(failing(await reportOn([old]))).toEqual(["old@2015-07-14"]);
  });

  it("ranks a feature by its failures among the cases that were answered", async () => {
    const times = (count, regex, more) => Array(count).fill(counting("x", { regex, ...more }));
    const unsupported = { op: "match_case", cases: [{ regex: "[a]" }] };
    const cases = [
      ...times(6, "a+"),
      ...times(1, "^a+?", wrong),
      ...times(2, "a+?"),
      ...times(2, "a+?", wrong),
      ...times(10, "a", unsupported),
    ];
    const report = await reportOn(
      cases,
      "--against",
      answering(`r.cases ? '{"unsupported":""}' : '{"count":1}'`),
    );
    expect(report).toMatch(/^Look at lazy-quantifiers: /);
    expect(/^feature .*\n([^]*?)\n\n/m.exec(report)[1].replace(/ +/g, " ").split("\n")).toEqual([
      "lazy-quantifiers 5 2 3 0 60%",
      "quantifiers 11 8 3 0 28%",
      "anchors 1 0 1 0 100%",
      "classes 10 0 0 10 -",
      "3 of the 3 failures are among the cases of the first row.",
    ]);
  });

  it("shows the source of the texts that were sent as tokens", async () => {
    const cases = [counting("x", { regex: "\\d \\w+?", subject: ["C:foo", "L:a", "O:!"], ...wrong })];
    const lines = "regex: \\d \\w+?\n  subject: \\foo a!\n";
    expect(await reportOn(cases, "--send", "tokens")).toContain(lines);
    expect(JSON.parse(await reportOn(cases, "--send", "tokens", "--json")).cases[0]).toMatchObject({
      request: { regex: ["C:d", "C:w", "O:+", "O:?"] },
      given: { regex: cases[0].regex },
    });
  });
});

it("prints every failure with --all", async () => {
  const { stdout } = await callCli(["verify", "--id", "manual-*", "--all", "--against", POOR]);
  expect(stdout).toContain(`, ${stdout.match(/^FAIL /gm).length} failed`);
  expect(stdout).not.toContain("--all prints");
});

it("passes cases of every kind with a peer that refuses all but lists of tokens", async () => {
  const refusing = `grep --line-buffered -vE '"(regex|replacement|subject)":["{]' | ${CLI_COMMAND} oracle`;
  const { status, stdout } = await callCli([
    "verify",
    "--id",
    "rule-*,manual-*,engines-*,report-*",
    "--send",
    "tokens",
    "--against",
    refusing,
  ]);
  expect(stdout).toMatch(/^(\d{4,}) of \1 cases conform\n$/m);
  expect(status).toBe(0);
});

it("chooses cases by feature", async () => {
  const input = ONE + ONE.replace('"regex":"a"', '"regex":"a+?"') + ONE;
  expect((await callCli(["verify", "-", "--feature", "lazy-quantifiers"], { input })).stdout).toBe(
    "1 of 1 cases conform\n",
  );
  expect((await callCli(["verify", "-", "--feature", "lazy"], { input })).stderr).toContain(
    'no feature "lazy"',
  );
});

it("fails if every case is unsupported, and keeps JUnit's attributes whole and short", async () => {
  const against = answering(`JSON.stringify({ unsupported: "a\\n\\tb" + "c".repeat(2e7) })`);
  const cwd = temporaryFolder();
  const { status, stdout } = await callCli(
    ["verify", "-", "--against", against, "--format", "junit", "-o", "r.xml"],
    { input: ONE, cwd },
  );
  expect(status).toBe(1);
  expect(stdout).toContain("every case is unsupported");
  expect(readFileSync(join(cwd, "r.xml"), "utf8")).toMatch(/message="unsupported: a&#10;&#9;bc{900,1000}…"/);
});

it("fails only the case whose response is nested without end", async () => {
  const against = answering(`r.id ? '{"count":' + "[".repeat(2e4) + "]".repeat(2e4) + "}" : '{"count":1}'`);
  const { status, stdout } = await callCli(["verify", "-", "--json", "--against", against], {
    input: ONE + ONE.replace('"id":"one",', ""),
  });
  expect([status, JSON.parse(stdout).cases.map((each) => each.status)]).toEqual([1, ["failed", "passed"]]);
});

it.each([
  [
    `verify ${shellQuote(join(ROOT, "conformance/rules/17-groups.jsonl"))} --all -o out/report.txt --against ${shellQuote(POOR)}`,
    "report.txt",
  ],
  [
    `diff --seed 1 --count 20 --max-findings 2 --op extract_once -o out --against ${shellQuote(POOR)}`,
    ".jsonl",
  ],
])("keeps its status and its files when the reader leaves: %#", async (args, file) => {
  const { stdout } = shell(`(l3regex ${args} 2>&1; echo $? > status) | true; cat status; ls out`, {
    cwd: temporaryFolder(),
  });
  expect(stdout).toMatch(/^1\n/);
  expect(stdout).toContain(file);
});

it("compares calls on the listed macros only", async () => {
  const expected = { calls: ["__regex_match:n", "__regex_extract:"] };
  expect(
    mismatchedFields(expected, {
      calls: ["__regex_match:n", "__regex_match_one_active:n", "__regex_extract:"],
    }),
  ).toEqual([]);
  expect(mismatchedFields(expected, { calls: expected.calls.toReversed() })).toEqual(["calls"]);
});
