import { defineConfig, type Options } from "tsup";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

const shared = { target: "node20", sourcemap: true } as const;

/** Commander needs child_process only for subcommands in other files, and loading it costs a sixth of a run. */
const lazyChildProcess: Plugin = {
  name: "lazy-child-process",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: "lazy" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'module.exports = { get spawn() { return require("node:child_process").spawn; } };',
    }));
  },
};

/**
 * The other commands, and the hints, have files of their own, which a function of l3regex need not read.
 * They are loaded by `require`, as `import()` would start the ESM loader and have it scan the whole file.
 */
const lazyEntriesApart: Plugin = {
  name: "lazy-entries-apart",
  setup(build) {
    build.onResolve({ filter: /^\.\/(all-commands|oracle-and-capture|print-hints)$/ }, ({ path }) => ({
      path,
      namespace: "apart",
    }));
    build.onLoad({ filter: /./, namespace: "apart" }, ({ path }) => ({
      contents: `module.exports = require("${path}.cjs");`,
    }));
    build.onResolve({ filter: /./, namespace: "apart" }, ({ path }) => ({ path, external: true }));
  },
};

export default defineConfig([
  { ...shared, entry: { index: "src/index.ts" }, format: ["esm", "cjs"], dts: true },
  // Node starts one small CommonJS file fastest. A command's libraries load only when it runs.
  {
    ...shared,
    entry: {
      cli: "src/cli/bin.ts",
      "all-commands": "src/cli/all-commands.ts",
      "oracle-and-capture": "src/cli/oracle-and-capture.ts",
      "print-hints": "src/cli/print-hints.ts",
    },
    format: ["cjs"],
    shims: true,
    minify: true,
    banner: {
      js: "/*! Includes commander, (c) 2011 TJ Holowaychuk, and zod, (c) 2025 Colin McDonnell, under the MIT License. */",
    },
    noExternal: ["commander", "zod"],
    removeNodeProtocol: false,
    esbuildPlugins: [lazyChildProcess, lazyEntriesApart],
  },
]);
