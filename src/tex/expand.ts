import { Derailment } from "./errors";
import { InputStack } from "./input-stack";
import type { Machine } from "./machine";
import { END_CSNAME, RELAX, type Meaning } from "./meaning";
import { tokenToString } from "./print";
import { END_OF_INPUT, SPACE, braceStep, charOf, isDefinable, type Token, type Tokens } from "./token";

/** Far more expansions than a name needs. A tail-recursive macro would otherwise never end. */
const MAX_EXPANSIONS_IN_NAME = 1_000_000;

/** Expands a token once. Returns false, and does nothing, if the token is not expandable. */
export function expandOnce(tex: Machine, token: Token): boolean {
  if (!isDefinable(token)) return false;
  const meaning = tex.meanings.get(token);
  if (meaning === undefined) {
    throw new Derailment("Undefined control sequence.", `${tokenToString(tex, token)} has no meaning.`);
  }
  if (meaning.kind === "macro") tex.input.push(meaning.body);
  else if (meaning.kind === "primitive" && meaning.expand !== undefined) meaning.expand(tex, token);
  else return false;
  return true;
}

/** Reads an undelimited macro argument: a token, or the inside of a brace group. */
export function readArgument(tex: Machine, caller: Token): Token[] {
  let token = tex.input.next();
  while (token === SPACE) token = tex.input.next();
  const tokens: Token[] = [];
  for (let depth = 0; ; token = tex.input.next()) {
    depth += braceStep(token);
    if (token === END_OF_INPUT || depth < 0) {
      const error = `File ended while scanning use of ${tokenToString(tex, caller)}.`;
      throw new Derailment(error, "Its argument is missing or unbalanced.");
    }
    tokens.push(token);
    if (depth === 0) return tokens.length > 1 ? tokens.slice(1, -1) : tokens;
  }
}

/** As `\csname`: expands the input up to `\endcsname`. A name without a meaning becomes `\relax`, locally. */
export function scanCsname(tex: Machine): Token {
  let name = "";
  for (let expansions = 0; ;) {
    const token = tex.input.next();
    if (token !== END_OF_INPUT && !isDefinable(token)) name += charOf(token);
    else if (token !== END_OF_INPUT && expandOnce(tex, token)) {
      if (++expansions > MAX_EXPANSIONS_IN_NAME) {
        throw new Derailment("Endless loop.", "A macro in the name of a control sequence expands to itself.");
      }
    } else if (token !== END_OF_INPUT && tex.meanings.get(token) === END_CSNAME) return csname(tex, name);
    else {
      const culprit = token === END_OF_INPUT ? "the end of the input" : tokenToString(tex, token);
      throw new Derailment("Missing \\endcsname inserted.", `A name holds only characters, not ${culprit}.`);
    }
  }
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
  tex.input = new InputStack();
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
  return meaning.kind === "length" ? meaning.text : undefined;
}
