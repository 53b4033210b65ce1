// Asks pdfLaTeX which commands it has, and merges the answer into src/script/latex-names.json under the date of
// its l3kernel. To add another release, point TEXFORMATS at a pdflatex.fmt that holds it and run this again.
// It also writes characters.json: the math symbols, and the characters beyond ASCII that pdfLaTeX has set up.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

const TABLE = new URL("../src/script/latex-names.json", import.meta.url);
const CHARACTERS = new URL("../src/script/characters.json", import.meta.url);

/** expl3's public functions and variables, and the names that a document can type, also after `\makeatletter`. */
const EXPL3_NAME = /^(?:[a-z][A-Za-z0-9_]*:[NncoVvxefTFpwD]*|[lgcqs]_[a-z][A-Za-z0-9_]*)$/;
const LATEX_NAME = /^(?:[A-Za-z@]+\*?|[!-~])$/;

function pdflatex(body: string): { log: string; format: Buffer } {
  const cwd = mkdtempSync(join(tmpdir(), "l3regex-names-"));
  try {
    writeFileSync(
      join(cwd, "names.tex"),
      String.raw`\documentclass{article}\begin{document}${body}\end{document}`,
    );
    const env = { ...process.env, max_print_line: "9999" };
    execFileSync("pdflatex", ["-interaction=batchmode", "-recorder", "names.tex"], { cwd, env });
    const format = /^INPUT (.*\.fmt)$/m.exec(readFileSync(join(cwd, "names.fls"), "utf8"))?.[1] ?? "";
    return { log: readFileSync(join(cwd, "names.log"), "latin1"), format: gunzipSync(readFileSync(format)) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** TeX cannot list its names, but the format holds its strings: a table of big-endian offsets, then the pool. */
function stringsOf(format: Buffer): string[] {
  const firstOffsets = Buffer.from([0, 0, 0, 0, 0, 0, 0, 3, 0, 0, 0, 6, 0, 0, 0, 9]);
  const table = format.indexOf(firstOffsets);
  const count = format.readInt32BE(table - 4);
  const start = (index: number): number => table + 4 * (count + 1) + format.readInt32BE(table + 4 * index);
  return Array.from({ length: count }, (_, index) =>
    format.toString("latin1", start(index), start(index + 1)),
  );
}

function namesInClass(): string[] {
  const source = readFileSync(
    execFileSync("kpsewhich", ["article.cls"], { encoding: "utf8" }).trim(),
    "latin1",
  );
  const words = source.match(/[A-Za-z@]+/g) ?? [];
  return words.flatMap((word) => [word, `end${word}`, `the${word}`, `c@${word}`]);
}

function kindOf(name: string, meaning: string): string | undefined {
  if (meaning === "\\relax" && !/^(relax|protect|s_.*|scan_stop:)$/.test(name)) return undefined;
  if (/^\\mathchar"/.test(meaning) && /^[A-Za-z]+$/.test(name)) return "symbol";
  if (meaning.startsWith(`macro:->\\protect \\${name} `) || meaning.startsWith("macro:->\\x@protect"))
    return "robust";
  return /^(\\long )?macro:/.test(meaning) ? "macro" : "command";
}

const { log, format } = pdflatex("");
const release = /L3 programming layer <([\d-]+)>/.exec(log)?.[1] ?? "";
const candidates = [...new Set([...stringsOf(format), ...namesInClass()])].filter(
  (name) => (EXPL3_NAME.test(name) && !name.startsWith("tex_")) || LATEX_NAME.test(name),
);
const probes = candidates.map((name, index) => {
  const spelled = name.length > 1 ? name : `\\expandafter\\@gobble\\string\\${name}`;
  const meaning = `\\expandafter\\meaning\\csname ${spelled}\\endcsname`;
  return `\\wlog{\\ifcsname ${spelled}\\endcsname probe ${index} ${meaning}\\fi}`;
});
const answers = pdflatex(`\\makeatletter\n${probes.join("\n")}\n`).log.matchAll(/^probe (\d+) (.*)$/gm);

/** The table groups the names by their kind, and by the first and the last release that had them. */
const table: Record<string, string> = JSON.parse(readFileSync(TABLE, "utf8"));
const entries = new Map<string, string[]>();
for (const [key, names] of Object.entries(table))
  for (const name of names.split(" ")) entries.set(name, key.split(" "));
const symbols: [string, number][] = [];
for (const [, index, meaning] of answers) {
  const name = candidates[Number(index)];
  const kind = kindOf(name, meaning);
  if (kind === undefined) continue;
  if (kind === "symbol") symbols.push([name, parseInt(meaning.split('"')[1], 16)]);
  const [knownKind = kind, ...known] = entries.get(name) ?? [];
  const releases = [...known, release].sort();
  entries.set(name, [knownKind, releases[0], releases[releases.length - 1]]);
}
const groups: Record<string, string[]> = {};
for (const name of [...entries.keys()].sort()) (groups[entries.get(name)?.join(" ") ?? ""] ??= []).push(name);
const lines = Object.keys(groups)
  .sort()
  .map((key) => [key, groups[key].join(" ")]);
writeFileSync(TABLE, `${JSON.stringify(Object.fromEntries(lines), undefined, 2)}\n`);

const characters = stringsOf(format).flatMap((name) => /^u8:([\x80-\xff]+)$/.exec(name)?.[1] ?? []);
const setUp = Buffer.from(characters.sort().join(""), "latin1").toString();
writeFileSync(
  CHARACTERS,
  `${JSON.stringify({ setUp, symbols: Object.fromEntries(symbols.sort()) }, undefined, 2)}\n`,
);
