import { Option, type Command } from "commander";
import { DEFAULT_MAX_EVENTS, HIGHEST_MAX_EVENTS } from "../../../debugger/recording/caps";
import type { DebugOptions } from "./input";
import { LATEX_FUNCTIONS } from "../../../protocol/latex-functions";
import { addExamples } from "../../shared/help";
import { integerBetween, oneOf, repeated } from "../../shared/option-values";
import { addRequestOptions, addSubjectOptions } from "../../shared/request-options";

/** The name of a command, or of an op of the protocol. */
function opName(text: string): string {
  const names = Object.keys(LATEX_FUNCTIONS).map((op) => op.replaceAll("_", "-"));
  return oneOf(names)(text.replaceAll("_", "-")).replaceAll("-", "_");
}

export function register(program: Command): void {
  const command = program
    .command("debug")
    .description("step through compiling, building, matching and replacing")
    .helpGroup("Looking inside:")
    .argument("[regex]", "in l3regex's syntax, or a whole call in expl3; left out with -e or --open")
    .argument("[subject]", "TeX source")
    .option("--replace <text>", "replace the matches with this")
    .option(
      "--op <name>",
      "the function, as in match or split: extract-all or replace-all unless given",
      opName,
    )
    .option("-e, --regex <regex>", "of a case (repeatable)", repeated)
    .option("-r, --replacement <text>", "one for each case, in order", repeated)
    .option("--open <file-or-link>", "a recording, a request, a file of calls, or a link from the page")
    .option(
      "--call <n-or-place>",
      "which of a file's calls, or of the searches of pasted code: its number, or FILE:LINE",
    )
    .addOption(new Option("--json", "print the recording").conflicts("html"))
    .option("--html <file>", "write the debugger as one page for a browser")
    .option(
      "--source <file>",
      "your l3regex.dtx or expl3-code.tex, for list (the installed one unless given) or for the page",
    )
    .option("--no-hints", "open the stepper without hints")
    .option(
      "--max-events <n>",
      `stop recording there, at ${DEFAULT_MAX_EVENTS} unless given`,
      integerBetween(1, HIGHEST_MAX_EVENTS),
    );
  addRequestOptions(addSubjectOptions(command)).action(async () => {
    const { debug } = await import("./debug");
    process.exitCode = await debug(command.args, command.opts<DebugOptions>());
  });
  addExamples(
    command,
    String.raw`l3regex debug '(\w+)=(\d+)' 'width=12'`,
    String.raw`printf 'break position 3\ncontinue\nthreads\n' | l3regex debug 'a+b' aab`,
    String.raw`l3regex debug '\w+' 'That cat.' --replace '\c{emph}{\0}' --html debug.html`,
    String.raw`printf 'break store_state\ncontinue\nbt\nlist\n' | l3regex debug 'a+b' aab`,
    "l3regex debug --open calls.jsonl --call paper.tex:12",
  );
}
