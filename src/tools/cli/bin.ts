#!/usr/bin/env node
import { exitOnStreamError, exitWithError } from "./exit";
import { createProgram } from "./program";

process.stdout.on("error", exitOnStreamError);
process.stderr.on("error", exitOnStreamError);
process.on("uncaughtException", exitWithError);

createProgram().parseAsync().catch(exitWithError);
