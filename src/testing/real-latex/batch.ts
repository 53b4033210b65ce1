import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { cannotStart, LatexUnavailable, texEnvironment } from "./installation";

const TIME_LIMIT_MS = 300_000;

/** Runs our own `code`, one character for each byte, to its end. Returns what TeX printed, in the same form. */
export async function runBatch(
  [command, ...args]: readonly string[],
  folder: string,
  code: string,
  purpose: string,
): Promise<string> {
  await writeFile(join(folder, "batch.tex"), code, "latin1");
  const options = { cwd: folder, env: texEnvironment(command), encoding: "latin1", timeout: TIME_LIMIT_MS };
  const flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"];
  try {
    return String((await promisify(execFile)(command, [...flags, ...args, "./batch.tex"], options)).stdout);
  } catch (error) {
    const failure = error as NodeJS.ErrnoException & { stdout: string; signal: string | null };
    if (typeof failure.code === "string") throw cannotStart(command, failure);
    const cause =
      /\.lua:\d+: (.*[^:\s])/.exec(failure.stdout)?.[1] ??
      /^!+ (.*\S(?:\n.*\S)?)/m.exec(failure.stdout)?.[1].replace("\n", " ") ??
      failure.signal ??
      failure.stdout.trim().split("\n").at(-1);
    throw new LatexUnavailable(`${command} fails to ${purpose}: ${cause}`);
  }
}
