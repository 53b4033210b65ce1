import type { ProtocolText, Request } from "../../../protocol/schema";
import { ENGINES, toEngineText } from "../../../tex/engine";
import { caretNotation } from "../../../tex/print";
import { Catcode, codeOf } from "../../../tex/token";
import { usualToken } from "./characters";

export type Settings = Pick<Request, "engine" | "regime" | "catcodes">;

/** How to write a text. `quirks` are put between the tokens of source, each at a fraction of its length. */
export interface Style {
  readonly form: "source" | "sourceInOtherRegime" | "str" | "tokens";
  readonly quirks: readonly (readonly [place: number, source: string])[];
}

const USUAL_CATCODES: Readonly<Record<string, number>> = {
  "\\": Catcode.escape,
  "{": Catcode.beginGroup,
  "}": Catcode.endGroup,
  "%": Catcode.comment,
};

/** A rough check that spares TeX most of the sources which it would reject, as each costs a new process. */
function looksBalanced(source: string, { catcodes }: Settings): boolean {
  const chars = [...source];
  let depth = 0;
  for (let index = 0; index < chars.length && depth >= 0; index++) {
    const catcode = catcodes?.[chars[index]] ?? USUAL_CATCODES[chars[index]];
    if (catcode === Catcode.escape && ++index === chars.length) return false;
    if (catcode === Catcode.comment) while (index < chars.length && chars[index] !== "\n") index++;
    if (catcode === Catcode.beginGroup) depth++;
    if (catcode === Catcode.endGroup) depth--;
  }
  return depth === 0;
}

function withBalancedBraces(tokens: readonly string[]): string[] {
  let depth = 0;
  let lowest = 0;
  for (const [letter] of tokens) {
    depth += letter === "B" ? 1 : letter === "E" ? -1 : 0;
    lowest = Math.min(lowest, depth);
  }
  return [...Array(-lowest).fill("B:{"), ...tokens, ...Array(depth - lowest).fill("E:}")];
}

/** Under pdfTeX, a character beyond U+00FF becomes a token for each of its bytes. */
function tokenList(tokens: readonly string[], { engine = "pdftex" }: Settings): string[] {
  const fitted = tokens.flatMap((token) => {
    if (token === "S:\0") return [];
    if (engine !== "pdftex" || !/[^\0-\xff]/.test(token)) return token;
    const bytes = toEngineText(ENGINES.pdftex, token.slice(2));
    return token[0] === "C" ? `C:${bytes}` : Array.from(bytes, (byte) => `${token[0]}:${byte}`);
  });
  return withBalancedBraces(fitted);
}

function sourceOf(token: string, settings: Settings): string {
  const text = token.slice(2);
  if (token[0] === "C") return /^[a-z]/i.test(text) || text === "" ? `\\${text} ` : `\\${text}`;
  if (text === " " && settings.regime === "expl3") return "~";
  if (text === "\\" || text === "%") return `\\${text}`;
  // Most control characters are invalid in source, which would hide all else about the request.
  return /[^\P{Cc}\t\n\r\f]/u.test(text) ? `\\${caretNotation(codeOf(text))}` : text;
}

function withQuirks(pieces: readonly string[], { quirks }: Style): string {
  const all = [...pieces];
  for (const [place, source] of quirks) all.splice(Math.floor(place * (all.length + 1)), 0, source);
  return all.join("");
}

/** The characters that open and close a group under these catcodes, in the place of `{` and `}`. */
function withOwnBraces(token: string, { catcodes = {} }: Settings): string {
  const wanted = { "B:{": Catcode.beginGroup, "E:}": Catcode.endGroup }[token];
  const own = Object.keys(catcodes).find((char) => catcodes[char] === wanted);
  return own === undefined ? token : token.slice(0, 2) + own;
}

/** Writes source for the regime that the request does not have. */
function inOtherRegime(
  style: Style,
  settings: Settings,
  write: (style: Style, settings: Settings) => ProtocolText,
): ProtocolText {
  const regime = settings.regime === "expl3" ? "document" : "expl3";
  const text = write({ ...style, form: "source" }, { ...settings, regime });
  return typeof text === "string" ? { source: text, regime } : text;
}

/** A subject or a variable's value. Only a list keeps the categories: in source, the catcodes decide. */
export function writeTokens(tokens: readonly string[], style: Style, settings: Settings): ProtocolText {
  if (style.form === "sourceInOtherRegime")
    return inOtherRegime(style, settings, writeTokens.bind(null, tokens));
  if (style.form === "str") return { str: tokens.map((token) => token.slice(2)).join("") };
  const usual = tokens.map((token) => (token[0] === "C" ? token : usualToken(token.slice(2))));
  const pieces = withBalancedBraces(usual).map((token) => sourceOf(withOwnBraces(token, settings), settings));
  const source = withQuirks(pieces, style);
  return style.form === "source" && looksBalanced(source, settings) ? source : tokenList(tokens, settings);
}

/** A regex or a replacement. */
export function writePattern(text: string, style: Style, settings: Settings): ProtocolText {
  if (style.form === "sourceInOtherRegime")
    return inOtherRegime(style, settings, writePattern.bind(null, text));
  if (style.form === "tokens") {
    const pieces = text.match(/\\(?:[a-z]+|[^])|[^]/giu) ?? [];
    const tokens = pieces.map((piece) => (/^\\[^]/.test(piece) ? `C:${piece.slice(1)}` : usualToken(piece)));
    return tokenList(tokens, settings);
  }
  const source = withQuirks([...text], style);
  const isReadable = looksBalanced(source, settings) && !/[^\P{Cc}\t\n\r\f]/u.test(source);
  return style.form === "source" && isReadable ? source : { str: text };
}
