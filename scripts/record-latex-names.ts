// Asks pdfLaTeX which commands it has, and merges the answer into src/script/latex-names.json under the date of
// its l3kernel. To add another release, point TEXFORMATS at a pdflatex.fmt that holds it and run this again.
// It also writes characters.json: the math symbols, the characters beyond ASCII that pdfLaTeX has set up, the
// modules that have private names, the names that mean \relax, and those that get a meaning only later.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

const TABLE = new URL("../src/script/latex-names.json", import.meta.url);
const CHARACTERS = new URL("../src/script/characters.json", import.meta.url);

/** expl3's public functions and variables, and LaTeX2e's names, also those that only `\csname` can make. */
const EXPL3_NAME = /^(?:[a-z][A-Za-z0-9_]*:[NncoVvxefTFpwD]*|[lgcqs]_[a-z][A-Za-z0-9_]*)$/;
const LATEX_NAME = /^(?:[!-9;-^`-~]+|[!-~])$/;
const PRIVATE_NAME = /^[lgcqs]?__([a-z]+)_/;

function pdflatex(body: string, preamble = ""): { log: string; format: Buffer } {
  const cwd = mkdtempSync(join(tmpdir(), "l3regex-names-"));
  try {
    writeFileSync(
      join(cwd, "names.tex"),
      String.raw`${preamble}\documentclass{article}\begin{document}${body}\end{document}`,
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

/** Uses each kind of command that the emulator has, and names nothing of its own but for what has a 0 in it. */
const SAMPLE = String.raw`\title{a}\author{a}\date{a}\maketitle \section{a}\label{0}\subsection*{a}\paragraph{a}
\ref{0}\pageref{0}\cite{0}\footnote{a}\index{a} \verb|a| \textbf{a}{\large\itshape\ttfamily \"a}\MakeUppercase{a}\\[1pt]
\makebox[1pt][l]{a}\framebox{a}\parbox{9pt}{a}\raisebox{1pt}{a}\rule{1pt}{1pt}\hspace{1pt}\vspace{1pt}\phantom{a}
\begin{enumerate}\item a\begin{itemize}\item[a] a\end{itemize}\end{enumerate}\begin{description}\item[a]\end{description}
\begin{center}a\end{center}\begin{quote}a\end{quote}\begin{minipage}{9pt}a\end{minipage}
\begin{figure}\caption{a}\end{figure}\begin{table}\caption{a}\end{table}\pagestyle{empty}\thispagestyle{plain}
\begin{tabular}{|lp{9pt}}\multicolumn{2}{c}{a}\\\hline\cline{1-1}\end{tabular}$\sqrt{\frac12}$
\begin{equation}\begin{array}{c}a\end{array}\end{equation}\begin{verbatim}a\end{verbatim}\clearpage
\ExpandArgs{c}\newcommand{0a}[1][a]{}\newenvironment{0b}{}{}\newcounter{0c}[section]\stepcounter{0c}
\ExpandArgs{c}\NewDocumentCommand{0d}{so>{\TrimSpaces}m}{}\UseName{0d}{a}\ExpandArgs{c}\DeclareRobustCommand{0e}{}`;

/** The names that are assigned while the class is loaded, the document begins, and this body runs. */
function namesInClass(body = ""): string[] {
  const { log } = pdflatex(body, "\\tracingassigns=1 ");
  return [...log.matchAll(/^\{into \\?(\S+?)=/gm)].map(([, name]) => name);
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
  (name) => EXPL3_NAME.test(name) || LATEX_NAME.test(name),
);
const probes = candidates.map((name, index) => {
  const spelled = `\\pdfunescapehex{${Buffer.from(name, "latin1").toString("hex")}}`;
  const meaning = `\\expandafter\\meaning\\csname ${spelled}\\endcsname`;
  return `\\wlog{\\ifcsname ${spelled}\\endcsname probe ${index} ${meaning}\\fi}`;
});
const answers = pdflatex(`\\makeatletter\n${probes.join("\n")}\n`).log.matchAll(/^probe (\d+) (.*)$/gm);

/** The table groups the names by their kind, and by the first and the last release that had them. */
const table: Record<string, string> = JSON.parse(readFileSync(TABLE, "utf8"));
const entries = new Map<string, string[]>();
for (const [key, names] of Object.entries(table))
  for (const name of names.split(" ")) entries.set(name, key.split(" "));
const relaxed: string[] = [];
const symbols: [string, number][] = [];
for (const [, index, meaning] of answers) {
  const name = candidates[Number(index)];
  const kind = kindOf(name, meaning);
  if (kind === undefined) {
    if (LATEX_NAME.test(name)) relaxed.push(name);
    continue;
  }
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
const privateModules = [
  ...new Set(stringsOf(format).flatMap((name) => PRIVATE_NAME.exec(name)?.[1] ?? [])),
].sort();
const transient = [...new Set(namesInClass(SAMPLE))].filter(
  (name) => /^[A-Za-z]*@[A-Za-z@]*$/.test(name) && !entries.has(name) && !relaxed.includes(name),
);
const later = { relaxed: relaxed.sort().join(" "), transient: transient.sort().join(" ") };
const setUp = Buffer.from(characters.sort().join(""), "latin1").toString();
writeFileSync(
  CHARACTERS,
  `${JSON.stringify({ setUp, privateModules, ...later, symbols: Object.fromEntries(symbols.sort()) }, undefined, 2)}\n`,
);
