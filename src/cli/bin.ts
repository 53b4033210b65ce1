#!/usr/bin/env node
import { exitWithError } from "../io/exit";
import { runProgram } from "./program";

// This also gets the errors of the standard streams.
process.on("uncaughtException", exitWithError);
runProgram(process.argv.slice(2)).catch(exitWithError);
