import { writeSync } from "node:fs";

const STANDARD_OUTPUT = 1;

/**
 * Prints all that a short command has to say. Setting up `process.stdout` would take a tenth of such a run,
 * so that is left to a pipe that is full, and to Windows, whose console does not take UTF-8.
 */
export function printOutput(text: string): void {
  const bytes = Buffer.from(text);
  let written = 0;
  try {
    if (process.platform !== "win32") written = writeSync(STANDARD_OUTPUT, bytes);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
  }
  if (written < bytes.length) process.stdout.write(bytes.subarray(written));
}
