import { readFileSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { defineConfig } from "tsup";

const LIBRARY = { index: "src/index.ts", engine: "src/engine.ts" };

/** A bundler drops whole files. As entries, these parts get files of their own, of which it takes what is used. */
const PARTS = [
  "tex/errors",
  "api/run",
  "protocol/answer",
  "advice/index",
  "debugger/recording/history",
  "debugger/recording/open",
  "debugger/recording/record",
];

/** Node would read dozens of their files at each start of a command. */
const BUNDLED = ["zod", "diff"];
const licenseOf = (name: string): string =>
  `# ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`;

const shared = { target: "node20", splitting: true, silent: true } as const;

// Chunks are named by their contents, so old ones would pile up. The option `clean` would race between the builds.
rmSync("dist", { recursive: true, force: true });

export default defineConfig([
  {
    ...shared,
    format: "esm",
    sourcemap: true,
    dts: { entry: LIBRARY },
    entry: { ...LIBRARY, ...Object.fromEntries(PARTS.map((part) => [`parts/${part}`, `src/${part}.ts`])) },
    esbuildOptions: (options) => void (options.sourcesContent = false),
  },
  {
    ...shared,
    format: "cjs",
    entry: { ...LIBRARY, cli: "src/cli/bin.ts" },
    dts: { entry: LIBRARY },
    // This has Rollup write the CommonJS chunks. Sucrase would rewrite `?.` and `??` as slow calls.
    treeshake: true,
    noExternal: BUNDLED.map((name) => new RegExp(`^${name}$`)),
    onSuccess: () => writeFile("dist/BUNDLED-LICENSES.txt", BUNDLED.map(licenseOf).join("\n")),
  },
]);
