import { CommanderError } from "commander";
import { debuglog } from "node:util";
import { Derailment, UsageError } from "../tex/errors";
import { notify } from "./write";

/** As grep's. A command sets `process.exitCode` to one of these, or throws. */
export const ExitStatus = { success: 0, negative: 1, error: 2 } as const;

function describe(error: unknown): string {
  if (error instanceof Derailment) return `LaTeX breaks down here: ${error.message}`;
  if (!(error instanceof Error)) return `internal error: ${String(error)}`;
  return error instanceof UsageError || "syscall" in error
    ? error.message
    : `internal error: ${error.message}`;
}

/** Prints a message of one line, and gives the exit status. `NODE_DEBUG=l3regex` adds the stack trace. */
export function reportError(error: unknown): number {
  // Commander has printed its help, version or complaint already.
  if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.success : ExitStatus.error;
  notify(describe(error));
  debuglog("l3regex")("%O", error);
  return ExitStatus.error;
}

export function exitWithError(error: unknown): void {
  // A reader that has seen enough, as `head` does, is no error.
  if (error instanceof Error && "code" in error && error.code === "EPIPE") process.exit();
  // If the message cannot be written either, the status must do.
  process
    .removeAllListeners("uncaughtException")
    .on("uncaughtException", () => process.exit(ExitStatus.error));
  process.exitCode = reportError(error);
  // Writes to a pipe may be pending, and exiting at once would drop them.
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}
