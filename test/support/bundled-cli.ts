import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll } from "vitest";
import { ROOT, shellQuote } from "./cli";

/**
 * For a test file that starts the command dozens of times: bundles it first, as tsx is slow to start.
 * `shell` runs a script with the command on its path, and `l3regex` runs it with these arguments.
 */
export function bundledCli() {
  // Inside the project, so that the bundle finds its libraries and the shipped files.
  const cache = join(ROOT, "node_modules/.cache");
  let folder;
  beforeAll(() => {
    mkdirSync(cache, { recursive: true });
    folder = mkdtempSync(join(cache, "cli-"));
    buildSync({
      banner: { js: "#!/usr/bin/env node" },
      entryPoints: [join(ROOT, "src/cli/bin.ts")],
      outfile: join(folder, "l3regex"),
      bundle: true,
      platform: "node",
      packages: "external",
      define: { "import.meta.url": JSON.stringify(pathToFileURL(join(ROOT, "dist/cli.cjs"))) },
    });
    chmodSync(join(folder, "l3regex"), 0o755);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const shell = (script, { env, ...options } = {}) => {
    const PATH = folder + delimiter + process.env.PATH;
    const settings = { cwd: ROOT, input: "", encoding: "utf8", env: { PATH, ...env }, ...options };
    const { status, stdout, stderr } = spawnSync("sh", ["-c", script], settings);
    return { status, stdout, stderr };
  };
  return {
    shell,
    l3regex: (args, options) => shell(["l3regex", ...args].map(shellQuote).join(" "), options),
  };
}
