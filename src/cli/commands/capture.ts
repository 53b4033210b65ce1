import { InvalidArgumentError, Option, type Command } from "commander";
import type { CaptureOptions } from "../../testing/capture/capture";
import { engineNamed } from "../../testing/capture/engine-name";
import { ENGINE_NAMES, type EngineName } from "../../tex/engine";
import { addExamples } from "../shared/help";
import { seconds } from "../shared/option-values";

function engineOption(value: string): EngineName {
  const name = engineNamed(value);
  if (name === undefined) throw new InvalidArgumentError(`Allowed choices are ${ENGINE_NAMES.join(", ")}.`);
  return name;
}

export function register(program: Command): void {
  const command = program
    .command("capture")
    .summary("record a real document's regex calls, and replay them on the port")
    .description(
      "Run the installed LaTeX on a document, in a scratch copy of its project, and listen to l3regex. " +
        "Tells whether the port agrees, which calls raised messages, and which regexes cost the most time. " +
        "The exit status is 1 if the port differs, and 2 if LaTeX does not finish the document.",
    )
    .argument("<file>", "the document")
    .addOption(
      new Option("--engine <name>", "the TeX engine; by default that of a % !TeX program comment, or pdftex")
        .choices(ENGINE_NAMES)
        .argParser(engineOption),
    )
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
