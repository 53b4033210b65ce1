import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { inject, onTestFinished } from "vitest";
import { createProgram, runProgram } from "../../src/cli/program";
import { reportError } from "../../src/io/exit";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The command, as build.ts has bundled it for this run. */
const BIN = join(inject("built"), "l3regex");

export function shellQuote(word) {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The shell line that runs the command, in any folder. */
export const CLI_COMMAND = [process.execPath, BIN].map(shellQuote).join(" ");

function finished(program, args, options) {
  const settings = { cwd: ROOT, input: "", timeout: 110_000, maxBuffer: 2 ** 28, ...options };
  const { status, stdout, stderr, error } = spawnSync(program, args, settings);
  if (error && error.code !== "EPIPE") throw error;
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** Runs the command as a process, to its end. `options` are those of `spawnSync`: `input`, `cwd`, `env`. */
export function runCli(args, options) {
  return finished(process.execPath, [BIN, ...args], options);
}

/** Runs a script with the command on its path. */
export function shell(script, { env, ...options } = {}) {
  const PATH = dirname(BIN) + delimiter + process.env.PATH;
  return finished("sh", ["-c", script], { env: { PATH, ...env }, ...options });
}

/** Starts the command, for a test that talks to it. It is ended with the test. */
export function startCli(args, options = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd: ROOT, ...options });
  onTestFinished(() => void child.kill());
  return child;
}

/** Commander forgets the options of one call before the next. */
const program = createProgram();

/** As `runCli`, but in this process, which is much faster. One call at a time. */
export async function callCli(args, { input = "", cwd = ROOT, joinsStreams = false } = {}) {
  const written = { stdout: [], stderr: [] };
  const sink = (chunks) => new Writable({ write: (chunk, _, done) => void (chunks.push(chunk), done()) });
  const streams = {
    stdin: Readable.from([Buffer.from(input)], { objectMode: false }),
    stdout: sink(written.stdout),
    stderr: sink(joinsStreams ? written.stdout : written.stderr),
  };
  const originals = Object.keys(streams).map((name) => [
    name,
    Object.getOwnPropertyDescriptor(process, name),
  ]);
  for (const [name, value] of Object.entries(streams))
    Object.defineProperty(process, name, { value, configurable: true });
  process.chdir(cwd);
  try {
    const status = await runProgram(args, program).then(() => process.exitCode ?? 0, reportError);
    const [stdout, stderr] = Object.values(written).map((chunks) => Buffer.concat(chunks).toString());
    return { status, stdout, stderr };
  } finally {
    process.exitCode = undefined;
    process.chdir(ROOT);
    Object.defineProperties(process, Object.fromEntries(originals));
  }
}

/** As the shell splits them. */
export function wordsOf(line) {
  return shell(`printf '\\0%s' ${line}`).stdout.split("\0").slice(1);
}

const WORDS = String.raw`(?:[\w@=,./+ -]|'[^']*')*`;
const SIMPLE_LINE = new RegExp(String.raw`^(?:((?:echo|printf) ${WORDS})\| )?l3regex (${WORDS})$`);

/** Runs a shell line with both streams as one. If it only calls the command, that runs in this process. */
export async function runLine(line, cwd) {
  const [, source = "true", words] = SIMPLE_LINE.exec(line) ?? [];
  if (words === undefined || words.includes("--against")) return shell(`exec 2>&1\n${line}`, { cwd });
  return callCli(wordsOf(words), { input: shell(source).stdout, cwd, joinsStreams: true });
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
