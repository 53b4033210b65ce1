import { writeFileSync } from "node:fs";
import { portMapFiles } from "./page";

for (const [path, text] of Object.entries(await portMapFiles())) writeFileSync(path, text);
