import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkedRequest } from "../../src/debugger/recording/record";
import { COMPARED_MACROS } from "../../src/protocol/compared-macros";
import { casesOf, stepperFor } from "./conformance";
import { compareArguments } from "./traced-arguments";

const r = String.raw;

// scripts/arguments/record.ts has written it from LaTeX's \tracingmacros.
const { words, calls, orders } = JSON.parse(
  readFileSync("test/fixtures/arguments/traced.json", "utf8").replaceAll("§", "__regex_"),
);
const REQUESTS = ["found/calls", "arguments/requests"].flatMap((name) =>
  casesOf(`test/fixtures/${name}.jsonl`),
);

function traceOf({ id }) {
  const lookUp = (numbers, table) => numbers.split(" ").map((number) => table[parseInt(number, 36)]);
  return lookUp(orders[id], calls).map((call) => lookUp(call, words));
}

test("no argument contradicts LaTeX's trace, and few are left out", () => {
  const tallies = REQUESTS.map((request) => compareArguments(checkedRequest(request), traceOf(request)));
  const sum = (field) => tallies.reduce((total, tally) => total + tally[field], 0);
  expect(tallies.flatMap(({ wrong }) => wrong)).toEqual([]);
  const traced = REQUESTS.flatMap(traceOf).filter(([name]) => COMPARED_MACROS.has(name));
  expect(sum("all")).toBe(traced.flatMap((call) => call.slice(1)).length);
  expect(sum("leftOut")).toBeLessThan(sum("all") / 10);
});

test("the comparison notices another argument", () => {
  const request = REQUESTS.find(({ id }) => id === "arguments-1");
  const { wrong } = compareArguments({ ...request, subject: "x13pt" }, traceOf(request));
  expect(wrong.map(({ name }) => name)).toContain("__regex_match_one_token:nnN");
});

test.each([
  ["action_free_aux", r`\__regex_action_free_aux:nn {> \l__regex_step_int \else:} {1}`],
  ["compile_group_begin", r`\__regex_compile_group_begin:N \__regex_group:nnnN`],
  ["match_one_token", r`\__regex_match_one_token:nnN {\exp_not:n {x}} {120} B`],
  ["compile_raw:N", r`\__regex_compile_raw:N p \__regex_compile_raw:N t`],
  [r`\regex_count:nnN`, r`\regex_count:nnN {(\d +)pt} {x12pt} ⟨int var⟩`],
])("a call of %s is written as in TeX", (macro, call) => {
  const stepper = stepperFor({ op: "count", regex: r`(\d+)pt`, subject: "x12pt" });
  stepper.execute(`break ${macro}`);
  expect(stepper.execute("continue")).toContain(`  Enters ${call}`);
});
