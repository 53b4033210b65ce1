import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createRequire } from "node:module";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const NODE_ARGS = ["--import", TSX, join(ROOT, "src/cli/bin.ts")];

export function shellQuote(word) {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The shell line that runs the command from source, in any folder. */
export const CLI_COMMAND = [process.execPath, ...NODE_ARGS].map(shellQuote).join(" ");

/** Runs the command from source to its end. `options` are those of `spawnSync`: `input`, `cwd`, `env`. */
export function runCli(args, options = {}) {
  const settings = { cwd: ROOT, input: "", timeout: 110_000, maxBuffer: 2 ** 28, ...options };
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [...NODE_ARGS, ...args], settings);
  if (error && error.code !== "EPIPE") throw error;
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** Starts the command from source, for a test that talks to it. It is ended with the test. */
export function startCli(args, options = {}) {
  const child = spawn(process.execPath, [...NODE_ARGS, ...args], { cwd: ROOT, ...options });
  onTestFinished(() => void child.kill());
  return child;
}

/** A folder with these files, by name, that is removed when the test ends. */
export function temporaryFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "l3regex-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
