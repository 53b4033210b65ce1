import { createInterface } from "node:readline";
import type { Recording } from "../recording/format";
import { harmless } from "../../advice/words";
import { UsageError } from "../../tex/errors";
import { ExitStatus } from "../../io/exit";
import { notify, writePaced } from "../../io/write";
import { complete } from "./commands";
import { Stepper, type StepperSettings } from "./stepper";

const PROMPT = "(l3regex) ";

/** A stored recording may hold anything, and none of it is to act on the terminal. */
function print(lines: readonly string[]): Promise<void> {
  return writePaced(process.stdout, lines.map((line) => `${harmless(line)}\n`).join(""));
}

/** Takes commands until `quit` or the end of the input. A bad one in a pipe makes the exit status an error. */
export async function runStepper(recording: Recording, settings: StepperSettings): Promise<number> {
  const stepper = new Stepper(recording, { ...settings, width: () => process.stdout.columns });
  const interactive = process.stdin.isTTY;
  await print(stepper.greeting());
  if (interactive) await print(stepper.execute("where"));
  if (process.stdin.readableEnded) {
    await print(["Standard input is used up, so no commands can be read.", ...stepper.execute("result")]);
    return ExitStatus.success;
  }
  const output = interactive ? process.stdout : undefined;
  const lines = createInterface({ input: process.stdin, output, prompt: PROMPT, completer: complete });
  let status: number = ExitStatus.success;
  let previous = "";
  lines.prompt();
  for await (const typed of lines) {
    const line = interactive && typed.trim() === "" ? previous : typed;
    previous = line;
    // So that the output of a script reads like a session.
    if (!interactive && line.trim() !== "") await print([PROMPT + line.trim()]);
    try {
      await print(stepper.execute(line));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      notify(harmless(error.message));
      if (!interactive) status = ExitStatus.error;
    }
    if (stepper.done) break;
    if (interactive) lines.prompt();
  }
  // Ctrl-C and Ctrl-D leave the cursor after the prompt.
  if (interactive && !stepper.done) await print([""]);
  lines.close();
  process.stdin.destroy();
  return status;
}
