// The forms in which a caller gives tokens.
import { catcodeOfLetter } from "../l3regex/regex";
import { tokenizeArgument } from "../tex/argument";
import { REGIMES, type Regime } from "../tex/catcodes";
import { toEngineText } from "../tex/engine";
import { SourceError, UsageError } from "../tex/errors";
import { checkHardLimit } from "../tex/limits";
import type { Machine } from "../tex/machine";
import {
  CONTROL_SEQUENCE,
  Catcode,
  charToken,
  codeOf,
  stringTokens,
  type Token,
  type Tokens,
} from "../tex/token";
import { requireChoice } from "./options";
import { TokenList } from "./token-list";

/** TeX source; a string, as from `\tl_to_str:n`; tokens such as `["L:a", "C:emph"]`; a result; or source in its own regime. */
export type Text = string | { readonly str: string } | readonly string[] | TokenList | SourceInRegime;

export interface SourceInRegime {
  readonly source: string;
  readonly regime: Regime;
}

/** Characters that skip the tokenizer meet the refusal that they would have met in it. */
export function readableByEngine(tex: Machine, text: string): string {
  const refused = tex.engine.refusedCharacter;
  if (refused !== undefined && text.includes(String.fromCharCode(refused))) tex.checkCharacter(refused);
  return text;
}

function readToken(tex: Machine, notation: unknown): Token {
  const fault = (cause: string): UsageError =>
    new UsageError(`the token ${JSON.stringify(notation)} ${cause}`);
  const catcode =
    typeof notation === "string" && notation[1] === ":" ? catcodeOfLetter(notation[0]) : undefined;
  if (catcode === undefined) throw fault('is not written like "L:a" or "C:emph"');
  const name = readableByEngine(tex, (notation as string).slice(2));
  const chars = [...name];
  if (chars.some((char) => codeOf(char) > tex.engine.maxCharCode)) {
    throw fault("has a character beyond U+00FF: under pdfTeX a character is one byte");
  }
  if (catcode === CONTROL_SEQUENCE) return tex.cs(name);
  if (chars.length !== 1) throw fault("must have exactly one character");
  if (catcode === Catcode.space && name === "\0") throw fault("does not exist: TeX has no space of code 0");
  return charToken(codeOf(name), catcode);
}

function requireBalance(list: TokenList): Tokens {
  if (!list.balanced) throw new UsageError("the braces (categories B and E) of the tokens do not balance");
  return list.packed;
}

function readAnyForm(tex: Machine, text: Text): Tokens {
  if (typeof text === "string") return tokenizeArgument(tex, text);
  if (text instanceof TokenList)
    return text.machine === tex ? requireBalance(text) : readAnyForm(tex, text.toArray());
  if (Array.isArray(text)) {
    checkHardLimit("tokens", text.length);
    return requireBalance(
      new TokenList(
        tex,
        Array.from(text, (notation) => readToken(tex, notation)),
      ),
    );
  }
  const { str, source, regime } = (text ?? {}) as { str?: unknown } & Partial<SourceInRegime>;
  if (typeof source === "string") {
    requireChoice("regime", regime ?? "", REGIMES);
    return tex.inRegime(regime as Regime, () => tokenizeArgument(tex, source));
  }
  if (typeof str !== "string") throw new UsageError("expected TeX source, { str: … } or a list of tokens");
  checkHardLimit("tokens", str.length);
  return stringTokens(toEngineText(tex.engine, readableByEngine(tex, str)));
}

/** The tokens of a text. A complaint about it starts with its `role`, such as "subject". */
export function readText(tex: Machine, role: string, text: Text): Tokens {
  try {
    return readAnyForm(tex, text);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const advice =
      error instanceof SourceError ? '. If it is not TeX source, give it as {"str": …} (--str)' : "";
    error.message = `${role}: ${error.message}${advice}`;
    throw error;
  }
}
