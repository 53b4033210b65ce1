import { readFileSync } from "node:fs";

export const FOLDER = new URL("../fixtures/pasted/", import.meta.url);

export interface Snippet {
  readonly name: string;
  readonly code: string;
  readonly subject?: string;
  readonly package?: string;
  readonly use?: string;
}

/** The file's first lines describe its format. */
export function readSnippets(file: URL | string = new URL("snippets.tex", FOLDER)): Snippet[] {
  const [, ...texts] = readFileSync(file, "utf8").split(/^%%% /m);
  return texts.map((text) => {
    const [name, ...lines] = text.trimEnd().split("\n");
    const fields = [...text.matchAll(/^%% (\w+): (.*)$/gm)].map(([, key, value]) => [key, value]);
    return { name, code: lines.slice(fields.length).join("\n"), ...Object.fromEntries(fields) };
  });
}
