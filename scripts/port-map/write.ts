import { writeFileSync } from "node:fs";
import { PAGE_PATH, portMapPage } from "./page";

writeFileSync(PAGE_PATH, await portMapPage());
