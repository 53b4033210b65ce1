import { once } from "node:events";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import type { Writable } from "node:stream";
import { fileError } from "./file-error";

/** Writes a file, a string as UTF-8, and the folders that lead to it. */
export async function writeText(path: string, text: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Prints a line on standard error, after the name of the command. */
export function notify(text: string): void {
  process.stderr.write(`l3regex: ${text}\n`);
}

/** Writes to a stream, and waits while its reader lags, so that output does not pile up in memory. */
export async function writePaced(stream: Writable, text: string): Promise<void> {
  if (!stream.write(text)) await once(stream, "drain");
}

/**
 * For a command whose status and files count for more than its output: it goes on when a reader such as `head` has
 * seen enough. Returns the function by which it must print.
 */
export function outliveReader(): (text: string) => Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
  return (text) => new Promise((resolve) => process.stdout.write(text, () => resolve()));
}
