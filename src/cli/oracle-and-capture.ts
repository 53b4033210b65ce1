// The entry of the bundle for the two other commands whose start-up counts: see launch.ts.
import { register as registerCapture } from "./commands/capture";
import { register as registerOracle } from "./commands/oracle";
import { runProgram } from "./program";

runProgram(process.argv[2] === "oracle" ? registerOracle : registerCapture);
