import { writeFileSync } from "node:fs";
import { commandsPage } from "./commands-page";

writeFileSync(new URL("../docs/commands.md", import.meta.url), commandsPage());
