import { CATEGORY_LETTERS } from "../../l3regex/regex";
import type { ProtocolText, Request } from "../../protocol/schema";
import { toEngineText, type Engine } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { Catcode, codeOf } from "../../tex/token";

/** The request is valid, but real LaTeX cannot be asked it. */
export class Unsupported extends Error {}

/** TeX code that sets a token list variable, and the content of the file that it reads, if it reads one. */
export interface TextLoader {
  readonly code: string;
  readonly file?: { readonly name: string; readonly content: string };
}

/** Characters reach the driver as numbers, whatever they are. */
export function codesOf(engine: Engine, text: string): number[] {
  const codes = Array.from(text, codeOf);
  const beyond = codes.find((code) => code > engine.maxCharCode || (code >= 0xd800 && code <= 0xdfff));
  if (beyond === undefined) return codes;
  throw new UsageError(`${engine.name} has no character U+${beyond.toString(16).toUpperCase()}`);
}

/** A character that the source holds neither as it is nor in `^^` notation. */
function absentCharacter(engine: Engine, source: string): number {
  const [first, last] = engine.unicode ? [0xe000, 0xf8ff] : [0x80, 0xff];
  for (let code = last; code >= first; code--) {
    if (!source.includes(String.fromCharCode(code)) && !source.includes(code.toString(16))) return code;
  }
  throw new Unsupported("the source leaves no character free to mark its end: give it as a list of tokens");
}

/** LuaTeX takes `^^` after a name for part of it, along with the character that marks the end of the source. */
export function checkEndOfSource(source: string, catcodes: Request["catcodes"] = {}): void {
  const has = (char: string, catcode: number, usual: string): boolean =>
    char in catcodes ? catcodes[char] === catcode : char === usual;
  const [last, before, ...rest] = [...source].reverse();
  if (before === undefined || before !== last || !has(last, Catcode.superscript, "^")) return;
  const beforeName = rest.find((char) => !has(char, Catcode.letter, /[\p{L}_:]/u.test(char) ? char : ""));
  if (beforeName === undefined || !has(beforeName, Catcode.escape, "\\")) return;
  throw new Unsupported(
    `LuaTeX would join the final ${last}${last} to the character that marks the end of the source`,
  );
}

function sourceLoader(engine: Engine, variable: string, fileName: string, source: string): TextLoader {
  const text = toEngineText(engine, source).replace(/\r\n?/g, "\n");
  const code = absentCharacter(engine, text);
  const mark = String.fromCharCode(code);
  return {
    code: `\\@@_read:NNnn ${variable} \\@@@_input:w {./${fileName}} {${code}}`,
    file: { name: fileName, content: `${mark}${text}${mark}${mark}\n${mark}${mark}\n` },
  };
}

function tokenCode(engine: Engine, token: string): string {
  const catcode = CATEGORY_LETTERS.indexOf(token[0]);
  const codes = codesOf(engine, token.slice(2));
  if (token[0] === "C") return `\\@@_cs:n{${codes.join()}}`;
  if (catcode === Catcode.space) {
    if (codes[0] === 0) throw new UsageError("TeX has no space of code 0");
    return `\\@@_space:n{${codes[0]}}`;
  }
  const isBrace = catcode === Catcode.beginGroup || catcode === Catcode.endGroup;
  return `\\@@_${isBrace ? "brace" : "char"}:nn{${codes[0]}}{${catcode}}`;
}

function checkBalance(tokens: readonly string[]): void {
  let depth = 0;
  for (const token of tokens) {
    if (token[0] === "B") depth++;
    if (token[0] === "E" && --depth < 0) throw new UsageError("an extra closing brace");
  }
  if (depth > 0) throw new UsageError("a brace that is never closed");
}

function listLoader(engine: Engine, variable: string, tokens: readonly string[]): TextLoader {
  checkBalance(tokens);
  const spaces = new Set(tokens.filter((token) => token[0] === "S").map((token) => codeOf(token.slice(2))));
  const body = tokens.map((token) => tokenCode(engine, token)).join("\n");
  return { code: `\\@@_build:Nnn ${variable} {${[...spaces].join()}} {${body}}` };
}

/** Source is left to TeX's own tokenizer. `fileName` is used only for that. */
export function textLoader(
  engine: Engine,
  variable: string,
  fileName: string,
  text: Exclude<ProtocolText, { source: string }>,
): TextLoader {
  if (typeof text === "string") return sourceLoader(engine, variable, fileName, text);
  if (Array.isArray(text)) return listLoader(engine, variable, text);
  const tokens = Array.from(toEngineText(engine, text.str), (char) => (char === " " ? "S: " : `O:${char}`));
  return listLoader(engine, variable, tokens);
}
