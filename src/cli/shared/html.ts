import { basename } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { packagePath } from "../../io/package-root";
import { inputName, readText } from "../../io/read";
import { writeText } from "../../io/write";
import { ORIGINAL_ELEMENT, START_ELEMENT, type Start } from "../../debugger/page/start";
import { Original } from "../../debugger/recording/source/original";

/** A build puts the page beside the command. From the sources, it is bundled on the spot. */
async function emptyPage(): Promise<string> {
  if (!import.meta.url.endsWith(".ts"))
    return readText(fileURLToPath(new URL("debugger.html", import.meta.url)));
  const { bundlePage } = await import(pathToFileURL(packagePath("scripts/bundle-page.ts")).href);
  return bundlePage();
}

/** With no `<` in it, the JSON cannot end its element. */
function withJson(page: string, id: string, value: object): string {
  const element = `<script id="${id}" type="application/json">`;
  return page.replace(`${element}{}`, () => element + JSON.stringify(value).replaceAll("<", "\\u003c"));
}

/** The page, set to open with this request, and with the user's original if one is given. */
export function withStart(page: string, start: Start, original?: Original): string {
  const started = withJson(page, START_ELEMENT, start);
  if (original === undefined) return started;
  return withJson(started, ORIGINAL_ELEMENT, { file: basename(original.file), text: original.text });
}

/** For `--source`. Its code is ASCII, so it may be in any encoding that keeps that. */
export async function readOriginal(path: string | undefined): Promise<Original | undefined> {
  if (path === undefined) return undefined;
  return new Original(inputName(path), await readText(path).catch(() => readText(path, "latin1")));
}

export async function writePage(path: string, start: Start, source?: string): Promise<void> {
  const original = await readOriginal(source);
  const page = withStart(await emptyPage(), start, original);
  if (path === "-") process.stdout.write(page);
  else await writeText(path, page);
}
