import { Option, type Command } from "commander";
import { ENGINE_NAMES } from "../../../tex/engine";
import { LIMITS } from "../../../tex/limits";
import type { RunCommandOptions } from "./run";
import { addExamples } from "../../shared/help";
import { seconds } from "../../shared/option-values";
import { addEncodingOption } from "../../shared/request-options";

export function register(program: Command): void {
  const command = program
    .command("run")
    .summary("run a small .tex file, and print what LaTeX would")
    .description(
      "Run a file of expl3 code on the miniature TeX, and print LaTeX's terminal output. What would be typeset " +
        "comes out as plain text. The exit status is 0, 1 after a LaTeX error, and 2 if the file cannot be run. " +
        "With --compare it is 0 if the two outputs agree, and 1 if not.",
    )
    .argument("<file>", "a .tex or .lvt file, or - for standard input")
    .option("--log", "print the .log file in place of the terminal output")
    .addOption(new Option("--tlg", "print the log as l3build normalises it").conflicts("log"))
    .option("--compare", "also run the installed LaTeX, and show where it differs")
    .option("--calls <file>", "save the searches of l3regex as requests, for debug --open")
    .addOption(new Option("--engine <name>", "the TeX engine, pdftex unless given").choices(ENGINE_NAMES))
    .option("--release <date>", "behave as the l3kernel of this date, as in 2023-01-16")
    .addOption(new Option("--limits <kind>", "none goes on where TeX runs out of room").choices(LIMITS))
    .option("--timeout <seconds>", "when a run counts as an endless loop, 5 unless given", seconds);
  addEncodingOption(command).action(async (file: string, options: RunCommandOptions) => {
    const { run } = await import("./run");
    process.exitCode = await run(file, options);
  });
  addExamples(
    command,
    "l3regex run question.tex",
    "l3regex run --compare question.tex",
    "l3regex run --calls calls.jsonl question.tex",
    "l3regex run --tlg --release 2026-06-18 m3regex001.lvt",
  );
}
