import type { Command } from "commander";
import { ENGINE_NAMES } from "../../tex/engine";
import type { DiffOptions } from "../../testing/fuzz/diff";
import { ExitStatus } from "../../io/exit";
import { addExamples } from "../shared/help";
import { integerBetween, listOf, oneOf } from "../shared/option-values";
import { addLatexOptions } from "./latex";
import { addFeatureOptions } from "./verify";

const MAX_INTEGER = 2 ** 31 - 1;
const MAX_JOBS = 64;

export function register(program: Command): void {
  const positive = integerBetween(1, MAX_INTEGER);
  const command = program
    .command("diff")
    .summary("compare this port with LaTeX, or with another program, on random requests")
    .description(
      "Generate requests, and compare this port's answers with those of the installed LaTeX, or of a program " +
        "that speaks the protocol. Each disagreement is shrunk, and saved as a conformance case and a .tex file. " +
        "The exit status is 0 if all agree, and 1 otherwise.",
    )
    .option("--count <number>", "how many requests", positive, 1000)
    .option("--seed <number>", "repeats an earlier run (random unless given)", integerBetween(0, MAX_INTEGER))
    .option("--against <command>", "the shell line that starts the program to check, in the place of LaTeX")
    .option("--engine <names>", `only these of ${ENGINE_NAMES.join(", ")}`, listOf(oneOf(ENGINE_NAMES)))
    .option("--op <names>", "only these ops", listOf(String))
    .option("--release <date>", "the release that the requests name (for LaTeX, its own)")
    .option("--calls", "also compare the macros that each function enters")
    .option("--variables", "also compare l3regex's integers and booleans as each function runs")
    .option("--ignore-messages", "leave messages out of the comparison")
    .option("--ignore-message-texts", "compare only the kinds and names of messages")
    .option("--max-findings <number>", "stop after so many disagreements", positive, 10)
    .option(
      "-j, --jobs <number>",
      "how many copies of each engine, or of the program, run at once",
      integerBetween(1, MAX_JOBS),
      1,
    )
    .option("-o, --output <folder>", "where to save them", "l3regex-diff");
  addLatexOptions(addFeatureOptions(command)).action(async (options: DiffOptions) => {
    const { diff } = await import("../../testing/fuzz/diff");
    process.exitCode = (await diff(options)) ? ExitStatus.success : ExitStatus.negative;
  });
  addExamples(
    command,
    "l3regex diff --count 10000 --seed 1",
    "l3regex diff --against 'python3 adapter.py' --op match,count --ignore-messages",
  );
}
