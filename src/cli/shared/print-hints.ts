import { hintGroups, hints, type Hint } from "../../advice/hints";
import type { PartialRequest } from "../../advice/request";
import { isPastedCall } from "../../advice/source/pasted-call";
import { harmless, oneLine, quote, shorten, textName } from "../../advice/words";

const LONGEST_REWRITE = 200;
const CALL_AS_REGEX = "hint: regex: this is a whole call, which ‘l3regex call’ takes [command-as-text]";

export function rewriteWords(piece: string): string {
  return piece === "" ? "leave it out" : `write ${quote(oneLine(piece))}`;
}

/** The hints of one name on one text share their rewrite, which follows the last of them. */
export function hintLines(found: readonly Hint[]): string[] {
  return hintGroups(found).flatMap((kind) => {
    const [{ name, place }] = kind;
    const causes = new Set(
      kind.map(({ cause }) => `hint: ${textName(place.text)}: ${oneLine(cause)} [${name}]`),
    );
    const rewrite = kind.find((hint) => hint.rewrite)?.rewrite;
    if (rewrite === undefined) return [...causes];
    const text = rewrite.text.replace(/^\s+|(?<![\\\s])\s+$/g, "");
    const isShort = shorten(text, LONGEST_REWRITE) === text && !text.includes("\n");
    return [
      ...causes,
      `      ${isShort && text !== "" ? `try: ${harmless(text)}` : rewriteWords(rewrite.piece)}`,
    ];
  });
}

export function printHints(request: PartialRequest): void {
  const isCall = typeof request.regex === "string" && isPastedCall(request.regex);
  const lines = isCall ? [CALL_AS_REGEX] : hintLines(hints(request));
  if (lines.length > 0) process.stderr.write(`${lines.join("\n")}\n`);
}
