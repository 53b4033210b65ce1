#!/usr/bin/env node
// The installed command. Compiling a bundle takes longer than a short run, so the build saves V8's bytecode beside it.
// V8 passes over bytecode of another version, and compiles as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const bundle = ["oracle", "capture"].includes(process.argv[2]) ? "oracle-and-capture" : "main";
const [filename, bytecode] = [".cjs", ".bytecode"].map((extension) => join(__dirname, bundle + extension));
const isSaving = process.env.L3REGEX_SAVE_BYTECODE !== undefined;

const code = `(function (require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
const cachedData = !isSaving && existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const script = new Script(code, { filename: `${bundle}.cjs`, cachedData });
// By then it also has the functions that the run has called.
if (isSaving) process.on("exit", () => writeFileSync(bytecode, script.createCachedData()));
script.runInThisContext()(require, filename, __dirname);
