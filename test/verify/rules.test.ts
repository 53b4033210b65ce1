import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { LATEX_FUNCTIONS } from "../../src/protocol/latex-functions";
import { FEATURES } from "../../src/testing/verify/features";
import { stepOf } from "../../src/testing/verify/rules";
import { readSuite } from "../../src/testing/verify/suite";
import { callCli, shellQuote, temporaryFolder } from "../support/cli";

const FOLDER = "conformance/rules";
const rules = await readSuite([FOLDER]);
const steps = [...new Set(rules.map(stepOf))];

describe("the rules", () => {
  it("hold for the port", async () => {
    const { stdout } = await callCli(["verify", "--id", "rule-*"]);
    expect(stdout).toBe(`${rules.length} of ${rules.length} cases conform\n`);
  });

  it("each have a sentence, and an id that names their file and line", () => {
    for (const { id, file, line, request } of rules) {
      expect(id).toBe(`rule-${basename(file, ".jsonl").slice(3)}-${line}`);
      expect(request.note).toMatch(/^.{15,}\.$/);
    }
  });

  it("have a file for each feature, in the order of the features", () => {
    expect(steps.filter((step) => FEATURES.includes(step))).toEqual(FEATURES);
  });

  it.each(FEATURES)("show %s in every case of its file, five times with at most two others", (feature) => {
    const own = rules.filter((rule) => stepOf(rule) === feature);
    expect(own.filter((rule) => !rule.features().includes(feature)).map(({ id }) => id)).toEqual([]);
    expect(own.filter((rule) => rule.features().length <= 3).length).toBeGreaterThanOrEqual(5);
  });

  it("use no feature or op before its own file", () => {
    const placeOf = (name) =>
      steps.indexOf(
        steps.includes(name) || name === "match"
          ? name
          : (["case", "peek"].find((family) => name.includes(family))?.concat("-functions") ?? "internals"),
      );
    const early = rules.filter((rule) =>
      [rule.request.op, ...rule.features()].some((name) => placeOf(name) > steps.indexOf(stepOf(rule))),
    );
    expect(early.map(({ id }) => id)).toEqual([]);
  });

  it("cover every op and every message", () => {
    expect(new Set(rules.map(({ request }) => request.op))).toEqual(new Set(Object.keys(LATEX_FUNCTIONS)));
    const names = readFileSync("src/l3regex/messages.ts", "utf8").matchAll(/\bmessage\(\s*"([^"]+)"/g);
    const shown = new Set(rules.flatMap((rule) => rule.expect.messages ?? []).map(({ name }) => name));
    expect([...names].map(([, name]) => name).filter((name) => !shown.has(`regex/${name}`))).toEqual([]);
  });

  it("are all linked from the page on the syntax", () => {
    const manual = readFileSync("docs/syntax.md", "utf8");
    expect(readdirSync(FOLDER).filter((name) => !manual.includes(`/rules/${name})`))).toEqual([]);
  });
});

describe("the example on RegExp", () => {
  const source = readFileSync("examples/regexp-adapter.mjs", "utf8");
  const taken = [...new Set(rules.map(({ file }) => file))].slice(0, steps.indexOf("cs-tests") + 1);
  const verify = (text, ...args) => {
    const file = join(temporaryFolder({ "adapter.mjs": text }), "adapter.mjs");
    return callCli(["verify", ...args, "--against", [process.execPath, file].map(shellQuote).join(" ")]);
  };

  it("conforms in all that it takes on, and is told what it lacks", async () => {
    const { status, stdout } = await verify(source);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Build next: repeated-groups .*\n\nTODO rule-repeated-groups-\d+ .*\n {2}rule: /);
    expect(stdout).toMatch(/\n\d{4} of \d+ cases conform, \d+ unsupported\n$/);
  });

  it.each([
    ["escapes", 'parseInt(`0${hex}`.replaceAll(" ", ""), 16)', "parseInt(`0${hex}`, 10)"],
    ["classes", "first <= char && char <= last", "first === char || char === last"],
    ["lazy-quantifiers", "`${text}?` : text", "text : text"],
    ["resetting-groups", "if (resets) groups = first;", ""],
    ["empty-matches", "[to, spans[0][0] === to]", "[from === to ? to + 1 : to, false]"],
    ["caseless", "alternatives({ ...scope }, ", "alternatives({ ...scope, caseless: false }, "],
  ])("is told first of %s when that is broken", async (feature, right, wrong) => {
    expect(source).toContain(right);
    const { status, stdout } = await verify(source.replace(right, wrong), ...taken, "--json");
    expect([status, JSON.parse(stdout).next]).toEqual([1, feature]);
  });
});
