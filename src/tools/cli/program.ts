import { Command } from "commander";
import { description, version } from "../../../package.json";
import { register as registerLatex } from "./commands/latex";
import { register as registerOracle } from "./commands/oracle";
import { register as registerVerify } from "./commands/verify";

/** In the order of `--help`. Each declares its options, and loads its implementation only when it runs. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  registerOracle,
  registerVerify,
  registerLatex,
];

export function createProgram(): Command {
  const program = new Command("l3regex")
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "l3regex:")) })
    .showHelpAfterError("Add --help for the usage and examples.");
  for (const register of COMMANDS) register(program);
  return program;
}
