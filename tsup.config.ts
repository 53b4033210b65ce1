import { defineConfig, type Options } from "tsup";

const shared = { target: "node20", sourcemap: true } as const;

/** Commander needs child_process only for subcommands in other files, and loading it costs a sixth of a run. */
const lazyChildProcess: NonNullable<Options["esbuildPlugins"]>[number] = {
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

export default defineConfig([
  { ...shared, entry: { index: "src/index.ts" }, format: ["esm", "cjs"], dts: true },
  // Node starts one small CommonJS file fastest. A command's modules and libraries still load only when it runs.
  {
    ...shared,
    entry: { cli: "src/tools/cli/bin.ts" },
    format: ["cjs"],
    shims: true,
    minify: true,
    banner: { js: "/*! Includes commander, (c) 2011 TJ Holowaychuk, under the MIT License. */" },
    noExternal: ["commander"],
    removeNodeProtocol: false,
    esbuildPlugins: [lazyChildProcess],
  },
]);
