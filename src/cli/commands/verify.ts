import { Option, type Command } from "commander";
import type { VerifyOptions } from "../../testing/verify/verify";
import { ExitStatus } from "../../io/exit";
import { addExamples } from "../shared/help";
import { listOf, seconds } from "../shared/option-values";
import { addEncodingOption } from "../shared/request-options";

/** For `verify` and `diff`. docs/testing-your-implementation.md lists the features. */
export function addFeatureOptions(command: Command): Command {
  const names = listOf(String);
  return command
    .option("--feature <names>", "only cases with one of these features, such as lazy-quantifiers", names)
    .option("--skip-feature <names>", "leave out the cases with any of these", names)
    .option("--only-features <names>", "leave out the cases with any other feature", names)
    .addOption(
      new Option(
        "--send <form>",
        "tokens gives every text as a list, so that the program needs no tokenizer",
      ).choices(["given", "tokens"]),
    );
}

export function register(program: Command): void {
  const patterns = listOf(String);
  const command = program
    .command("verify")
    .summary("check this port or another program against conformance files")
    .description(
      "Check this port, or any program that speaks the protocol, against LaTeX's recorded answers. " +
        "The report names the feature to build next. " +
        "The exit status is 1 if a case fails or all are unsupported, and 0 otherwise.",
    )
    .argument("[files...]", "conformance files or folders; without any, the suite in this package")
    .option("--against <command>", "the shell line that starts the program to check")
    .option("--timeout <seconds>", "how long that program may take for a case (30 unless given)", seconds)
    .option("--id <patterns>", "only cases with these ids; * stands for any text", patterns)
    .option("--op <patterns>", "only these ops", patterns)
    .option("--engine <patterns>", "only cases for these engines", patterns)
    .option("--release <patterns>", "only cases for these releases", patterns)
    .option("--skip-id <patterns>", "leave out these ids", patterns)
    .option("--skip-op <patterns>", "leave out these ops", patterns);
  addFeatureOptions(command)
    .option("--ignore-messages", "leave messages out of the comparison")
    .option("--ignore-message-texts", "compare only the kinds and names of messages")
    .option("--known-failures <file>", "ids that may fail, one a line; reports those that now pass")
    .option("--write-known-failures <file>", "save the ids that fail in this run")
    .option("--all", "print every failure, not only the first few")
    .option("--strict", "also exit with 1 if a case is unsupported, or a known failure passes")
    .addOption(
      new Option("--format <name>", "of the report").choices(["text", "json", "junit"]).default("text"),
    )
    .addOption(new Option("--json", "the same as --format json").implies({ format: "json" }))
    .option("-o, --output <file>", "write the report there, and print the text one");
  addEncodingOption(command).action(async (files: string[], options: VerifyOptions) => {
    const { verify } = await import("../../testing/verify/verify");
    process.exitCode = (await verify(files, options)) ? ExitStatus.success : ExitStatus.negative;
  });
  addExamples(
    command,
    "l3regex verify",
    "l3regex verify --against 'python3 adapter.py' --op match,count --ignore-messages",
    "l3regex verify --against ./mine --send tokens --skip-feature messages,catcode-tests",
    "l3regex verify mine.jsonl --against 'l3regex latex' --format junit -o report.xml",
  );
}
