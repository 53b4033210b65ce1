// The library as one file. Under Vitest each use of an import is a call, which makes the port several times slower.
import { buildSync } from "esbuild";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inject } from "vitest";

const outfile = join(inject("built"), `library-${process.pid}.cjs`);
buildSync({ entryPoints: ["src/index.ts"], outfile, bundle: true, platform: "node", packages: "external" });

export const { answer, Derailment, L3Regex } = createRequire(import.meta.url)(outfile);
