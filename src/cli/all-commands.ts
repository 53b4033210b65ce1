// The entry of the bundle that has every command: see bin.ts.
import { registerAll } from "./commands";
import { runProgram } from "./program";

runProgram(registerAll);
