import { spawn } from "node:child_process";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writePage } from "../../shared/html";

export interface PlaygroundOptions {
  html?: string;
  source?: string;
  open: boolean;
}

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

/** No shell takes part, and the browser outlives us. */
function openInBrowser(address: string): void {
  const opener = process.env.BROWSER || (OPENERS[process.platform] ?? "xdg-open");
  spawn(opener, [address], { detached: true, stdio: "ignore" })
    .on("error", () => process.stderr.write(`l3regex: cannot run ${opener}; open the address in a browser\n`))
    .unref();
}

export async function playground({ html, source, open }: PlaygroundOptions): Promise<void> {
  const path = html ?? join(await mkdtemp(join(tmpdir(), "l3regex-")), "playground.html");
  await writePage(path, {}, source);
  if (path === "-") return;
  const address = pathToFileURL(path).href;
  process.stdout.write(`${address}\n`);
  if (open) openInBrowser(address);
}
