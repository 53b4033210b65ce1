import { Command } from "commander";
import { description, version } from "../../package.json";
import { exitWithError } from "../io/exit";
import { addExamples } from "./help";

export function createProgram(registerCommands: (program: Command) => void): Command {
  const program = new Command("l3regex")
    .description(description)
    .version(version)
    .exitOverride()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "l3regex:")) })
    .showHelpAfterError("Add --help for the usage and examples.");
  registerCommands(program);
  return addExamples(
    program,
    "l3regex replace-all at is 'That cat.'",
    String.raw`l3regex count '\c{emph}' --file paper.tex`,
    "l3regex replace-all --help",
  ).addHelpText("after", "\nThe exit status is 0, 1 if nothing matches, and 2 for an error.");
}

export function runProgram(registerCommands: (program: Command) => void): void {
  // This also gets the errors of the standard streams.
  process.on("uncaughtException", exitWithError);
  createProgram(registerCommands).parseAsync().catch(exitWithError);
}
