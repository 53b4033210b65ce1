import { defineConfig } from "tsup";

const shared = { target: "node20", splitting: true, silent: true } as const;

export default defineConfig([
  { ...shared, entry: { index: "src/index.ts" }, format: ["esm"], dts: true },
  { ...shared, entry: { index: "src/index.ts", cli: "src/cli/bin.ts" }, format: ["cjs"], shims: true },
]);
