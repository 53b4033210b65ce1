// npm run bench [-- oracle | speed | no-tex | size | command]: without an argument, all but no-tex.
import { cpus } from "node:os";
import { benchOracle, benchStart } from "./command";
import { benchSize, runSizeTask } from "./size";
import { benchSpeed } from "./speed";

const PARTS = new Map<string, () => void>([
  ["oracle", benchOracle],
  ["speed", () => benchSpeed(true)],
  ["no-tex", () => benchSpeed(false)],
  ["size", benchSize],
  ["command", benchStart],
]);

const args = process.argv.slice(2);
if (args[0] === "size-task") runSizeTask(args[1], Number(args[2]));
else {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  // A process starts with the peak memory of its parent, so the sizes come first.
  for (const name of args.length > 0 ? args : ["size", "command", "oracle", "speed"]) {
    const part = PARTS.get(name);
    if (part === undefined) throw new Error(`no part "${name}": choose from ${[...PARTS.keys()].join(", ")}`);
    part();
  }
}
