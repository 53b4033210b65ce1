// The forms in which a caller gives tokens.
import { tokenizeArgument } from "../tex/argument";
import { REGIMES, type Regime } from "../tex/catcodes";
import { toEngineText } from "../tex/engine";
import { SourceError, UsageError } from "../tex/errors";
import { checkHardLimit } from "../tex/limits";
import type { Machine } from "../tex/machine";
import { stringTokens, type Tokens } from "../tex/token";
import { readNotations, readableByEngine } from "./notation";
import { requireChoice } from "./options";
import { TokenList } from "./token-list";

/** TeX source; a string, as from `\tl_to_str:n`; tokens such as `["L:a", "C:emph"]`; a result; or source in its own regime. */
export type Text = string | { readonly str: string } | readonly string[] | TokenList | SourceInRegime;

export interface SourceInRegime {
  readonly source: string;
  readonly regime: Regime;
}

/** The complaint about a value that has none of the forms. */
export function notAText(value: unknown): string {
  return value instanceof RegExp
    ? "expected l3regex source, as in String.raw`\\d+`, not a RegExp, whose syntax differs"
    : 'expected TeX source, {"str": …} or a list of tokens';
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
    return requireBalance(new TokenList(tex, readNotations(tex, text)));
  }
  const { str, source, regime } = (text ?? {}) as { str?: unknown } & Partial<SourceInRegime>;
  if (typeof source === "string" && !(text instanceof RegExp)) {
    requireChoice("regime", regime ?? "", REGIMES);
    return tex.inRegime(regime as Regime, () => tokenizeArgument(tex, source));
  }
  if (typeof str !== "string") throw new UsageError(notAText(text));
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
