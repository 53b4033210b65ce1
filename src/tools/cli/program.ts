import { Command } from "commander";
import { description, version } from "../../../package.json";
import { isFunctionCommand, register as registerFunctions } from "./commands/functions";
import { register as registerDebug } from "./commands/debug";
import { register as registerDiff } from "./commands/diff";
import { register as registerLatex } from "./commands/latex";
import { register as registerNfa } from "./commands/nfa";
import { register as registerOracle } from "./commands/oracle";
import { register as registerPlayground } from "./commands/playground";
import { register as registerRecord } from "./commands/record";
import { register as registerRun } from "./commands/run";
import { register as registerVerify } from "./commands/verify";
import { addExamples } from "./help";

/** In the order of `--help`. Each declares its options, and loads its implementation only when it runs. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  registerFunctions,
  registerDebug,
  registerNfa,
  registerPlayground,
  registerRun,
  registerOracle,
  registerVerify,
  registerLatex,
  registerRecord,
  registerDiff,
];

/** Given the first argument, it may leave out the commands that will not run: declaring them takes time. */
export function createProgram(firstArgument?: string): Command {
  const program = new Command("l3regex")
    .description(description)
    .version(version)
    .exitOverride()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "l3regex:")) })
    .showHelpAfterError("Add --help for the usage and examples.");
  if (isFunctionCommand(firstArgument)) registerFunctions(program, firstArgument);
  else for (const register of COMMANDS) register(program);
  return addExamples(
    program,
    "l3regex replace-all at is 'That cat.'",
    String.raw`l3regex count '\c{emph}' --file paper.tex`,
    "l3regex replace-all --help",
  ).addHelpText("after", "\nThe exit status is 0, 1 if nothing matches, and 2 for an error.");
}
