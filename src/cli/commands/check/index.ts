import { Option, type Command } from "commander";
import { REGIMES } from "../../../tex/catcodes";
import { ENGINE_NAMES } from "../../../tex/engine";
import { addExamples } from "../../shared/help";
import { listOf } from "../../shared/option-values";
import type { CheckCommandOptions } from "./check";

export function register(program: Command): void {
  const command = program
    .command("check")
    .description("find the faults of the regexes and replacements in TeX files")
    .helpGroup("Finding mistakes:")
    .argument("<paths...>", "files, folders of .tex, .sty, .cls and .dtx files, or - for standard input")
    .addOption(new Option("--engine <name>", "the only one that the files run under").choices(ENGINE_NAMES))
    .addOption(new Option("--regime <name>", "the catcodes at the start of each file").choices(REGIMES))
    .option(
      "--release <date>",
      "behave as the l3kernel of this date, as in 2023-01-16: what is newer is an error",
    )
    .addOption(
      new Option(
        "--oldest-release",
        "print the date of l3kernel that the files need, and the place that decides it",
      ).conflicts(["fix", "diff"]),
    )
    .addOption(new Option("--fix", "make the rewrites that are certain").conflicts("diff"))
    .addOption(new Option("--diff", "print those rewrites as a patch, and change nothing").conflicts("json"))
    .addOption(new Option("--severity <level>", "the least that is reported").choices(["error", "warning"]))
    .option("--ignore <names>", "leave out the findings of these names (repeatable)", listOf(String))
    .option("--encoding <name>", "of the files that are not UTF-8 or UTF-16, as in shift_jis")
    .option("--json", "print the findings as JSON")
    .action(async (paths: string[], options: CheckCommandOptions) => {
      const { checkCommand } = await import("./check");
      process.exitCode = await checkCommand(paths, options);
    });
  addExamples(
    command,
    "l3regex check mypackage.sty",
    "l3regex check . --release 2023-01-16 --severity error",
    "l3regex check . --fix",
  ).addHelpText(
    "after",
    "\nThe comment % l3regex-ignore NAME silences a finding on its line, or on the next if it stands alone." +
      "\nThe exit status is 0 if all is clean, 1 for findings, and 2 if a file cannot be read or written.",
  );
}
