import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { passesFilters } from "../../src/testing/verify/filter";
import { judge } from "../../src/testing/verify/judge";
import { KnownFailures, listFailures } from "../../src/testing/verify/known-failures";
import { readSuite } from "../../src/testing/verify/suite";
import { CLI_COMMAND, callCli, temporaryFolder } from "../support/cli";
import { FAULTY_PEER } from "./peers";

const hasPython = !spawnSync("python3", ["--version"]).error;
const jsonLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
const counting = (id, subject, count) => ({
  id,
  op: "count",
  regex: ".",
  subject,
  expect: { count, messages: [] },
});

const MIXED = jsonLines([
  counting("right", "abc", 3),
  counting("wrong", "abc", 4),
  counting("panic", "crash", 5),
  counting('<noise> & "more"', "rubbish", 7),
  counting("later", "unsupported", 11),
]);

async function verifyMixed(args, files = {}) {
  const cwd = temporaryFolder({ "mixed.jsonl": MIXED, ...files });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  return { ...(await callCli(["verify", "mixed.jsonl", "--against", FAULTY_PEER, ...args], { cwd })), read };
}

describe("verify", () => {
  it("shows a mismatch of the port as a token diff", async () => {
    const request = { id: "x", op: "replace_all", regex: "a", replacement: "b", subject: "ca" };
    const input = jsonLines([{ ...request, expect: { tokens: ["L:c", "O:b"] } }, counting("y", "ab", 2)]);
    expect(await callCli(["verify", "-"], { input })).toEqual({
      status: 1,
      stderr: "",
      stdout: [
        "FAIL x (standard input:1)",
        `  request: ${JSON.stringify(request)}`,
        "  tokens, from token 2:",
        "    expected  L:c O:b",
        "    actual    L:c L:b",
        "                  ^^^",
        "",
        "1 of 2 cases conform, 1 failed\n",
      ].join("\n"),
    });
  });

  it("runs the shipped suite from any folder, here through the oracle", async () => {
    const args = [
      "verify",
      "--release",
      "2024-01-04",
      "--id",
      "manual-*",
      "--against",
      `${CLI_COMMAND} oracle`,
    ];
    expect(await callCli(args, { cwd: temporaryFolder() })).toMatchObject({
      status: 0,
      stdout: "48 of 48 cases conform\n",
    });
  });

  it.each([
    ['{"op":"count"}', [], 'standard input:1: the case has no "expect" object'],
    ["\n{oops", [], "standard input:2: the line is not JSON"],
    ["", [], "there is no case in"],
    [MIXED, ["--id", "righ"], "the filters leave none of the 5 cases"],
  ])("refuses %j %j", async (input, args, message) => {
    expect(await callCli(["verify", "-", ...args], { input })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("verify --against", () => {
  it("counts unsupported cases apart, and writes JSON and the failures", async () => {
    const { status, stdout, read } = await verifyMixed([
      "--json",
      "-o",
      "out/report.json",
      "--write-known-failures",
      "known",
    ]);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /FAIL panic \(mixed.jsonl:3\)\n.*\n {2}the program exited with status 3\n {2}panicked/,
    );
    expect(stdout).toContain("<b>^^[[31m & more");
    expect(stdout).toMatch(/\n1 of 5 cases conform, 3 failed, 1 unsupported\n$/);
    expect(read("known")).toBe('wrong\npanic\n<noise> & "more"\n');
    expect(JSON.parse(read("out/report.json"))).toMatchObject({
      total: 5,
      passed: 1,
      failed: 3,
      knownFailure: 0,
      unsupported: 1,
      cases: [
        { id: "right", status: "passed", file: "mixed.jsonl", line: 1 },
        { status: "failed", cause: "mismatch", expect: { count: 4 }, response: { count: 3 } },
        { status: "failed", cause: "crash" },
        { status: "failed", cause: "rubbish" },
        { status: "unsupported", detail: "not yet" },
      ],
    });
  });

  it("excuses known failures, and reports those that pass", async () => {
    const files = { known: "# ours\r\nwrong  # off by one\r\nright\r\npanic\r\n" };
    const args = ["--known-failures", "known", "--skip-id", "*noise*,panic"];
    expect(await verifyMixed(args, files)).toMatchObject({
      status: 0,
      stdout:
        "Listed as a known failure, but now passes: right\n1 of 3 cases conform, 1 known failure, 1 unsupported\n",
    });
    expect((await verifyMixed([...args, "--strict"], files)).status).toBe(1);
  });

  it.skipIf(!hasPython)("writes JUnit that an XML parser reads back", async () => {
    const script = `import json, sys, xml.etree.ElementTree as T
root = T.parse(sys.stdin.buffer).getroot()
print(json.dumps([root.attrib, [[c.get("name"), *(o.tag for o in c)] for c in root.iter("testcase")]]))`;
    const parsed = spawnSync("python3", ["-c", script], {
      input: (await verifyMixed(["--format", "junit"])).stdout,
    });
    expect(JSON.parse(parsed.stdout)).toEqual([
      { name: "l3regex", tests: "5", failures: "3", errors: "0", skipped: "1" },
      [
        ["right"],
        ["wrong", "failure"],
        ["panic", "failure"],
        ['<noise> & "more"', "failure"],
        ["later", "skipped"],
      ],
    ]);
  });

  it.skipIf(!hasPython)("passes the example adapter on all that it takes on", async () => {
    const { status, stdout } = await callCli(["verify", "--against", "python3 examples/adapter.py"]);
    expect(stdout).toMatch(/\n[1-9]\d* of \d+ cases conform, \d+ unsupported\n$/);
    expect(status).toBe(0);
  });
});

describe("a verdict", () => {
  const message = { kind: "error", name: "regex/missing-rbrack", text: "Missing." };
  const status = (messages, options) =>
    judge(
      { expect: { count: 1, messages: [message] } },
      { response: { count: 1, messages, more: 1 } },
      options,
    ).status;

  it("takes inner workings that a program leaves out for unsupported, if the rest is right", () => {
    const expecting = { expect: { count: 1, calls: ["__regex_match:n"] } };
    const responses = [{ count: 1 }, { count: 2 }, { count: 1, calls: [] }];
    expect(responses.map((response) => judge(expecting, { response }, {}).status)).toEqual([
      "unsupported",
      "failed",
      "failed",
    ]);
  });

  it("can leave out messages, or only their texts", async () => {
    const reworded = [{ ...message, text: "Oops." }];
    expect(status([message], {})).toBe("passed");
    expect(status(reworded, {})).toBe("failed");
    expect(status(reworded, { ignoreMessageTexts: true })).toBe("passed");
    expect(status([], { ignoreMessageTexts: true })).toBe("failed");
    expect(status(undefined, { ignoreMessages: true })).toBe("passed");
  });
});

describe("cases that share an id", () => {
  async function suite() {
    const folder = temporaryFolder({
      "a.jsonl": jsonLines([
        { id: "core-1", op: "replace_all", expect: {} },
        { id: 7, op: "match", engine: "xetex", expect: {} },
      ]),
      "old/b.jsonl": jsonLines([{ id: "core-1", op: "match", release: "2015-07-14", expect: {} }]),
    });
    return readSuite([folder]);
  }

  it.each([
    [{ id: ["core-1"] }, ["core-1", "core-1@2015-07-14"]],
    [{ id: ["c*-*@2024*", "7"] }, ["core-1", "7"]],
    [{ id: ["core-1*1"] }, []],
    [{ op: ["replace-all"] }, ["core-1"]],
    [{ skipOp: ["replace_*"], engine: ["pdftex"] }, ["core-1@2015-07-14"]],
    [{ release: ["2024-01-04"], skipId: ["7"] }, ["core-1"]],
  ])("are selected by %j", async (filters, names) => {
    expect((await suite()).filter((each) => passesFilters(each, filters)).map(({ name }) => name)).toEqual(
      names,
    );
  });

  it("are told apart in the list of known failures", async () => {
    const verdicts = (await suite()).map((testCase, index) =>
      judge(testCase, index === 0 ? { fault: "crash", detail: "" } : { response: {} }, {}),
    );
    expect(listFailures(verdicts)).toBe("core-1@2024-01-04\n");
    expect(new KnownFailures(new Set(["core-1", "core-1@2015-07-14"])).nowPassing(verdicts)).toEqual([
      "core-1@2015-07-14",
    ]);
  });
});
