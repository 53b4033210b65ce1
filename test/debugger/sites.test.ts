import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkedRequest } from "../../src/debugger/recording/record";
import { Port } from "../../src/debugger/recording/source/port";
import { installedOriginal } from "../../src/debugger/terminal/list";
import { casesOf } from "./conformance";
import { allSites, faultIn, javaScriptStacks } from "./frames";

const r = String.raw;
const port = new Port((file) => readFileSync(file, "utf8"));
const installed = installedOriginal();

const RUNS = ["found/calls", "arguments/requests"]
  .flatMap((name) => casesOf(`test/fixtures/${name}.jsonl`))
  .map(checkedRequest)
  .map((request) => ({ request, sites: allSites(request) }));

function remembering(source) {
  const known = new Map();
  return (site) => {
    const key = JSON.stringify({ ...site, code: undefined });
    return known.get(key) ?? known.set(key, source.passagesAt(site)).get(key);
  };
}

const inPort = remembering(port);

function shareWithOneLine(passagesAt) {
  const sites = RUNS.flatMap(({ sites }) => sites);
  const isCertain = ({ marks, isUncertain }) => marks.length > 0 && !isUncertain;
  return sites.filter(({ site }) => passagesAt(site).some(isCertain)).length / sites.length;
}

test("nearly every frame has one marked line in the port", () => {
  expect(shareWithOneLine(inPort)).toBeGreaterThan(0.98);
});

test.skipIf(!installed)("and in the installed original, whatever its release", () => {
  expect(shareWithOneLine(remembering(installed))).toBeGreaterThan(0.9);
});

test("the line that is marked in the port is on JavaScript's own stack", () => {
  const faults = RUNS.filter((_, index) => index % 3 === 0 || index >= 100).flatMap(({ request, sites }) => {
    const stacks = javaScriptStacks(request);
    return sites.flatMap(({ site, tick }) => faultIn(inPort(site), stacks.get(tick)) ?? []);
  });
  expect([...new Set(faults)]).toEqual([]);
});

test("that check notices a mark on the next line", () => {
  const [{ request, sites }] = RUNS;
  const shifted = inPort(sites[0].site).map((passage) => ({ ...passage, line: passage.line + 1 }));
  expect(faultIn(shifted, javaScriptStacks(request).get(sites[0].tick))).toContain("marks");
});

describe("code that is held elsewhere", () => {
  function held(request, macro, inner) {
    const sites = allSites({ op: "count", ...request }).map(({ site }) => site);
    return sites
      .filter((site) => site.macro.endsWith(macro) && site.inner.includes(inner))
      .map(({ code }) => code);
  }

  test("a state's register is cut at the running test, and at the running action", () => {
    const request = { regex: "[ab]", subject: "b" };
    const [first, second] = held(request, "use_state:", "item_");
    expect([first.holder, first.before, first.running]).toEqual([
      r`\toks4`,
      "",
      r`\__regex_item_caseful_equal:n {97}`,
    ]);
    expect([second.before, second.running]).toEqual([first.running, r`\__regex_item_caseful_equal:n {98}`]);
    expect(held(request, "use_state:", "action_cost")[0]).toMatchObject({
      running: r`\__regex_action_cost:n {1}`,
      after: "}{}",
    });
  });

  test("a branch is cut at each of its elements in turn, even if they are alike", () => {
    const codes = held({ regex: "a(a)a", subject: "" }, "branch:n", "class:");
    expect(codes.map(({ before, after }) => [before.includes("group"), after.includes("group")])).toEqual([
      [false, true],
      [false, false],
      [true, false],
    ]);
  });

  test("the tests inside a catcode test are those of its argument", () => {
    const [, second] = held({ regex: r`\cL[ab]`, subject: "b" }, "item_catcode:nT", "item_caseful");
    expect([second.running, second.after]).toEqual([r`\__regex_item_caseful_equal:n {98}`, ""]);
  });

  test("the compiler runs the pairs of the first pass", () => {
    expect(held({ regex: r`a\d`, subject: "" }, "compile:n", "compile_raw")).toEqual([
      {
        holder: r`\l__regex_internal_a_tl`,
        before: "",
        running: r`\__regex_compile_raw:N a`,
        after: r`\__regex_compile_escaped:N d`,
      },
    ]);
  });
});
