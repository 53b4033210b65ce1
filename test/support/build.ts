// Bundles the command and the page once for all tests, as a process that runs the sources is slow to start.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { bundlePage } from "../../scripts/bundle-page";

export default async function setup({ provide }) {
  // Inside the project, so that the bundle finds its libraries and the shipped files.
  mkdirSync(".cache", { recursive: true });
  const folder = resolve(mkdtempSync(".cache/test-"));
  const [page] = await Promise.all([
    bundlePage(),
    build({
      entryPoints: { l3regex: "src/cli/bin.ts" },
      outdir: folder,
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      packages: "external",
    }),
  ]);
  symlinkSync("l3regex.js", join(folder, "l3regex"));
  writeFileSync(join(folder, "debugger.html"), page);
  provide("built", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
