import { isFunctionCommand, register } from "./commands/functions";
import { runProgram } from "./program";

// Most of a short run is spent reading code, so a function of l3regex starts without the other commands.
const name = process.argv[2];
if (name?.startsWith("\\")) process.argv.splice(2, 0, "call");
if (isFunctionCommand(name)) runProgram((program) => register(program, name));
else void import("./all-commands");
