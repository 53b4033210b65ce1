// The argument specifications of `\NewDocumentCommand`.
import type { Expl3Interpreter } from "../../expl3/bindings/binding";
import { printInClass } from "../../expl3/bindings/msg-print";
import { contents, tlItems, trimSpaces } from "../../expl3/tl";
import { readDelimited } from "../../tex/macro-call";
import { detokenize, tokenToString } from "../../tex/print";
import { Unsupported } from "../../tex/run/job";
import { executeTokens } from "../../tex/run/main-control";
import {
  Catcode,
  END_OF_INPUT,
  SPACE,
  braceStep,
  braced,
  charToken,
  codeOf,
  unbraced,
  type Token,
  type Tokens,
} from "../../tex/token";
import { LEFT_BRACKET, RIGHT_BRACKET, STAR, readVerbatim } from "./arguments";
import { latexError } from "./messages";

/** What the reader of an argument knows. The command's name with a space after it is what TeX's errors blame. */
interface Reading {
  readonly tex: Expl3Interpreter;
  readonly name: string;
  readonly long: boolean;
  /** Whether a space before an optional argument hides it. */
  readonly strict: boolean;
}

export type ArgumentReader = (name: string) => Tokens;

export function commandError(tex: Expl3Interpreter, name: string, text: string, help: string): void {
  printInClass(tex, "error", { name: `cmd/${name}`, text, help });
}

export function noValue(tex: Expl3Interpreter): Tokens {
  return contents(tex, tex.cs("c_novalue_tl"));
}

function upTo({ tex, name, long }: Reading, delimiter: Tokens): Tokens {
  return readDelimited(tex, tex.cs(`${name} `), delimiter, long);
}

/** Unlike `\@ifnextchar`, it gives the spaces back if the token does not follow them. */
function take({ tex, strict }: Reading, wanted: Token): boolean {
  const spaces: Token[] = [];
  let token = tex.input.next();
  for (; token === SPACE && !strict; token = tex.input.next()) spaces.push(token);
  if (token === wanted) return true;
  tex.input.back(token);
  tex.input.push(spaces, "to be read again");
  return false;
}

/** Reads on to the closing delimiter that matches the opening one. */
function delimited(reading: Reading, open: Token, close: Token): Tokens | undefined {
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

function required(reading: Reading, open: Token, close: Token, fallback: Tokens): Tokens {
  const value = delimited(reading, open, close);
  if (value !== undefined) return value;
  const { tex, name } = reading;
  const help = `The current command '\\${name}' expected an argument starting with '${tokenToString(tex, open)}'. LaTeX did not find it, and will insert a default value to be processed.`;
  commandError(tex, "missing-required", `Required argument missing for command '\\${name}'.`, help);
  return fallback;
}

function verbatim({ tex }: Reading): Tokens {
  const text = readVerbatim(tex);
  if (text === undefined) latexError(tex, "Verbatim-like command ended by end of line");
  const catcodeOf = (char: string): number =>
    !tex.engine.unicode && char > "\x7f" ? Catcode.active : Catcode.other;
  return text === undefined
    ? noValue(tex)
    : [...text].map((char) => charToken(codeOf(char), catcodeOf(char)));
}

/** An environment's body. Its `\end` stays in the input. */
function body(reading: Reading): Tokens {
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

/** The reader for a type's letter, which takes its own arguments from `next`; `undefined` for an unknown letter. */
function readerFor(letter: string, next: () => Tokens): ((reading: Reading) => Tokens) | undefined {
  const nextToken = (): Token => next()[0] ?? SPACE;
  if (letter === "s" || letter === "t") {
    const token = letter === "s" ? STAR : nextToken();
    return (reading) => [reading.tex.cs(take(reading, token) ? "BooleanTrue" : "BooleanFalse")];
  }
  if (/^[oOdDrR]$/.test(letter)) {
    const [open, close] = /o/i.test(letter) ? [LEFT_BRACKET, RIGHT_BRACKET] : [nextToken(), nextToken()];
    const given = /[ODR]/.test(letter) ? next() : undefined;
    return (reading) => {
      const fallback = given ?? noValue(reading.tex);
      return /r/i.test(letter)
        ? required(reading, open, close, fallback)
        : (delimited(reading, open, close) ?? fallback);
    };
  }
  if (/^[eEgGlu=]$/.test(letter)) throw new Unsupported(`the argument type ${letter}`);
  return new Map([
    ["m", (reading: Reading) => upTo(reading, [])],
    ["v", verbatim],
    ["b", body],
  ]).get(letter);
}

function processed(tex: Expl3Interpreter, value: Tokens, processor: Tokens): Tokens {
  if (detokenize(tex, value) === "-NoValue-") return value;
  executeTokens(tex, [...processor, ...braced(value)]);
  return contents(tex, tex.cs("ProcessedArgument"));
}

/** One reader for each argument, or the first letter that is no argument type. */
export function parseSpec(tex: Expl3Interpreter, spec: Tokens): ArgumentReader[] | string {
  const items = tlItems(spec);
  const next = (): Tokens => items.shift() ?? [];
  const readers: ArgumentReader[] = [];
  while (items.length > 0) {
    let [long, strict, letter] = [false, false, detokenize(tex, next())];
    const processors: Tokens[] = [];
    for (; /^[+!>]$/.test(letter); letter = detokenize(tex, next())) {
      long ||= letter === "+";
      strict ||= letter === "!";
      if (letter === ">") processors.push(next());
    }
    const read = readerFor(letter, next);
    if (read === undefined) return letter;
    readers.push((name) =>
      processors.reduceRight(
        (value, processor) => processed(tex, value, processor),
        read({ tex, name, long, strict }),
      ),
    );
  }
  return readers;
}
