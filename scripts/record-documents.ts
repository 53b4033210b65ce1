// Runs the installed pdfLaTeX on the documents in test/fixtures/run, and records what it prints for each.
// Usage: npm run record-documents -- [NAME...], as in questions/iso-date. Without a name it records them all.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { comparableOutput } from "../src/testing/documents/logs";
import { runLatex } from "../src/testing/documents/real-latex";

/** The list of fonts at the end, which TeX breaks across lines. */
const FONT_FILES = /<\n?\/[^ ]*(?=\nOutput written)/;
const FOLDER = new URL("../test/fixtures/run/", import.meta.url);

const all = readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).flatMap(
  (file) => /^(.*)\.tex$/.exec(file)?.[1] ?? [],
);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const { release, terminal, log } = await runLatex(readFileSync(new URL(`${name}.tex`, FOLDER), "utf8"), {
    jobName: basename(name),
  });
  const recording = {
    release,
    terminal: comparableOutput(terminal.replace(FONT_FILES, ""), true),
    log: comparableOutput(log, true),
  };
  writeFileSync(new URL(`${name}.json`, FOLDER), `${JSON.stringify(recording, undefined, 2)}\n`);
  console.log(`${name}: ${recording.log.length} lines from l3kernel ${release}`);
}
