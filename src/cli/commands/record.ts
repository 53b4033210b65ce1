import { Option, type Command } from "commander";
import type { RecordOptions } from "../../testing/real-latex/record";
import { ExitStatus } from "../../io/exit";
import { addExamples } from "../shared/help";
import { addEncodingOption } from "../shared/request-options";
import { addLatexOptions } from "./latex";

export function register(program: Command): void {
  const command = program
    .command("record")
    .summary("add the installed LaTeX's answers to a file of requests")
    .description(
      "Turn requests, one a line, into conformance cases: add LaTeX's response as `expect`, and its release. " +
        "A request that gets no answer is reported and copied as it is, and the exit status is then 1.",
    )
    .argument("[file]", "the requests; - is standard input", "-")
    .option("-o, --output <file>", "write the cases there, not to standard output")
    .addOption(new Option("-i, --in-place", "write them back to the file").conflicts("output"))
    .option("--refresh", "also record the requests that have `expect` already");
  addEncodingOption(addLatexOptions(command)).action(async (file: string, options: RecordOptions) => {
    const { record } = await import("../../testing/real-latex/record");
    process.exitCode = (await record(file, options)) ? ExitStatus.success : ExitStatus.negative;
  });
  addExamples(
    command,
    "l3regex record requests.jsonl > suite.jsonl",
    "l3regex record --in-place suite.jsonl",
  );
}
