import { defineConfig } from "tsup";

const shared = { target: "node20", sourcemap: true } as const;

export default defineConfig([
  { ...shared, entry: { index: "src/index.ts" }, format: ["esm", "cjs"], dts: true },
  // Split, so that a command loads only the code that it runs.
  { ...shared, entry: { cli: "src/tools/cli/bin.ts" }, format: ["esm"], splitting: true },
]);
