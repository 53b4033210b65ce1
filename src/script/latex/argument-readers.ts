// Reading each type of argument of `\NewDocumentCommand`. A reader returns `undefined` if its argument is absent.
import type { Expl3Interpreter } from "../expl3/binding";
import { printInClass } from "../expl3/msg-print";
import { contents, tlItems, trimSpaces } from "../../expl3/tl";
import { readDelimited } from "../../tex/macro-call";
import { tokenToString } from "../../tex/print";
import {
  Catcode,
  END_OF_INPUT,
  SPACE,
  braceStep,
  LEFT_BRACE,
  charToken,
  codeOf,
  unbraced,
  type Token,
  type Tokens,
} from "../../tex/token";
import { readVerbatim } from "./arguments";

/** What the reader of an argument knows. The command's name with a space after it is what TeX's errors blame. */
export interface Reading {
  readonly tex: Expl3Interpreter;
  readonly name: string;
  readonly long: boolean;
  /** Whether a space before an optional argument hides it. */
  readonly strict: boolean;
}

export function commandError(tex: Expl3Interpreter, name: string, text: string, help: string): void {
  printInClass(tex, "error", { name: `cmd/${name}`, text, help });
}

export function noValue(tex: Expl3Interpreter): Tokens {
  return contents(tex, tex.cs("c_novalue_tl"));
}

export function upTo({ tex, name, long }: Reading, delimiter: Tokens): Tokens {
  return readDelimited(tex, tex.cs(`${name} `), delimiter, long);
}

/** Unlike `\@ifnextchar`, it gives the spaces back if the token does not follow them. */
export function take({ tex, strict }: Reading, wanted: Token): boolean {
  const spaces: Token[] = [];
  let token = tex.input.next();
  for (; token === SPACE && !strict; token = tex.input.next()) spaces.push(token);
  if (token === wanted) return true;
  tex.input.back(token);
  tex.input.push(spaces, "to be read again");
  return false;
}

/** Reads on to the closing delimiter that matches the opening one. */
export function delimited(reading: Reading, open: Token, close: Token): Tokens | undefined {
  if (!take(reading, open)) return undefined;
  const { tex } = reading;
  const tokens: Token[] = [];
  for (let [depth, nesting] = [0, 1]; ;) {
    const token = tex.input.next();
    if (
      token === END_OF_INPUT ||
      (depth += braceStep(token)) < 0 ||
      (!reading.long && token === tex.cs("par"))
    ) {
      // Reading the same tokens as a macro's argument makes TeX report the fault.
      tex.input.back(token);
      tex.input.push(tokens);
      return upTo(reading, [tex.cs("q_no_value")]);
    }
    if (depth === 0 && (nesting += token === close ? -1 : Number(token === open)) === 0)
      return unbraced(tokens);
    tokens.push(token);
  }
}

function described(name: string): string {
  return name.startsWith("environment ")
    ? `environment '${name.slice("environment ".length)}'`
    : `command '\\${name}'`;
}

export function required(reading: Reading, open: Token, close: Token): Tokens | undefined {
  const value = delimited(reading, open, close);
  if (value !== undefined) return value;
  const { tex, name } = reading;
  const what = described(name);
  const help =
    `The ${what} expects one of its arguments to start with '${tokenToString(tex, open)}'. ` +
    "LaTeX did not find this argument and will insert a default value for further processing.";
  commandError(tex, "missing-required", `Required argument missing for ${what}.`, help);
  return undefined;
}

export function verbatim({ tex, name, long }: Reading): Tokens {
  const text = readVerbatim(tex, { long });
  if (text === undefined) {
    const help = `The verbatim argument of the ${described(name)} cannot contain more than one line, but the end of the current line has been reached. You may have forgotten the closing delimiter.`;
    commandError(tex, "verbatim-nl", `Verbatim-like ${described(name)} ended by end of line.`, help);
  }
  const catcodeOf = (char: string): number =>
    char === " " ? Catcode.space : !tex.engine.unicode && char > "\x7f" ? Catcode.active : Catcode.other;
  return text === undefined
    ? noValue(tex)
    : [...text].map((char) => charToken(codeOf(char), catcodeOf(char)));
}

/** An environment's body. Its `\end` stays in the input. */
export function body(reading: Reading): Tokens {
  const { tex, strict } = reading;
  const [begin, end] = [tex.cs("begin"), tex.cs("end")];
  let tokens: Tokens = [];
  for (let open = 1; open > 0;) {
    tex.input.push([SPACE]);
    const piece = upTo(reading, [end]).slice(1);
    open += tlItems(piece).filter((item) => item.length === 1 && item[0] === begin).length - 1;
    tokens = [...tokens, ...piece, ...(open > 0 ? [end] : [])];
  }
  tex.input.push([end]);
  return strict ? tokens : trimSpaces(tokens);
}

/** The argument after each of the tokens, which may come in any order. */
export function embellishments(reading: Reading, tokens: Tokens): (Tokens | undefined)[] {
  const values = new Map<Token, Tokens>();
  for (;;) {
    const found = tokens.find((token) => !values.has(token) && take(reading, token));
    if (found === undefined) return tokens.map((token) => values.get(token));
    values.set(found, upTo(reading, []));
  }
}

export function optionalGroup(reading: Reading): Tokens | undefined {
  if (!take(reading, LEFT_BRACE)) return undefined;
  reading.tex.input.back(LEFT_BRACE);
  return upTo(reading, []);
}
