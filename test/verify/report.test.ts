import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { mismatchedFields } from "../../src/protocol/conforms";
import { runCli, shell, shellQuote, temporaryFolder } from "../support/cli";

const ONE = '{"id":"one","op":"count","regex":"a","subject":"a","expect":{"count":1}}\n';

/** A program that answers each request `r` with the text that the expression gives. */
const answering = (expression) =>
  `node -e ${shellQuote(`require("readline").createInterface(process.stdin).on("line", (l) => { const r = JSON.parse(l); console.log(${expression}); })`)}`;
const POOR = answering(
  `JSON.stringify(r.op.length % 2 ? { unsupported: "no " + r.id } : { matched: true, items: [[], []], messages: [] })`,
);

it("sums up a run with thousands of failures within 150 lines", () => {
  const { status, stdout } = runCli(["verify", "--against", POOR]);
  expect(status).toBe(1);
  expect(stdout.split("\n").length).toBeLessThanOrEqual(150);
  for (const line of [/^lazy-quantifiers +\d+/m, /^replace_all +\d+/m, /^The commonest of \d+ reasons/m])
    expect(stdout).toMatch(line);
  expect(stdout.match(/^FAIL /gm)).toHaveLength(5);
});

it("prints every failure with --all", () => {
  const { stdout } = runCli(["verify", "--id", "manual-*", "--all", "--against", POOR]);
  expect(stdout).toContain(`, ${stdout.match(/^FAIL /gm).length} failed`);
  expect(stdout).not.toContain("--all prints");
});

it("passes the suite with a peer that refuses all but lists of tokens", () => {
  const refusing = `grep --line-buffered -vE '"(regex|replacement|subject)":["{]' | l3regex oracle`;
  const { status, stdout } = runCli(["verify", "--send", "tokens", "--against", refusing]);
  expect(stdout).toMatch(/^(\d{4,}) of \1 cases conform\n$/m);
  expect(status).toBe(0);
});

it("chooses cases by feature", () => {
  const input = ONE + ONE.replace('"regex":"a"', '"regex":"a+?"') + ONE;
  expect(runCli(["verify", "-", "--feature", "lazy-quantifiers"], { input }).stdout).toBe(
    "1 of 1 cases conform\n",
  );
  expect(runCli(["verify", "-", "--feature", "lazy"], { input }).stderr).toContain('no feature "lazy"');
});

it("fails if every case is unsupported, and keeps JUnit's attributes whole and short", () => {
  const against = answering(`JSON.stringify({ unsupported: "a\\n\\tb" + "c".repeat(2e7) })`);
  const cwd = temporaryFolder();
  const { status, stdout } = runCli(
    ["verify", "-", "--against", against, "--format", "junit", "-o", "r.xml"],
    { input: ONE, cwd },
  );
  expect(status).toBe(1);
  expect(stdout).toContain("every case is unsupported");
  expect(readFileSync(join(cwd, "r.xml"), "utf8")).toMatch(/message="unsupported: a&#10;&#9;bc{900,1000}…"/);
});

it("fails only the case whose response is nested without end", () => {
  const against = answering(`r.id ? '{"count":' + "[".repeat(2e4) + "]".repeat(2e4) + "}" : '{"count":1}'`);
  const { status, stdout } = runCli(["verify", "-", "--json", "--against", against], {
    input: ONE + ONE.replace('"id":"one",', ""),
  });
  expect([status, JSON.parse(stdout).cases.map((each) => each.status)]).toEqual([1, ["failed", "passed"]]);
});

it.each([
  [`verify --id 'core-*' --all -o out/report.txt --against ${shellQuote(POOR)}`, "report.txt"],
  [`diff --seed 1 --max-findings 3 --op extract_once -o out --against ${shellQuote(POOR)}`, ".jsonl"],
])("keeps its status and its files when the reader leaves: %#", (args, file) => {
  const { stdout } = shell(`(l3regex ${args} 2>&1; echo $? > status) | true; cat status; ls out`, {
    cwd: temporaryFolder(),
  });
  expect(stdout).toMatch(/^1\n/);
  expect(stdout).toContain(file);
});

it("compares calls on the listed macros only", () => {
  const expected = { calls: ["__regex_match:n", "__regex_extract:"] };
  expect(
    mismatchedFields(expected, {
      calls: ["__regex_match:n", "__regex_match_one_active:n", "__regex_extract:"],
    }),
  ).toEqual([]);
  expect(mismatchedFields(expected, { calls: expected.calls.toReversed() })).toEqual(["calls"]);
});
