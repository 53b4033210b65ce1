import { Option, type Command } from "commander";
import type { CaptureOptions } from "../../testing/capture/capture";
import { ENGINE_NAMES } from "../../tex/engine";
import { addExamples } from "../shared/help";
import { seconds } from "../shared/option-values";

export function register(program: Command): void {
  const command = program
    .command("capture")
    .summary("record a real document's regex calls, and replay them on the port")
    .description(
      "Run the installed LaTeX on a document, without changing its folder, and listen to l3regex. " +
        "Tells whether the port agrees, which calls raised messages, and which regexes cost the most time. " +
        "The exit status is 1 if the port differs, and 2 if LaTeX does not finish the document.",
    )
    .argument("<file>", "the document")
    .addOption(new Option("--engine <name>", "the TeX engine").choices(ENGINE_NAMES).default("pdftex"))
    .option("-o, --output <file>", "write the calls there, as a conformance file; - is standard output")
    .option("--pdf <file>", "keep what LaTeX typesets")
    .option("--timeout <seconds>", "how long LaTeX may take", seconds, 300)
    .action(async (file: string, options: CaptureOptions) => {
      const { capture } = await import("../../testing/capture/capture");
      process.exitCode = await capture(file, options);
    });
  addExamples(
    command,
    "l3regex capture paper.tex --output calls.jsonl",
    "l3regex debug --open calls.jsonl --call paper.tex:12",
    "l3regex debug --open calls.jsonl --html calls.html",
  );
}
