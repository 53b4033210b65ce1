import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { pageCalls } from "../../src/cli/commands/debug/page-calls";
import { LogReader } from "../../src/testing/capture/log";
import { Replay } from "../../src/testing/capture/replay";
import { summary } from "../../src/testing/capture/summary";
import { ROOT, callCli, temporaryFolder } from "../support/cli";

const CALLS = [
  ["paper.tex", 3],
  ["part/one.tex", 3],
  ["part/one.tex", 3],
  ["paper.tex", 30],
].map(([file, line], index) => ({
  id: index + 1,
  op: "match",
  regex: "a",
  subject: `s${index + 1}`,
  where: { file, line },
  ...(index % 2 === 1 && { written: [{ file: "/texmf/my.sty", line: 4 }] }),
}));
const linesOf = (calls) => calls.map((call) => `${JSON.stringify(call)}\n`).join("");

function debug(args, text = linesOf(CALLS)) {
  return callCli(["debug", "--open", "calls.jsonl", ...args], {
    cwd: temporaryFolder({ "calls.jsonl": text }),
  });
}

describe("debug --open with calls", () => {
  it("lists them unless one is chosen", async () => {
    const { status, stdout, stderr } = await debug([]);
    expect([status, stdout.split("\n")[1]]).toEqual([
      0,
      "#2  part/one.tex:3  match ‘a’ on ‘s2’, written at my.sty:4",
    ]);
    expect(stderr).toContain("--call");
  });

  it.each([
    ["4", "s4"],
    ["#3", "s3"],
    ["paper.tex:3", "s1"],
    ["one.tex:3", "s2"],
    ["my.sty:4", "s2"],
    ["/home/me/thesis/paper.tex:30", "s4"],
  ])("opens --call %s", async (choice, subject) => {
    expect(JSON.parse((await debug(["--call", choice, "--json"])).stdout).request.subject).toBe(subject);
  });

  it("names the other calls of a place", async () => {
    expect((await debug(["--call", "part/one.tex:3"])).stderr).toContain(
      "this is 2, and --call also takes 3",
    );
  });

  it("keeps their numbers in a part of the file", async () => {
    expect(
      JSON.parse((await debug(["--call", "4", "--json"], linesOf(CALLS.slice(2)))).stdout).request.subject,
    ).toBe("s4");
  });

  it("opens each call of a file that version 0.1.0 captured", async () => {
    const path = "test/fixtures/capture/v0.1.0.jsonl";
    const lines = readFileSync(join(ROOT, path), "utf8").trimEnd().split("\n");
    for (const { id, regex, subject } of lines.map((line) => JSON.parse(line))) {
      const { request } = JSON.parse(
        (await callCli(["debug", "--open", path, "--call", `${id}`, "--json"])).stdout,
      );
      expect([request.regex, request.subject]).toEqual([regex, subject]);
    }
    expect((await callCli(["verify", path])).stdout).toContain("4 of 4 cases conform");
  });

  it.each([
    [["--call", "my.sty:5"], undefined, "but at /texmf/my.sty:4"],
    [["--call", "5"], undefined, "there is no call 5: there are 4 calls"],
    [["--call", "paper.tex:29"], undefined, "but at paper.tex:30, paper.tex:3"],
    [["--call", "per.tex:3"], undefined, "there is no call at per.tex:3"],
    [["--call", "x"], undefined, "expected a number, or a place"],
    [["--json"], undefined, "choose one with --call"],
    [[], "", "is empty"],
    [[], `${linesOf(CALLS)}{"op":"match"}`, "calls.jsonl:5: regex"],
  ])("refuses %j", async (args, text, complaint) => {
    const { status, stderr } = await debug(args, text);
    expect([status, stderr]).toEqual([2, expect.stringContaining(complaint)]);
  });
});

it("gives the page source where that says the same, and else the tokens", () => {
  const plain = (fields) => pageCalls([{ number: 1, request: { op: "match", ...fields } }])[0].request;
  expect(plain({ regex: ["C:d", "O:+"], subject: ["O:a", "S: "] })).toMatchObject({
    regex: "\\d+",
    subject: { str: "a " },
  });
  expect(plain({ regex: ["L:_", "O:+"], subject: ["L:_"] })).toMatchObject({
    regex: { str: "_+" },
    subject: ["L:_"],
  });
  expect(plain({ regex: ["O:é", "L:_"], subject: [] }).regex).toEqual(["O:é", "L:_"]);
});

it("reads reports that the log has wrapped, in whatever pieces they come", () => {
  const entries = [];
  const reader = new LogReader(
    "<m>",
    (entry) => entries.push(entry),
    () => undefined,
  );
  for (const char of "12:30: no error\r\n<m>subject<m>\r\n<m>t 092,\r\n97,<m>\r\n<m>t B98<m>\r\n")
    reader.add(char);
  expect(entries).toEqual([{ tag: "subject", value: "", tokens: ["C:a", "L:b"] }]);
});

it("does not count calls as agreeing when the port lacks their release", () => {
  const replay = new Replay();
  const request = { op: "match", regex: "a", subject: "a", release: "2001-01-01" };
  replay.add({ seconds: 0, request, expect: { matched: true, messages: [] } });
  expect(summary(replay, { latex: "pdflatex", seconds: 1, errors: [], hints: [] })).toContain(
    'None is replayed: release: "2001-01-01"',
  );
});
