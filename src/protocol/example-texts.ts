import { L3Regex } from "../api/l3regex";
import { catcodeOfLetter } from "../l3regex/regex";
import type { ProtocolText, Request } from "./schema";
import { Derailment, UsageError } from "../tex/errors";
import { Catcode, codeOf } from "../tex/token";

/** What may be read otherwise in a document than under `\ExplSyntaxOn`. */
const DEPENDS_ON_REGIME = /[\s:_~]|\^\^/;
const WRITTEN_AS_IS = /^(L:[A-Za-z]|O:[-\d.,;!?()[\]*+=|<>@/])$/;

const READER = String.raw`\cs_new_protected:Npn \example_read:Nn #1 { \group_begin: \example_catcodes: \example_store:Nn #1 }
\cs_new_protected:Npn \example_store:Nn #1#2 { \group_end: \tl_set:Nn #1 {#2} }`;

function generated(char: string, catcode: number): string {
  return `\\char_generate:nn { ${codeOf(char)} } { ${catcode} }`;
}

/** A name as it can stand in a `c` argument. */
export function nameCode(name: string): string {
  return name.replace(/[^\w:]/gu, (char) => generated(char, Catcode.other));
}

/** Code that expands to the token. */
function tokenCode(token: string): string {
  const text = token.slice(2);
  const catcode = catcodeOfLetter(token[0]) ?? Catcode.other;
  if (token[0] === "C")
    return /^[a-z]+$/i.test(text) ? `\\exp_not:N \\${text}` : `\\exp_not:c { ${nameCode(text)} }`;
  if (WRITTEN_AS_IS.test(token)) return text;
  if (/^O:[!-~]$/.test(token)) return `\\iow_char:N \\${text}`;
  if (catcode === Catcode.space)
    return text === " " ? "\\c_space_tl" : `\\use:c { example_space_${codeOf(text)}: }`;
  const isQuoted = catcode === Catcode.parameter || catcode === Catcode.active;
  return isQuoted ? `\\exp_args:No \\exp_not:o { ${generated(text, catcode)} }` : generated(text, catcode);
}

function spaceDefinition(token: string): string {
  const code = codeOf(token.slice(2));
  return `\\group_begin: \\char_set_lccode:nn { 32 } { ${code} } \\tex_lowercase:D { \\group_end: \\cs_set:cpn { example_space_${code}: } { ~ } }`;
}

/** The port's reading of a text, or what stopped it. */
function read(text: ProtocolText, { engine, regime, catcodes }: Request): string[] | Derailment | UsageError {
  try {
    return new L3Regex({ engine, regime, catcodes }).tokenize(text).toArray();
  } catch (error) {
    if (error instanceof Derailment || error instanceof UsageError) return error;
    throw error;
  }
}

/** Whether source gives the same tokens between ordinary braces. A final comment or `^^` would take the last. */
function fitsBetweenBraces(source: string, tokens: readonly string[], request: Request): boolean {
  const { catcodes = {} } = request;
  if (" " in catcodes || "\r" in catcodes) return false;
  return JSON.stringify(read(`{${source}}`, request)) === JSON.stringify(["B:{", ...tokens, "E:}"]);
}

/** Ends at the character where TeX derails. What follows was never checked, and might close the argument. */
function derailingStart(source: string, request: Request): string {
  const chars = [...source];
  let [sound, derailing] = [0, chars.length];
  while (derailing - sound > 1) {
    const middle = (sound + derailing) >> 1;
    if (read(chars.slice(0, middle).join(""), request) instanceof Derailment) derailing = middle;
    else sound = middle;
  }
  return chars.slice(0, derailing).join("");
}

function readingCode(variable: string, source: string, request: Request): string[] {
  const isPlain =
    request.catcodes === undefined && (request.regime === "expl3" || !DEPENDS_ON_REGIME.test(source));
  if (isPlain) return [`\\tl_set:Nn ${variable} {${source}}`];
  // TeX has fixed the end-of-line character of a line before it runs what is on that line.
  return [READER, `\\example_read:Nn ${variable}${/[\n\r]/.test(source) ? "\n" : " "}{${source}}`];
}

/** Lines of expl3 code that store the text in the variable. They rely on `\example_catcodes:`. */
export function storingCode(variable: string, text: ProtocolText, request: Request): string[] {
  const tokens = read(text, request);
  if (tokens instanceof Derailment && typeof text === "string")
    return readingCode(variable, derailingStart(text, request), request);
  if (tokens instanceof Error) {
    const complaint = `No~TeX~input~stands~for~the~text~of~\\token_to_str:N ${variable}`;
    return [`\\tl_new:N ${variable} \\tex_errmessage:D { ${complaint} }`];
  }
  if (typeof text === "string" && fitsBetweenBraces(text, tokens, request))
    return readingCode(variable, text, request);
  const oddSpaces = tokens.filter((token) => token[0] === "S" && token !== "S: ");
  return [
    ...oddSpaces.map(spaceDefinition),
    `\\tl_set:Nx ${variable} { ${tokens.map(tokenCode).join(" ")} }`,
  ];
}
