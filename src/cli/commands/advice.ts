// The commands that read regexes as people write them: `call`, `explain` and `check`.
import { Option, type Command } from "commander";
import { REGIMES } from "../../tex/catcodes";
import { ENGINE_NAMES } from "../../tex/engine";
import type { CheckCommandOptions } from "../advising/check";
import type { ExplainOptions } from "../advising/explain";
import type { CallOptions } from "../call-function";
import { addExamples } from "../help";
import { listOf } from "../option-values";
import { addRequestOptions } from "../request-options";
import { addCallOptions } from "./functions";

const GROUP = "Finding mistakes:";

function registerCall(program: Command): void {
  const command = program
    .command("call")
    .description("run a call that is pasted from expl3 code")
    .helpGroup("Functions of l3regex:")
    .argument("<code>", "the call, after any that set its variables")
    .argument("[subject]", "TeX source from the document, if the code does not hold it");
  addCallOptions(command, true).action(
    async (code: string, subject: string | undefined, options: CallOptions) => {
      const { callCommand } = await import("../advising/call");
      process.exitCode = await callCommand(code, subject, options);
    },
  );
  addExamples(
    command,
    String.raw`l3regex call '\regex_replace_all:nnN { (\w) (\d) } { \1 _ \2 } \l_tmpa_tl' 'a1 and b2'`,
    String.raw`l3regex call '\regex_count:nnN { \  } { a~b~c } \l_tmpa_int'`,
  );
}

function registerExplain(program: Command): void {
  const command = program
    .command("explain")
    .description("say in plain words what each piece of a regex means")
    .helpGroup(GROUP)
    .argument("<regex>", "in l3regex's syntax, or a whole call from expl3 code")
    .option("--replace <text>", "explain this replacement too")
    .option("--subject <text>", "for the hints that depend on one")
    .option("--no-hints", "leave the hints out")
    .option("--json", "print the trees, the hints and LaTeX's messages, each with its place");
  addRequestOptions(command).action(async (regex: string, options: ExplainOptions) => {
    const { explainCommand } = await import("../advising/explain");
    process.exitCode = explainCommand(regex, options);
  });
  addExamples(
    command,
    String.raw`l3regex explain '(\w+)=(\d+)' --replace '\c{set\1}{\2}'`,
    String.raw`l3regex explain '\regex_match:nnTF { \d+ ~ pt } {#1}'`,
  );
}

function registerCheck(program: Command): void {
  const command = program
    .command("check")
    .description("find the faults of the regexes and replacements in TeX files")
    .helpGroup(GROUP)
    .argument("<paths...>", "files, folders of .tex, .sty, .cls and .dtx files, or - for standard input")
    .addOption(new Option("--engine <name>", "the only one that the files run under").choices(ENGINE_NAMES))
    .addOption(new Option("--regime <name>", "the catcodes at the start of each file").choices(REGIMES))
    .option("--release <date>", "behave as the l3kernel of this date, as in 2023-01-16")
    .option("--ignore <names>", "leave out the findings of these names (repeatable)", listOf(String))
    .option("--encoding <name>", "of the files that are not UTF-8 or UTF-16, as in shift_jis")
    .option("--json", "print the findings as JSON")
    .action(async (paths: string[], options: CheckCommandOptions) => {
      const { checkCommand } = await import("../advising/check");
      process.exitCode = await checkCommand(paths, options);
    });
  addExamples(command, "l3regex check mypackage.sty", "l3regex check . --engine luatex --json").addHelpText(
    "after",
    "\nThe comment % l3regex-ignore NAME silences a finding on its line, or on the next if it stands alone." +
      "\nThe exit status is 0 if all is clean, 1 for findings, and 2 if a file cannot be read.",
  );
}

export function register(program: Command): void {
  registerCall(program);
  registerExplain(program);
  registerCheck(program);
}
