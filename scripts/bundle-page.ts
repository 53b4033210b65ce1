// Bundles the debugger's page into one HTML text that needs nothing else.
import { build } from "esbuild";
import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { ORIGINAL_ELEMENT, START_ELEMENT } from "../src/debugger/page/start";
import { isPortText } from "../src/debugger/recording/source/port";
import { packagePath } from "../src/io/package-root";

const WORKERS = ["recorder", "graphviz"];
const LIBRARIES = ["preact", "immer", "zod", "diff", "fastest-levenshtein", "split.js", "@panzoom/panzoom"];

/** Nothing may come from the network or go to it. Graphviz and zod compile code as they run. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; style-src 'unsafe-inline'; img-src data:";

/** The texts of the port's files, for the source pane. */
function portFiles(): Record<string, string> {
  const names = readdirSync(packagePath("src/l3regex"), { recursive: true, encoding: "utf8" });
  const files = names.map((name) => `src/l3regex/${name.replaceAll("\\", "/")}`).filter(isPortText);
  return Object.fromEntries(files.map((file) => [file, readFileSync(packagePath(file), "utf8")]));
}

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [packagePath(`src/debugger/page/${entry}`)],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    define: {
      // Viz.js only derives a folder from it, which it never reads.
      "import.meta.url": '""',
      PORT_FILES: JSON.stringify(portFiles()),
    },
  });
  return outputFiles[0].text;
}

function licence(library: string): string {
  const folder = packagePath(`node_modules/${library}`);
  return readFileSync(
    `${folder}/${readdirSync(folder).find((name) => /license/i.test(name))}`,
    "utf8",
  ).trim();
}

function notices(): string {
  return [
    "The l3regex debugger, from an unofficial port of the LaTeX Project's l3regex, under the LPPL 1.3c.",
    "It includes Viz.js, (c) Michael Daines, and Expat, both under the MIT License; Graphviz, under the\n" +
      "Eclipse Public License, whose source is at https://graphviz.org; and these libraries.",
    ...LIBRARIES.map((name) => `${name}: ${licence(name)}`),
  ].join("\n\n");
}

async function workerElement(name: string): Promise<string> {
  const packed = gzipSync(await bundle(`workers/${name}.ts`), { level: 9 }).toString("base64");
  return `<script id="${name}" type="application/gzip">${packed}</script>`;
}

export async function bundlePage(): Promise<string> {
  const [style, script, ...workers] = await Promise.all([
    bundle("styles/page.css"),
    bundle("main.tsx"),
    ...WORKERS.map(workerElement),
  ]);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>l3regex debugger</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<div id="app"></div>
<noscript>The debugger needs JavaScript.</noscript>
<script id="${START_ELEMENT}" type="application/json">{}</script>
<script id="${ORIGINAL_ELEMENT}" type="application/json">{}</script>
${workers.join("\n")}
<script>${script}</script>
<!--
${notices()}
-->
</body>
</html>
`;
}
