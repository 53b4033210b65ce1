// The entry of the second bundle: see bin.ts.
import { registerAll } from "./commands";
import { runProgram } from "./program";

runProgram(registerAll);
