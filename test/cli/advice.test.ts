import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { HINT_NAMES } from "../../src/index";
import { ROOT, runCli, shell, temporaryFolder } from "../support/cli";

const r = String.raw;

describe("docs/hints.md", () => {
  const page = readFileSync(join(ROOT, "docs/hints.md"), "utf8");
  const rows = [...page.matchAll(/^\| `([a-z-]+)`.*\| `(.*)` +\| +(?:`(.*)` +)?\|$/gm)].map((row) =>
    row.slice(1),
  );

  it("lists each hint", () => expect(rows.map(([name]) => name).sort()).toEqual([...HINT_NAMES].sort()));

  it.each(rows)("%s comes from %s", (name, command, rewrite) => {
    const { stderr } = shell(`l3regex ${command} --hints`);
    expect([stderr.match(/(?<=^hint: .*\[)[a-z-]+(?=\]$)/gm), /try: (.*)/.exec(stderr)?.[1]]).toEqual([
      [name],
      rewrite,
    ]);
  });
});

describe("hints", () => {
  const args = ["replace-all", "(a)", "$1", "a", "--json"];

  it("change neither the output nor the status, and stay out of a pipe", () => {
    const plain = runCli(args);
    expect(plain.stderr).toBe("");
    expect(runCli([...args, "--hints"])).toEqual({
      ...plain,
      stderr: expect.stringContaining("[dollar-submatch]"),
    });
  });

  it.skipIf(spawnSync("script", ["--version"]).status !== 0)(
    "are shown on a terminal, unless switched off",
    () => {
      const onTerminal = (flag) => shell(`script -qec "l3regex match a++ aa ${flag}" /dev/null`).stdout;
      expect(onTerminal("")).toContain("[possessive]");
      expect(onTerminal("--no-hints").trim()).toBe("false");
    },
  );
});

it.each([
  [["explain", "[a"], 2, /Missing right bracket/],
  [["explain", r`\regex_show:n {a}`, "--replace", "b"], 2, /its own replacement/],
  [["call", r`\regex_match:nnTF {a} {a}`, "b"], 1, /^$/],
  [["match", r`\regex_show:n {a}`, "a", "--hints"], 1, /l3regex call/],
  [["call", r`\regex_show:n {a}`, "b"], 2, /takes no subject/],
  [["match", "a", "a", "--regime-for", "pattern=expl3"], 2, /Allowed choices are regex/],
  [["match", "a", "a", "--regime-for", "regex=expl3", "--str"], 2, /a string has no regime/],
  [["check", ".", "--release", "soon"], 2, /^l3regex: release: .*\n$/],
  [["check", ".", "--encoding", "morse"], 2, /^l3regex: the encoding morse .*\n$/],
])("%j exits with %i", (args, status, stderr) => {
  expect(runCli(args)).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
});

it("explains a pasted call as JSON", () => {
  const { stdout } = runCli(["explain", r`\regex_replace_all:nnN {a~(} {\1} #1`, "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({
    explanations: [{ place: { text: "regex" } }, { place: { text: "replacement" } }],
    hints: [{ name: "tilde-space", place: { start: 1, end: 2 } }],
    messages: [{ name: "regex/missing-rparen", place: { text: "regex" } }],
  });
});

describe("check", () => {
  const code = "% Café\r\n\\ExplSyntaxOn \\regex_show:n { a++ }\r\n";
  const places = ({ stdout }) => stdout.match(/^.*?:\d+:\d+/gm);

  it("reads each TeX file of a folder once, in any common encoding", () => {
    const cwd = temporaryFolder({
      "a.sty": `\ufeff${code}`,
      "b/c.tex": Buffer.from(code, "latin1"),
      "b/d.cls": Buffer.from(code, "utf16le"),
      "e.txt": code,
      ".git/f.tex": code,
    });
    symlinkSync("..", join(cwd, "b/loop"));
    const result = runCli(["check", ".", "a.sty"], { cwd });
    expect([result.status, result.stderr, places(result)]).toEqual([
      1,
      "",
      ["a.sty:2:33", "b/c.tex:2:33", "b/d.cls:2:33"],
    ]);
  });

  it("names the files that it cannot read, and goes on", () => {
    const cwd = temporaryFolder({ "a.tex": Buffer.from([0xff, 0xfe, 0, 0]), "b.tex": code });
    const { status, stdout } = runCli(["check", "none.tex", ".", "--json"], { cwd });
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

  it("sees one byte in an accent of a Latin-1 file", () => {
    const cwd = temporaryFolder({ "a.tex": Buffer.from(r`\regex_show:n { [éè] }`, "latin1") });
    expect(runCli(["check", "a.tex"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  it("reads standard input, and leaves out what it is told to", () => {
    expect(places(runCli(["check", "-"], { input: code }))).toEqual(["standard input:2:33"]);
    expect(runCli(["check", "-", "--ignore", "possessive"], { input: code }).status).toBe(0);
  });
});
