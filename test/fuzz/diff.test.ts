import { cpSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { hasLatex } from "../latex/installed";
import { CLI_COMMAND, ROOT, runCli, shellQuote, temporaryFolder } from "../support/cli";

const REAL_PORT = `${CLI_COMMAND} oracle`;

/** The shell line that runs a copy of the project in which a range lacks its last character. */
function plantFault() {
  const copy = temporaryFolder();
  for (const name of ["src", "package.json"]) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  const file = join(copy, "src/l3regex/helpers/items.ts");
  const source = readFileSync(file, "utf8");
  const faulty = source.replace("r.currChar.value <= max", "r.currChar.value < max");
  expect(faulty).not.toBe(source);
  writeFileSync(file, faulty);
  return CLI_COMMAND.replace(join(ROOT, "src"), join(copy, "src"));
}

/** Runs `diff` up to its first finding, and returns the saved case. */
function firstFinding(command, ...args) {
  const folder = temporaryFolder();
  const options = ["--seed", "1", "--max-findings", "1", "--output", folder, ...args].map(shellQuote);
  const run = spawnSync(`${command} diff ${options.join(" ")}`, { shell: true, encoding: "utf8" });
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
  it("is found by comparing the copy with the real port, and shrunk to a few tokens", () => {
    const faultyCopy = plantFault();
    const { caseFile, saved } = firstFinding(CLI_COMMAND, "--against", `${faultyCopy} oracle`);
    expectFewTokens(saved);
    expect(runCli(["verify", caseFile]).status).toBe(0);
    expect(runCli(["verify", caseFile, "--against", `${faultyCopy} oracle`]).status).toBe(1);
  });

  it.skipIf(!hasLatex)("is found by the copy's own comparison with LaTeX", () => {
    const { caseFile, saved } = firstFinding(plantFault(), "--engine", "pdftex", "--op", "count,split");
    expectFewTokens(saved);
    expect(runCli(["verify", caseFile]).status).toBe(0);
  });
});

describe("l3regex diff", () => {
  const diff = (...args) => runCli(["diff", "--seed", "1", ...args], { cwd: temporaryFolder() });
  const answering = (response) => `while read -r line; do echo '${JSON.stringify(response)}'; done`;

  it("finds nothing where there is nothing", () => {
    expect(diff("--count", "300", "--against", REAL_PORT)).toMatchObject({
      status: 0,
      stdout: "300 requests (seed 1; pdftex, xetex, luatex): 300 agree, 0 disagree, 0 unsupported.\n",
      stderr: "",
    });
  });

  it("shares the requests among --jobs copies of the program", () => {
    const cwd = temporaryFolder();
    const { stdout } = runCli(
      ["diff", "--count", "30", "--jobs", "3", "--against", `tee seen-$$ | ${REAL_PORT}`],
      { cwd },
    );
    expect(stdout).toContain("30 agree");
    const counts = readdirSync(cwd).map(
      (name) => readFileSync(join(cwd, name), "utf8").trim().split("\n").length,
    );
    expect(counts).toEqual([10, 10, 10]);
  });

  it("shows one cause once, and keeps to the ops, features and form that were named", () => {
    const filters = ["--op", "replace_all", "--feature", "groups", "--skip-feature", "messages,breakdowns"];
    const { stdout } = diff(
      ...filters,
      "--send",
      "tokens",
      "--max-findings",
      "4",
      "--against",
      answering({}),
    );
    const shown = stdout.match(/^ {2}\{"op".*/gm).map((line) => JSON.parse(line));
    expect(shown).toMatchObject([{ op: "replace_all", regex: ["O:(", "O:)"], subject: [] }]);
    expect(stdout).toContain("Not shown: 3 more");
  });

  it("shrinks a crash as it does a wrong answer", () => {
    const crashesOnStar = `while read -r line; do case "$line" in *'*'*) exit 3;; esac; echo '{"unsupported":""}'; done`;
    const { saved } = firstFinding(CLI_COMMAND, "--op", "show", "--against", crashesOnStar);
    expect([...(saved.regex.str ?? saved.regex)]).toHaveLength(1);
  });

  it.each([
    [["--count", "5", "--against", answering({ unsupported: "" })], "nothing was compared"],
    [["--against", REAL_PORT, "--op", "mach"], 'there is no op "mach"'],
    [["--against", REAL_PORT, "--release", "1999-01-01"], "is not supported"],
    [["--against", "no-such-program-here"], "answers no request"],
  ])("refuses %j", (args, complaint) => {
    expect(diff(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(complaint) });
  });
});
