import { L3Regex } from "../../api/l3regex";
import { catcodeOfLetter } from "../../l3regex/regex";
import type { ProtocolText, Request } from "../../protocol/schema";
import { Catcode, codeOf } from "../../tex/token";

/** What may be read otherwise in a document than under `\ExplSyntaxOn`. */
const DEPENDS_ON_REGIME = /[\s:_~]|\^\^/;
/** A comment or a carriage return would hide the closing brace. */
const CUTS_LAST_LINE = /(%|\^\^M)[^\n]*$/;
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

/** Whether source can stand between ordinary braces under these catcodes. */
function fitsBetweenBraces(source: string, { catcodes = {} }: Request): boolean {
  const endsLines = Object.values(catcodes).some(
    (each) => each === Catcode.comment || each === Catcode.endOfLine,
  );
  return !endsLines && !["{", "}", " "].some((char) => char in catcodes) && !CUTS_LAST_LINE.test(source);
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
  if (typeof text === "string" && fitsBetweenBraces(text, request))
    return readingCode(variable, text, request);
  let tokens: string[];
  try {
    tokens = new L3Regex(request).tokenize(text).toArray();
  } catch {
    // It is source that the port cannot read, so let TeX show what it makes of it.
    return readingCode(variable, String(text), request);
  }
  const oddSpaces = tokens.filter((token) => token[0] === "S" && token !== "S: ");
  return [
    ...oddSpaces.map(spaceDefinition),
    `\\tl_set:Nx ${variable} { ${tokens.map(tokenCode).join(" ")} }`,
  ];
}
