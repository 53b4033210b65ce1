// An oracle on the bundle of `answer` that scripts/check-package.sh makes.
import { stdin, stdout } from "node:process";
import { createInterface } from "node:readline";
import { answer } from "./answer.mjs";

for await (const line of createInterface({ input: stdin }))
  stdout.write(`${JSON.stringify(answer(JSON.parse(line)))}\n`);
