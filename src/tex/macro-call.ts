import { checkMainMemory } from "./limits";
import type { Machine } from "./machine";
import { MacroCatcode, type Macro } from "./meaning";
import { showTokens, tokenToString } from "./print";
import { extraBrace, fileEnded, paragraphEnded, useDoesNotMatch } from "./tex-errors";
import {
  Catcode,
  END_OF_INPUT,
  SPACE,
  braceStep,
  catcodeOf,
  unbraced,
  type Token,
  type Tokens,
} from "./token";

/** Thrown after the error, when TeX gives up a call whose arguments it cannot read. */
export class AbandonedCall extends Error {}

/** How much of a runaway text TeX shows. */
export const RUNAWAY_LENGTH = 69;

/** Reads an undelimited macro argument: a token, or the inside of a brace group. */
export function readArgument(tex: Machine, caller: Token): Tokens {
  return readDelimited(tex, caller, []);
}

/** Reads an argument that ends before `delimiter`, and the delimiter. Only a long one may hold `\par`. */
export function readDelimited(tex: Machine, caller: Token, delimiter: Tokens, long = true): Tokens {
  const par = long ? END_OF_INPUT : tex.cs("par");
  const last = delimiter.at(-1);
  const tokens: Token[] = [];
  for (let depth = 0; ;) {
    const token = tex.input.next();
    if (depth === 0 && token === last && endsWith(tokens, delimiter, delimiter.length - 1)) {
      tokens.length -= delimiter.length - 1;
      return unbraced(tokens);
    }
    if (token === SPACE && last === undefined && depth === 0) continue;
    depth += braceStep(token);
    const isStrayPar = token === par && (depth > 0 || !delimiter.includes(par));
    if (token === END_OF_INPUT || depth < 0 || isStrayPar) abandon(tex, caller, token, tokens);
    checkMainMemory(tokens.push(token));
    if (depth === 0 && last === undefined) return tokens.length > 1 ? tokens.slice(1, -1) : tokens;
  }
}

/** Whether `tokens` ends with the first `length` tokens of `delimiter`. */
function endsWith(tokens: Tokens, delimiter: Tokens, length: number): boolean {
  const start = tokens.length - length;
  for (let index = 0; index < length; index++) if (tokens[start + index] !== delimiter[index]) return false;
  return true;
}

function abandon(tex: Machine, caller: Token, culprit: Token, tokens: Tokens): never {
  const name = tokenToString(tex, caller);
  const gathered = showTokens(tex, tokens, RUNAWAY_LENGTH);
  tex.input.back(culprit);
  if (culprit === END_OF_INPUT || catcodeOf(culprit) === Catcode.endGroup) {
    tex.input.push([tex.cs("par")], "inserted text");
    tex.error(culprit === END_OF_INPUT ? fileEnded(name, { of: "argument", gathered }) : extraBrace(name));
    const par = tex.input.next();
    if (culprit !== END_OF_INPUT) tex.input.back(par);
  }
  if (culprit !== END_OF_INPUT) tex.error(paragraphEnded(name, gathered));
  throw new AbandonedCall();
}

/** Matches the input against the macro's parameter text, and puts its body in front of what is left. */
export function callMacro(tex: Machine, name: Token, macro: Macro): void {
  const { parameters = [], long = false } = macro;
  const args: Tokens[] = [];
  let index = 0;
  const isDelimiter = (): boolean =>
    index < parameters.length && catcodeOf(parameters[index]) !== MacroCatcode.parameter;
  while (isDelimiter()) {
    if (tex.input.next() !== parameters[index++]) return tex.error(useDoesNotMatch(tokenToString(tex, name)));
  }
  while (index < parameters.length) {
    const start = ++index;
    while (isDelimiter()) index++;
    args.push(readDelimited(tex, name, parameters.slice(start, index), long));
  }
  tex.input.push(macro.body, { name, macro, args });
}
