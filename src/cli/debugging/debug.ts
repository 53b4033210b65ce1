import { ExitStatus } from "../../io/exit";
import { writePaced } from "../../io/write";
import { writePage } from "./html";
import { openInput, type DebugOptions } from "./input";
import { runStepper } from "../../debugger/terminal/prompt";
import { truncationLines } from "../../debugger/terminal/result";

/** Gives the exit status, which says nothing of the match: a failure is as good a thing to look at. */
export async function debug(words: readonly string[], options: DebugOptions): Promise<number> {
  const { recording, event, maxEvents = options.maxEvents } = await openInput(words, options);
  if (!options.json && options.html === undefined) return runStepper(recording, { event });
  for (const line of truncationLines(recording)) process.stderr.write(`l3regex: ${line}\n`);
  if (options.html === undefined) await writePaced(process.stdout, `${JSON.stringify(recording)}\n`);
  else await writePage(options.html, { request: recording.request, event, maxEvents });
  return ExitStatus.success;
}
