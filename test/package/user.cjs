// What scripts/check-package.sh runs beside the installed package.
/* global require */
/* eslint-disable @typescript-eslint/no-require-imports */
const { L3Regex, answer } = require("l3regex");
const { stdout } = require("node:process");

const { count } = answer({ op: "count", regex: "a", subject: "banana" });
stdout.write(`${new L3Regex().replaceAll("at", "is", "That cat.")} ${count}\n`);
