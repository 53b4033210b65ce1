import type { EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";

const ENGINE_WORDS: readonly (readonly [word: RegExp, engine: EngineName])[] = [
  [/xe(la)?tex|\bpdfxe\b|tectonic/i, "xetex"],
  [/lua(hb)?(la)?tex|\bpdflua\b/i, "luatex"],
  [/pdf(la)?tex|\blatex(mk)?\b/i, "pdftex"],
];

export function unsupportedText(name: string): string {
  return `${name} is not supported, as the port has no pTeX: --engine takes pdftex, xetex or luatex`;
}

/** The engine behind a program as editors spell it: `XeLaTeX`, `lualatexmk`, `txs:///pdflatex`, `latexmk -xelatex`. */
export function engineNamed(program: string): EngineName | undefined {
  const japanese = /(?<![a-z])e?(u?)p(?:la)?tex/i.exec(program);
  if (japanese === null) return ENGINE_WORDS.find(([word]) => word.test(program))?.[1];
  throw new UsageError(unsupportedText(japanese[1] || /\s-u\b/.test(program) ? "upLaTeX" : "pLaTeX"));
}
