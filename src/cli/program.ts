import { Command } from "commander";
import { description, version } from "../../package.json";
import { COMMANDS } from "./commands";
import { addExamples } from "./shared/help";

export function createProgram(): Command {
  const program = new Command("l3regex")
    .description(description)
    .version(version)
    .exitOverride()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "l3regex:")) })
    .showHelpAfterError("Add --help for the usage and examples.");
  for (const register of COMMANDS) register(program);
  return addExamples(
    program,
    "l3regex replace-all at is 'That cat.'",
    String.raw`l3regex count '\c{emph}' --file paper.tex`,
    "l3regex replace-all --help",
  ).addHelpText("after", "\nThe exit status is 0, 1 if nothing matches, and 2 for an error.");
}

/** Runs the command that the arguments name. Pasted code, which starts with a backslash, needs no `call` before it. */
export async function runProgram(args: readonly string[], program: Command = createProgram()): Promise<void> {
  await program.parseAsync(args[0]?.startsWith("\\") ? ["call", ...args] : args, { from: "user" });
}
