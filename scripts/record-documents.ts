// Runs the installed pdfLaTeX on the documents in test/fixtures/run, and records what it prints for each.
// Usage: npm run record-documents -- [NAME...]. Without a name it records them all.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { comparableOutput } from "../src/tools/run/logs";
import { runLatex } from "../src/tools/run/real-latex";

const FOLDER = new URL("../test/fixtures/run/", import.meta.url);

const all = readdirSync(FOLDER).flatMap((file) => /^(.*)\.tex$/.exec(file)?.[1] ?? []);
for (const jobName of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const { release, terminal, log } = await runLatex(readFileSync(new URL(`${jobName}.tex`, FOLDER), "utf8"), {
    jobName,
  });
  const recording = { release, terminal: comparableOutput(terminal, true), log: comparableOutput(log, true) };
  writeFileSync(new URL(`${jobName}.json`, FOLDER), `${JSON.stringify(recording, undefined, 2)}\n`);
  console.log(`${jobName}: ${recording.log.length} lines from l3kernel ${release}`);
}
