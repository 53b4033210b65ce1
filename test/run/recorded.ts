import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { runDocument } from "../../src/api/run";
import { comparableOutput } from "../../src/testing/documents/logs";

/** One test for each document in a folder of test/fixtures/run. `npm run record-documents` makes the recordings. */
export function testRecordedDocuments(folderName) {
  const folder = new URL(`../fixtures/run/${folderName}/`, import.meta.url);
  const read = (file) => readFileSync(new URL(file, folder), "utf8");
  const names = readdirSync(folder).flatMap((file) => /^(.*)\.tex$/.exec(file)?.[1] ?? []);
  test.each(names)("%s prints what pdfLaTeX printed", (jobName) => {
    const { release, terminal, log } = JSON.parse(read(`${jobName}.json`));
    const result = runDocument(read(`${jobName}.tex`), { release, jobName, timeLimit: 60 });
    expect(terminal.length).toBeGreaterThan(0);
    expect(comparableOutput(result.terminal, true)).toEqual(terminal);
    expect(comparableOutput(result.log, true)).toEqual(log);
    expect(result.status).toBe(terminal.some((line) => line.startsWith("! ")) ? "error" : "success");
  });
}
