// Asks XeLaTeX and LuaLaTeX which characters beyond ASCII are letters, and writes src/tex/unicode-letters.json.
// JavaScript's \p{L} will not do: it follows the Unicode version of Node, not that of LaTeX.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const DOCUMENT = String.raw`\documentclass{article}\begin{document}
\newcount\code \newcount\inside \newcount\now \code=128
\loop
  \now=\ifnum\catcode\code=11 1\else 0\fi\relax
  \ifnum\now=\inside\else \inside=\now \typeout{edge \the\code}\fi
  \advance\code 1
\ifnum\code<"110000 \repeat
\end{document}`;

function letterEdges(program: string): number[] {
  const cwd = mkdtempSync(join(tmpdir(), "l3regex-letters-"));
  try {
    writeFileSync(join(cwd, "letters.tex"), DOCUMENT);
    const output = execFileSync(program, ["-interaction=nonstopmode", "letters.tex"], {
      cwd,
      encoding: "utf8",
    });
    return [...output.matchAll(/^edge (\d+)$/gm)].map((match) => Number(match[1]));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const letters = { xetex: letterEdges("xelatex"), luatex: letterEdges("lualatex") };
writeFileSync(new URL("../src/tex/unicode-letters.json", import.meta.url), `${JSON.stringify(letters)}\n`);
