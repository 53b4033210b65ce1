import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { defineConfig, type Options } from "tsup";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

const shared = { target: "node20", sourcemap: true, silent: true } as const;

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
    build.onResolve({ filter: /^\.\/(all-commands|print-hints)$/ }, ({ path }) => ({
      path,
      namespace: "apart",
    }));
    build.onLoad({ filter: /./, namespace: "apart" }, ({ path }) => ({
      contents: `module.exports = require("${path}.cjs");`,
    }));
    build.onResolve({ filter: /./, namespace: "apart" }, ({ path }) => ({ path, external: true }));
  },
};

/** Has src/cli/launch.ts save the bytecode of its two bundles, each after a typical run. */
async function saveBytecode(): Promise<void> {
  const env = { ...process.env, L3REGEX_SAVE_BYTECODE: "1" };
  const run = (args: string[], input?: string): unknown =>
    execFileSync(process.execPath, ["dist/cli.cjs", ...args], { env, input, maxBuffer: Infinity });
  const suite = (name: string): string => readFileSync(`conformance/2024-01-04/${name}.jsonl`, "utf8");
  run(["replace-all", String.raw`(\w+|[a-c])\ \c{x}?`, String.raw`\c{emph}{\1}`, "That cat."]);
  run(["oracle"], ["manual", "cases", "peek", "internals", "messages"].map(suite).join(""));
}

export default defineConfig([
  { ...shared, entry: { index: "src/index.ts" }, format: ["esm", "cjs"], dts: true },
  // Node starts one small CommonJS file fastest. A command's libraries load only when it runs.
  {
    ...shared,
    entry: {
      cli: "src/cli/launch.ts",
      main: "src/cli/bin.ts",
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
    onSuccess: saveBytecode,
  },
]);
