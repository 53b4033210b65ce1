import { expandOnce, meaningAsRead, nextUnexpandable, scanCsname, the } from "../../expand";
import { END_CSNAME, RELAX, isExpandable, meaningOf, type Meaning } from "../../meaning";
import { detokenize, tokenToString } from "../../print";
import { notAQuantity } from "../../tex-errors";
import { END_OF_INPUT, stringTokens, type Token, type Tokens } from "../../token";
import { Tokenizer } from "../../tokenizer";
import { Unsupported, guess, known, primitive, type Binding, type Interpreter } from "../job";
import { isLacking, meaningText } from "../meaning-text";
import { scanInt, tokenizeArguments } from "../scan";
import { scanText, type Fragile } from "../scan-tokens";
import { EVERY_EOF } from "./registers";

const ROMAN_DIGITS = Object.entries({
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

export function romanNumeral(value: number): string {
  if (value <= 0) return "";
  let rest = value % 1000;
  let text = "m".repeat(Math.floor(value / 1000));
  for (const [letters, worth] of ROMAN_DIGITS) for (; rest >= worth; rest -= worth) text += letters;
  return text;
}

/** The built-in macros that take the same steps as LaTeX's. */
const SAME_STEPS =
  /^(use:c|(int|dim|skip)_eval:n|char_generate:nn|@car|strip@prefix|tl_head:w|__.*)$|_delimit_by_/;

/** For a token that TeX would expand, in part, where the result is kept. */
export function checkSteps(tex: Interpreter, token: Token): void {
  const meaning = token === END_OF_INPUT ? undefined : meaningAsRead(tex, token);
  if (
    meaning?.kind !== "primitive" ||
    !meaning.standsForMacro ||
    isLacking(meaning) ||
    SAME_STEPS.test(meaning.name)
  )
    return;
  guess(tex, `the steps in which ${tokenToString(tex, token).trimEnd()} expands`);
}

/** Expands the next token once, and leaves it if it is not expandable. */
export function expandNext(tex: Interpreter): void {
  const token = tex.input.next();
  checkSteps(tex, token);
  if (tex.input.suppressed || !expandOnce(tex, token)) tex.input.back(tokenizeArguments(tex, token));
}

/** Reads the quantity after `\the`, and returns its value. */
export function scanThe(tex: Interpreter): Tokens {
  const meaning = meaningAsRead(tex, nextUnexpandable(tex));
  if (meaning?.kind === "primitive" && meaning.tokens) return meaning.tokens(tex).get();
  const value = meaning && the(tex, meaning);
  if (value === undefined) tex.error(notAQuantity(meaningText(tex, meaning)));
  return stringTokens(value ?? "0");
}

/** The meaning of the token just read, for a result that is made of its text. `shown` text may say "(built in)". */
export function exactMeaning(tex: Interpreter, token: Token, shown = false): Meaning | undefined {
  const meaning = meaningAsRead(tex, known(tex, token));
  if (isLacking(meaning)) throw new Unsupported(tokenToString(tex, token));
  if (!shown && meaning?.kind === "primitive" && meaning.standsForMacro)
    throw new Unsupported(`the code of ${tokenToString(tex, token)}`);
  return meaning;
}

/** As `\pdfstrcmp`, which compares character codes. */
export function compareStrings(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** A primitive that expands to a string. */
function converter(name: string, convert: (tex: Interpreter, token: Token) => string | number): Binding {
  return primitive(name, {
    expand: (tex, token) => tex.input.push(stringTokens(String(convert(tex, token))), "inserted text"),
  });
}

export function expansionBindings(): readonly Binding[] {
  return [
    { name: "relax", meaning: () => RELAX },
    { name: "endcsname", meaning: () => END_CSNAME },
    primitive("csname", { expand: (tex) => tex.input.back(scanCsname(tex)) }),
    primitive("expandafter", {
      expand(tex) {
        const first = tex.input.next();
        expandNext(tex);
        tex.input.back(first);
      },
    }),
    primitive("noexpand", {
      expand(tex) {
        const token = tex.input.next();
        const meaning = meaningOf(tex, token);
        if (isExpandable(meaning) || (meaning as Fragile).fragile) tex.input.push([token], "not expanded");
        else tex.input.back(token);
      },
    }),
    primitive("the", { verbatim: scanThe }),
    primitive("unexpanded", { verbatim: (tex, token) => scanText(tex, token) }),
    primitive("expanded", {
      expand: (tex, token) => tex.input.push(scanText(tex, token, true), "inserted text"),
    }),
    primitive("scantokens", {
      expand(tex, token) {
        const text = tex.job.transcript.withLineEnds(detokenize(tex, scanText(tex, token)));
        tex.input.push(tex.job.toks.get(EVERY_EOF));
        tex.input.pushFile(new Tokenizer(tex, text, "file"));
      },
    }),
    primitive("endinput", { expand: (tex) => tex.input.files().at(-1)?.endAfterLine() }),
    converter("string", (tex) => {
      const token = tex.input.next();
      return token === END_OF_INPUT ? "" : tokenToString(tex, token);
    }),
    converter("meaning", (tex) => meaningText(tex, exactMeaning(tex, tex.input.next()))),
    converter("number", scanInt),
    converter("romannumeral", (tex) => romanNumeral(scanInt(tex))),
    converter("jobname", (tex) => tex.job.name),
    converter("pdfstrcmp", (tex, token) =>
      compareStrings(
        detokenize(tex, scanText(tex, token, true)),
        detokenize(tex, scanText(tex, token, true)),
      ),
    ),
  ];
}
