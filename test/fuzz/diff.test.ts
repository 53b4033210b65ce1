import { readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { admission } from "../../src/testing/fuzz/selection";
import { hasLatex } from "../latex/installed";
import { CLI_COMMAND, ROOT, callCli, shell, shellQuote, temporaryFolder } from "../support/cli";

const REAL_PORT = `${CLI_COMMAND} oracle`;

/** The shell line that runs a copy of the command in which a range lacks its last character. */
function plantFault() {
  const built = inject("built");
  const [right, wrong] = ["r.currChar.value <= max", "r.currChar.value < max"];
  const scripts = readdirSync(built).filter((name) => name.endsWith(".js"));
  const sources = scripts.map((name) => [name, readFileSync(join(built, name), "utf8")]);
  expect(sources.join()).toContain(right);
  const copy = temporaryFolder(
    Object.fromEntries(sources.map(([name, text]) => [name, text.replace(right, wrong)])),
  );
  for (const name of ["node_modules", "package.json"]) symlinkSync(join(ROOT, name), join(copy, name));
  return [process.execPath, join(copy, "l3regex.js")].map(shellQuote).join(" ");
}

/** Runs `diff` up to its first finding, in this process or by a shell line, and returns the saved case. */
async function firstFinding(args, command) {
  const folder = temporaryFolder();
  const all = ["diff", "--seed", "1", "--max-findings", "1", "--output", folder, ...args];
  const run = command ? shell([command, ...all.map(shellQuote)].join(" ")) : await callCli(all);
  expect(run.status, run.stderr).toBe(1);
  const [caseFile, texFile] = readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
  expect(run.stdout).toContain(`saved as ${caseFile} and ${texFile}`);
  expect(readFileSync(texFile, "utf8")).toContain("\\begin{document}");
  return { caseFile, saved: JSON.parse(readFileSync(caseFile, "utf8")) };
}

function expectFewTokens({ regex, subject, ...rest }) {
  expect((regex.str ?? regex).length).toBeLessThanOrEqual(6);
  expect((subject.str ?? subject).length).toBe(1);
  for (const field of ["cases", "replacement", "catcodes", "tl", "regexes"])
    expect(rest).not.toHaveProperty(field);
}

describe("a fault planted in a copy of the port", () => {
  it("is found by comparing the copy with the real port, and shrunk to a few tokens", async () => {
    const faultyCopy = plantFault();
    const { caseFile, saved } = await firstFinding(["--count", "100", "--against", `${faultyCopy} oracle`]);
    expectFewTokens(saved);
    expect((await callCli(["verify", caseFile])).status).toBe(0);
    expect((await callCli(["verify", caseFile, "--against", `${faultyCopy} oracle`])).status).toBe(1);
  });

  it.skipIf(!hasLatex)("is found by the copy's own comparison with LaTeX", async () => {
    const { caseFile, saved } = await firstFinding(
      ["--engine", "pdftex", "--op", "count,split"],
      plantFault(),
    );
    expectFewTokens(saved);
    expect((await callCli(["verify", caseFile])).status).toBe(0);
  });
});

describe("l3regex diff", () => {
  const diff = (...args) => callCli(["diff", "--seed", "1", ...args], { cwd: temporaryFolder() });
  const answering = (response) => `while read -r line; do echo '${JSON.stringify(response)}'; done`;

  it("finds nothing where there is nothing", async () => {
    expect(await diff("--count", "200", "--against", REAL_PORT)).toMatchObject({
      status: 0,
      stdout: "200 requests (seed 1; pdftex, xetex, luatex): 200 agree, 0 disagree, 0 unsupported.\n",
      stderr: "",
    });
  });

  it("shares the requests among --jobs copies of the program", async () => {
    const cwd = temporaryFolder();
    const { stdout } = await callCli(
      ["diff", "--count", "30", "--jobs", "3", "--against", `tee seen-$$ | ${REAL_PORT}`],
      { cwd },
    );
    expect(stdout).toContain("30 agree");
    const counts = readdirSync(cwd).map(
      (name) => readFileSync(join(cwd, name), "utf8").trim().split("\n").length,
    );
    expect(counts).toEqual([10, 10, 10]);
  });

  it("shows one cause once, and keeps to the ops, features and form that were named", async () => {
    const filters = ["--op", "replace_all", "--feature", "groups", "--skip-feature", "messages,breakdowns"];
    const { stdout } = await diff(
      ...filters,
      "--send",
      "tokens",
      "--count",
      "4",
      "--max-findings",
      "4",
      "--against",
      answering({}),
    );
    const shown = stdout.match(/^ {2}\{"op".*/gm).map((line) => JSON.parse(line));
    expect(shown).toMatchObject([{ op: "replace_all", regex: ["O:(", "O:)"], subject: [] }]);
    expect(stdout).toContain("\n  regex: ()\n");
    expect(stdout).toContain("Not shown: 3 more");
  });

  it("does not let a filter of features undo --calls", () => {
    const request = { op: "match", regex: "a", subject: "a", calls: true };
    expect(admission({ onlyFeatures: ["none"] })(request)).toEqual(request);
  });

  it("shrinks a crash as it does a wrong answer", async () => {
    const crashesOnStar = `while read -r line; do case "$line" in *'*'*) exit 3;; esac; echo '{"unsupported":""}'; done`;
    const { saved } = await firstFinding(["--count", "12", "--op", "show", "--against", crashesOnStar]);
    expect([...(saved.regex.str ?? saved.regex)]).toHaveLength(1);
  });

  it.each([
    [["--count", "5", "--against", answering({ unsupported: "" })], "nothing was compared"],
    [["--against", REAL_PORT, "--op", "mach"], 'there is no op "mach"'],
    [["--against", REAL_PORT, "--release", "1999-01-01"], "is not supported"],
    [["--against", "no-such-program-here"], "answers no request"],
  ])("refuses %j", async (args, complaint) => {
    expect(await diff(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(complaint) });
  });
});
