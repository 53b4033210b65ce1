// Hints and findings as lines for a terminal.
import { hintGroups, type Hint } from "./hints";
import type { Finding } from "./source/check";
import { harmless, listed, oneLine, quote, shorten, textName } from "./words";

const LONGEST_REWRITE = 200;

function rewriteWords(piece: string): string {
  return piece === "" ? "leave it out" : `write ${quote(oneLine(piece))}`;
}

/** A rewrite follows the last of the hints that share it. */
export function hintLines(found: readonly Hint[]): string[] {
  const kinds = hintGroups(found);
  const rewriteOf = (kind: readonly Hint[] = []): Hint["rewrite"] =>
    kind.find((hint) => hint.rewrite)?.rewrite;
  return kinds.flatMap((kind, index) => {
    const [{ name, place }] = kind;
    const causes = new Set(
      kind.map(({ cause }) => `hint: ${textName(place.text)}: ${oneLine(cause)} [${name}]`),
    );
    const [rewrite, next] = [rewriteOf(kind), rewriteOf(kinds[index + 1])];
    if (rewrite === undefined || rewrite.text === next?.text) return [...causes];
    const text = rewrite.text.replace(/^\s+|(?<![\\\s])\s+$/g, "");
    const isShort = shorten(text, LONGEST_REWRITE) === text && !text.includes("\n");
    return [
      ...causes,
      `      ${isShort && text !== "" ? `try: ${harmless(text)}` : rewriteWords(rewrite.piece)}`,
    ];
  });
}

export function findingLine(
  file: string,
  { line, column, severity, name, text, rewrite, engines }: Finding,
): string {
  const under = engines === undefined || name === "multibyte" ? "" : ` (under ${listed(engines)})`;
  const remedy = rewrite === undefined ? "" : `; ${rewriteWords(rewrite)}`;
  return `${harmless(file)}:${line}:${column}: ${severity}: ${oneLine(remedy ? text.replace(/\.$/, "") : text)}${remedy}${under} [${name}]`;
}
