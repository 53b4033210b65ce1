// Prints each file that `l3regex/engine` loads and should not, by a name that only the unwanted parts have.
/* global require */
/* eslint-disable @typescript-eslint/no-require-imports */
const assert = require("node:assert");
const { readFileSync } = require("node:fs");
const { stdout } = require("node:process");

const UNWANTED = [
  /\bZodError\b/,
  /\bfunction runDocument\(/,
  /\bfunction openRecording\(/,
  /require\(.immer.\)/,
];
const loaded = () => Object.keys(require.cache).filter((file) => file.includes("node_modules"));
const has = (pattern) => (file) => pattern.test(readFileSync(file, "utf8"));

const { L3Regex } = require("l3regex/engine");
stdout.write(UNWANTED.flatMap((pattern) => loaded().filter(has(pattern))).join("\n"));

assert.equal(require("l3regex").L3Regex, L3Regex);
for (const pattern of UNWANTED) assert(loaded().some(has(pattern)), `the whole package has no ${pattern}`);
