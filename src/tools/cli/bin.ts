#!/usr/bin/env node
import { exitWithError } from "./exit";
import { createProgram } from "./program";

// This also gets the errors of the standard streams.
process.on("uncaughtException", exitWithError);

createProgram(process.argv[2]).parseAsync().catch(exitWithError);
