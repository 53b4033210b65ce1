// The searches that pdfLaTeX makes on two model-written documents: a report of tabularray's tables, and a small package at work.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { prose } from "./prose";

const r = String.raw;
const TABLES = 38;
const PARAGRAPHS = 400;

const TABLE_STYLES = [
  r`colspec={Q[l,2cm]X[2,r]c*{2}{r}}, hlines, row{odd}={bg=gray9}, column{2-3}={font=\itshape}`,
  r`colspec={|l|r|c|c|l|}, hline{1,2,Z}={1pt}, row{1}={font=\bfseries}, cell{2}{1}={r=2}{c}`,
  r`columns={c}, vlines, cell{even}{2-4}={fg=blue3}, rowsep=1pt`,
];

function table(seed: number): string {
  const words = prose(400, seed).split(" ");
  const rows = [...Array(12).keys()].map((row) =>
    [
      words[row],
      r`\textbf{${words[row + 12]}}`,
      `${seed}.${row}`,
      `$x_{${row}}$`,
      `${words[row + 24]} ${words[row + 36]}`,
    ].join(" & "),
  );
  return r`\begin{tblr}{${TABLE_STYLES[seed % TABLE_STYLES.length]}} ${rows.join(" \\\\\n")} \end{tblr}`;
}

const QUANTITIES = r`\ExplSyntaxOn
\regex_const:Nn \c_quantity_regex { \A ([\+\-]?) (\d+ \.? \d*) \s* ([a-z]+) \Z }
\NewDocumentCommand \quantity { m } {
  \regex_extract_once:NnNTF \c_quantity_regex {#1} \l_tmpa_seq
    { \seq_item:Nn \l_tmpa_seq 3 \, \seq_item:Nn \l_tmpa_seq 4 } {#1} }
\NewDocumentCommand \pages { m } {
  \regex_match:nnTF { [\-,] } {#1} { pp. } { p. } ~
  \tl_set:Nn \l_tmpa_tl {#1} \regex_replace_all:nnN { (\d) \- (\d) } { \1 -- \2 } \l_tmpa_tl \l_tmpa_tl }
\NewDocumentCommand \keywords { m } {
  \regex_split:nnN { [,.] \s* } {#1} \l_tmpa_seq \seq_use:Nn \l_tmpa_seq { ;~ } }
\ExplSyntaxOff`;

function paragraph(seed: number): string {
  return r`\quantity{${seed}.5 cm} and \quantity{-${seed}pt}, \pages{${seed}-${2 * seed}}: \keywords{${prose(40, seed)}}`;
}

function document(preamble: string, count: number, part: (seed: number) => string): string {
  const body = Array.from({ length: count }, (_, seed) => part(seed)).join("\n\n");
  return `\\documentclass{article}\n${preamble}\n\\begin{document}\n${body}\n\\end{document}\n`;
}

export interface Captured {
  /** As a conformance file. */
  readonly lines: string;
  /** What pdfTeX spent in l3regex, by its own clock. */
  readonly latexMilliseconds: number;
}

/** Needs pdfLaTeX with tabularray, which Debian has in texlive-latex-extra. */
export function captureSearches(cli: string): Captured {
  const documents = [
    document(r`\usepackage{xcolor,tabularray}`, TABLES, table),
    document(QUANTITIES, PARAGRAPHS, paragraph),
  ];
  const folder = mkdtempSync(join(tmpdir(), "l3regex-bench-"));
  const [source, calls] = ["bench.tex", "calls.jsonl"].map((name) => join(folder, name));
  let [lines, latexMilliseconds] = ["", 0];
  try {
    for (const text of documents) {
      writeFileSync(source, text);
      const summary = execFileSync(process.execPath, [cli, "capture", source, "--output", calls], {
        encoding: "utf8",
      });
      const [, time, unit] = /of ([\d.]+) (m?s) in l3regex/.exec(summary) ?? [];
      if (time === undefined) throw new Error(`capture gave no time:\n${summary}`);
      latexMilliseconds += Number(time) * (unit === "s" ? 1000 : 1);
      lines += readFileSync(calls, "utf8");
    }
    return { lines, latexMilliseconds };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
