// Writes schema/ from src/protocol/schema.ts. A test fails when that folder is stale.
import { packagePath } from "../src/io/package-root";
import { writeText } from "../src/io/write";
import { jsonSchemaFiles } from "./json-schema";

for (const [path, text] of Object.entries(jsonSchemaFiles())) await writeText(packagePath(path), text);
