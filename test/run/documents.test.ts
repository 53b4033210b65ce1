import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runDocument } from "../../src/api/run";
import { comparableOutput } from "../../src/tools/run/logs";

const FOLDER = new URL("../fixtures/run/", import.meta.url);
const read = (file) => readFileSync(new URL(file, FOLDER), "utf8");
const names = readdirSync(FOLDER).flatMap((file) => /^(.*)\.tex$/.exec(file)?.[1] ?? []);

// scripts/record-documents.ts makes the recordings.
describe("a document prints what pdfLaTeX printed", () => {
  test.each(names)("%s", (jobName) => {
    const { release, terminal, log } = JSON.parse(read(`${jobName}.json`));
    const result = runDocument(read(`${jobName}.tex`), { release, jobName, timeLimit: 60 });
    expect(terminal.length).toBeGreaterThan(0);
    expect(comparableOutput(result.terminal, true)).toEqual(terminal);
    expect(comparableOutput(result.log, true)).toEqual(log);
    expect(result.status).toBe(terminal.some((line) => line.startsWith("! ")) ? "error" : "success");
  });
});
