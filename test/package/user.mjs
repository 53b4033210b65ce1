// What scripts/check-package.sh runs beside the installed package.
import { L3Regex, answer } from "l3regex";
import { stdout } from "node:process";

const { count } = answer({ op: "count", regex: "a", subject: "banana" });
stdout.write(`${new L3Regex().replaceAll("at", "is", "That cat.")} ${count}\n`);
