import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, expect, it } from "vitest";
import { callCli, runCli, startCli, temporaryFolder } from "../support/cli";
import { ENDLESS, hasLatex } from "./installed";

const COUNT = { op: "count", regex: "a", subject: "banana" };
const jsonLines = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
const parseLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("without TeX", () => {
  it.each(["latex", "record", "diff"])("%s says what to install", (command) => {
    const { status, stderr } = runCli([command], {
      input: jsonLines(COUNT),
      env: { PATH: temporaryFolder() },
    });
    expect(stderr).toMatch(/^l3regex: .*Install TeX Live.*apt-get install texlive-latex-base\n$/);
    expect(status).toBe(2);
  });
});

describe.skipIf(!hasLatex)("l3regex latex", () => {
  it("answers each line before the next comes, and removes its folder when it is ended", async () => {
    const folder = temporaryFolder();
    const texFolders = () => readdirSync(folder).filter((name) => name.startsWith("l3regex"));
    const child = startCli(["latex"], { env: { ...process.env, TMPDIR: folder } });
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const ask = async (line) => {
      child.stdin.write(line);
      return JSON.parse((await lines.next()).value);
    };
    expect(await ask("rubbish\n")).toHaveProperty("invalid");
    expect(await ask(jsonLines({ id: 1, ...COUNT }))).toEqual({ id: 1, count: 3, messages: [] });
    expect(texFolders()).toHaveLength(1);
    child.kill("SIGTERM");
    await once(child, "close");
    expect(texFolders()).toEqual([]);
  });
});

describe.skipIf(!hasLatex)("l3regex record", () => {
  const stale = { id: "old", ...COUNT, expect: { count: 0 } };

  it("adds answers and the release, and copies what has an answer or gets none", async () => {
    const invalid = { op: "count", regex: "{", subject: "" };
    const { status, stdout, stderr } = await callCli(["record"], {
      input: jsonLines({ id: "new", ...COUNT }, stale, invalid),
    });
    expect(parseLines(stdout)).toEqual([
      { id: "new", ...COUNT, release: expect.stringMatching(/^20\d\d-/), expect: { count: 3, messages: [] } },
      stale,
      invalid,
    ]);
    expect(stderr).toMatch(/:3: invalid: regex: .*\n1 recorded, 1 had an answer already, 1 not answered\n$/);
    expect(status).toBe(1);
  });

  it("records again in place, and verify accepts the file", async () => {
    const file = join(temporaryFolder({ "suite.jsonl": jsonLines(stale) }), "suite.jsonl");
    expect(await callCli(["record", "--refresh", "--in-place", file])).toMatchObject({
      status: 0,
      stdout: "",
    });
    expect(parseLines(readFileSync(file, "utf8"))[0].expect).toEqual({ count: 3, messages: [] });
    expect((await callCli(["verify", file])).status).toBe(0);
  });

  it("does not take a time-out for LaTeX's answer", async () => {
    const { status, stdout, stderr } = await callCli(["record", "--timeout", "0.2"], {
      input: jsonLines(ENDLESS),
    });
    expect({ status, cases: parseLines(stdout) }).toEqual({ status: 1, cases: [ENDLESS] });
    expect(stderr).toContain("--timeout");
  });
});
