import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { callCli, runCli, temporaryFolder } from "../support/cli";

const r = String.raw;
const code = "% Café\r\n\\ExplSyntaxOn \\regex_show:n { a++ }\r\n";
const places = ({ stdout }) => stdout.match(/^.*?:\d+:\d+/gm);

it("reads each TeX file of a folder once, in any common encoding", async () => {
  const cwd = temporaryFolder({
    "a.sty": `\ufeff${code}`,
    "b/c.tex": Buffer.from(code, "latin1"),
    "b/d.cls": Buffer.from(code, "utf16le"),
    "e.txt": code,
    ".git/f.tex": code,
  });
  symlinkSync("..", join(cwd, "b/loop"));
  const result = await callCli(["check", ".", "a.sty"], { cwd });
  expect([result.status, result.stderr, places(result)]).toEqual([
    1,
    "",
    ["a.sty:2:33", "b/c.tex:2:33", "b/d.cls:2:33"],
  ]);
});

it("names the files that it cannot read, and goes on", async () => {
  const cwd = temporaryFolder({ "a.tex": Buffer.from([0xff, 0xfe, 0, 0]), "b.tex": code });
  const { status, stdout } = await callCli(["check", "none.tex", ".", "--json"], { cwd });
  expect([status, JSON.parse(stdout)]).toMatchObject([
    2,
    {
      findings: [{ file: "b.tex", name: "possessive", rewrite: "" }],
      failures: [
        "cannot read none.tex: no such file or directory",
        expect.stringMatching(/^a.tex is in UTF-32/),
      ],
    },
  ]);
});

it("sees one byte in an accent of a Latin-1 file", async () => {
  const cwd = temporaryFolder({ "a.tex": Buffer.from(r`\regex_show:n { [éè] }`, "latin1") });
  expect(await callCli(["check", "a.tex"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
});

it("reads standard input, and leaves out what it is told to", async () => {
  expect(places(await callCli(["check", "-"], { input: code }))).toEqual(["standard input:2:33"]);
  expect((await callCli(["check", "-", "--ignore", "possessive"], { input: code })).status).toBe(0);
});

it("fails on errors alone, if told to", async () => {
  const run = (input) => callCli(["check", "-", "--severity", "error"], { input });
  expect(await run(code)).toEqual({ status: 0, stdout: "", stderr: "" });
  const result = await run(r`${code}\regex_show:n { ( }`);
  expect([result.status, places(result)]).toEqual([1, ["standard input:3:17"]]);
});

it("prints the release that the files need, and the place that decides it", async () => {
  const cwd = temporaryFolder({ "a.sty": r`\regex_log:n {a}`, "b.sty": r` \regex_match:nVT`, "c.sty": code });
  const run = async (...args) => (await callCli(["check", "--oldest-release", ...args], { cwd })).stdout;
  expect(await run(".")).toBe("2023-08-29\nb.sty:1:2: ‘\\regex_match:nVT’ needs it\n");
  expect(JSON.parse(await run("a.sty", "--json"))).toMatchObject({
    release: "2021-05-07",
    file: "a.sty",
    line: 1,
  });
  expect(await run("c.sty")).toMatch(/^2014-11-25\n/);
});

it.each([
  [["--ignore", "posessive"], /no finding is named posessive. The nearest are possessive, /],
  [["--ignore", "range-backwards"], /The nearest are regex\/range-backwards, /],
  [["--fix"], /--fix cannot change standard input/],
  [["--fix", "--diff"], /cannot be used with/],
  [["--severity", "fatal"], /Allowed choices are error, warning/],
])("refuses %j", async (args, message) => {
  const result = await callCli(["check", "-", ...args], { input: code });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

it("keeps no tokens of a table, in a small heap", () => {
  const table = "12 & \\num{3.4} & abc \\\\\n".repeat(30_000);
  const cwd = temporaryFolder({ "a.tex": `\\documentclass{article}\\resizebox{${table}}\n${code}` });
  const result = runCli(["check", "a.tex"], { cwd, env: { NODE_OPTIONS: "--max-old-space-size=40" } });
  expect([result.status, places(result)]).toEqual([1, ["a.tex:30003:33"]]);
});
