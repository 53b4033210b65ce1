import { fileURLToPath, pathToFileURL } from "node:url";
import { packagePath } from "../../io/package-root";
import { readText } from "../../io/read";
import { writeText } from "../../io/write";
import { START_ELEMENT, type Start } from "../../debugger/page/start";

/** A build puts the page beside the command. From the sources, it is bundled on the spot. */
async function emptyPage(): Promise<string> {
  if (!import.meta.url.endsWith(".ts"))
    return readText(fileURLToPath(new URL("debugger.html", import.meta.url)));
  const { bundlePage } = await import(pathToFileURL(packagePath("scripts/bundle-page.ts")).href);
  return bundlePage();
}

/** The page, set to open with this request. With no `<` in it, the JSON cannot end its element. */
export function withStart(page: string, start: Start): string {
  const element = `<script id="${START_ELEMENT}" type="application/json">`;
  return page.replace(`${element}{}`, () => element + JSON.stringify(start).replaceAll("<", "\\u003c"));
}

export async function writePage(path: string, start: Start): Promise<void> {
  const page = withStart(await emptyPage(), start);
  if (path === "-") process.stdout.write(page);
  else await writeText(path, page);
}
