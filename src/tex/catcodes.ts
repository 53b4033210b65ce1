import type { Engine } from "./engine";
import { Catcode, codeOf } from "./token";
import unicodeLetters from "./unicode-letters.json";

/** `document` is LaTeX after `\begin{document}`; `expl3` is the same after `\ExplSyntaxOn`. */
export const REGIMES = ["document", "expl3"] as const;
export type Regime = (typeof REGIMES)[number];

/** The catcodes that `\ExplSyntaxOn` assigns. It also makes a space the end-of-line character. */
export const EXPL3_CATCODES: readonly (readonly [code: number, catcode: number])[] = [
  [codeOf("\t"), Catcode.ignored],
  [codeOf(" "), Catcode.ignored],
  [codeOf('"'), Catcode.other],
  [codeOf("&"), Catcode.alignment],
  [codeOf(":"), Catcode.letter],
  [codeOf("^"), Catcode.superscript],
  [codeOf("_"), Catcode.letter],
  [codeOf("|"), Catcode.other],
  [codeOf("~"), Catcode.space],
];

const SPECIAL_CATCODES: Readonly<Record<string, number>> = {
  "\0": Catcode.invalid,
  "\t": Catcode.space,
  "\n": Catcode.other,
  "\f": Catcode.active,
  "\r": Catcode.endOfLine,
  " ": Catcode.space,
  "#": Catcode.parameter,
  $: Catcode.mathShift,
  "%": Catcode.comment,
  "&": Catcode.alignment,
  "\\": Catcode.escape,
  "^": Catcode.superscript,
  _: Catcode.subscript,
  "{": Catcode.beginGroup,
  "}": Catcode.endGroup,
  "~": Catcode.active,
  "\x7f": Catcode.invalid,
};

function asciiCatcodes(controlCatcode: number): Uint8Array {
  const catcodes = new Uint8Array(128).fill(Catcode.other).fill(controlCatcode, 0, 32);
  catcodes
    .fill(Catcode.letter, codeOf("A"), codeOf("Z") + 1)
    .fill(Catcode.letter, codeOf("a"), codeOf("z") + 1);
  for (const [char, catcode] of Object.entries(SPECIAL_CATCODES)) catcodes[codeOf(char)] = catcode;
  return catcodes;
}

const BYTE_ENGINE_ASCII = asciiCatcodes(Catcode.active);
const UNICODE_ENGINE_ASCII = asciiCatcodes(Catcode.invalid);
const SOFT_HYPHEN = 0xad;
const BYTE_ORDER_MARK = 0xfeff;

/** The character's catcode in the document regime. */
export function documentCatcode(engine: Engine, code: number): number {
  if (engine.name === "pdftex") return code < 128 ? BYTE_ENGINE_ASCII[code] : Catcode.active;
  if (code < 128) return UNICODE_ENGINE_ASCII[code];
  if (code === SOFT_HYPHEN) return Catcode.active;
  if (code === BYTE_ORDER_MARK && engine.name === "luatex") return Catcode.ignored;
  return isInRuns(unicodeLetters[engine.name], code) ? Catcode.letter : Catcode.other;
}

/** `edges` alternates between the first code of a run and the first code after it. */
function isInRuns(edges: readonly number[], code: number): boolean {
  let low = 0;
  let high = edges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (edges[middle] <= code) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}
