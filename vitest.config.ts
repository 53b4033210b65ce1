import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
    // Loading the sources anew for each file would take longer than most files' tests.
    isolate: false,
    // No test uses the network, and each start of Node would parse these certificates.
    env: { NODE_EXTRA_CA_CERTS: "" },
  },
});
