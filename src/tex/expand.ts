import { Derailment } from "./errors";
import { InputStack } from "./input-stack";
import { checkMainMemory } from "./limits";
import type { Machine } from "./machine";
import { AbandonedCall, callMacro } from "./macro-call";
import { END_CSNAME, RELAX, isExpandable, meaningOf, type Meaning } from "./meaning";
import { tokenToString } from "./print";
import { missingEndCsname } from "./tex-errors";
import { END_OF_INPUT, charOf, isDefinable, type Token, type Tokens } from "./token";

export { readArgument } from "./macro-call";

/** Far more expansions than a name needs. A tail-recursive macro would otherwise never end. */
const MAX_EXPANSIONS_IN_NAME = 1_000_000;

/** Expands a token once. Returns false, and does nothing, if the token is not expandable. */
export function expandOnce(tex: Machine, token: Token): boolean {
  if (!isDefinable(token)) return false;
  const meaning = tex.meanings.get(token);
  if (!isExpandable(meaning)) return false;
  tex.countStep();
  try {
    if (meaning === undefined) tex.reportUndefined(token);
    else if (meaning.kind === "macro") callMacro(tex, token, meaning);
    else if (meaning.kind === "primitive" && meaning.verbatim) tex.input.push(meaning.verbatim(tex, token));
    else if (meaning.kind === "primitive") meaning.expand?.(tex, token);
  } catch (error) {
    if (!(error instanceof AbandonedCall)) throw error;
  }
  return true;
}

/** Expands the input up to the first token that cannot be expanded, and takes that. */
export function nextUnexpandable(tex: Machine): Token {
  for (;;) {
    const token = tex.input.next();
    if (tex.input.suppressed || !expandOnce(tex, token)) return token;
  }
}

/** What the token that was read last means: `\relax` after `\noexpand`, and at the end of the input. */
export function meaningAsRead(tex: Machine, token: Token): Meaning | undefined {
  return tex.input.suppressed || token === END_OF_INPUT ? RELAX : meaningOf(tex, token);
}

/** Expands the input up to `\endcsname`, and returns the characters before it. */
export function scanName(tex: Machine): string {
  return scanNameTokens(tex).map(charOf).join("");
}

/** The same, with their catcodes. */
export function scanNameTokens(tex: Machine): Tokens {
  tex.namesBeingRead++;
  try {
    return scanNameCharacters(tex);
  } finally {
    tex.namesBeingRead--;
  }
}

function scanNameCharacters(tex: Machine): Tokens {
  const name: Token[] = [];
  for (let expansions = 0; ;) {
    const token = tex.input.next();
    if (token !== END_OF_INPUT && !isDefinable(token)) checkMainMemory(name.push(token));
    else if (!tex.input.suppressed && expandOnce(tex, token)) {
      if (++expansions > MAX_EXPANSIONS_IN_NAME) {
        throw new Derailment("Endless loop.", "A macro in the name of a control sequence expands to itself.");
      }
    } else {
      if (meaningAsRead(tex, token) === END_CSNAME) return name;
      tex.input.back(token);
      tex.error(
        missingEndCsname(token === END_OF_INPUT ? "the end of the input" : tokenToString(tex, token)),
      );
      return name;
    }
  }
}

/** As `\csname`: expands the input up to `\endcsname`. A name without a meaning becomes `\relax`, locally. */
export function scanCsname(tex: Machine): Token {
  return csname(tex, scanName(tex));
}

/** As `\csname` on characters alone. */
export function csname(tex: Machine, name: string): Token {
  const token = tex.cs(name);
  if (tex.meanings.get(token) === undefined) tex.meanings.set(token, RELAX);
  return token;
}

/** Runs `reader` on these tokens alone, and then resumes the input. */
export function withInput<T>(tex: Machine, tokens: Tokens, reader: () => T): T {
  const outer = tex.input;
  tex.input = new InputStack(outer);
  tex.input.push(tokens);
  try {
    return reader();
  } finally {
    tex.input = outer;
  }
}

/** As `\the`, or `undefined` for what is neither a register nor a constant. */
export function the(tex: Machine, meaning: Meaning): string | undefined {
  if (meaning.kind === "count") return String(tex.counts.get(meaning.register));
  if (meaning.kind === "chardef") return String(meaning.value);
  if (meaning.kind === "primitive") return meaning.integer?.(tex).get().toString();
  return meaning.kind === "length" ? meaning.text : undefined;
}
