import { expandOnce } from "../expand";
import { checkMainMemory } from "../limits";
import { RUNAWAY_LENGTH } from "../macro-call";
import { MacroCatcode, RELAX, type Macro } from "../meaning";
import { showTokens, tokenToString } from "../print";
import { fileEnded } from "../tex-errors";
import {
  Catcode,
  END_OF_INPUT,
  RIGHT_BRACE,
  braceStep,
  catcodeOf,
  charCodeOf,
  charToken,
  codeOf,
  isDefinable,
  otherToken,
  type Token,
  type Tokens,
} from "../token";
import { Unsupported, known, type Interpreter } from "./job";
import { actingCatcode, nextNonBlankNonRelax } from "./scan";

const MAX_PARAMETERS = 9;

export interface TextOptions {
  readonly expand?: boolean;
  /** For a macro's body, in which `#` is special: the parameter text. */
  readonly parameters?: Tokens;
}

/** A command that stands for a macro of LaTeX which `\edef` would take apart: always, or if `\protect` is `\relax`. */
export interface Fragile {
  readonly fragile?: "always" | "unprotected";
}

function checkRobust(tex: Interpreter, token: Token, { fragile }: Fragile): void {
  if (fragile === undefined || (fragile === "unprotected" && tex.meanings.get(tex.cs("protect")) !== RELAX))
    return;
  throw new Unsupported(`the expansion of ${tokenToString(tex, token).trimEnd()}`);
}

/** As `\edef` reads: protected macros stay, and what `\the` and `\unexpanded` give goes straight to `list`. */
function nextExpanded(tex: Interpreter, list: Token[]): Token {
  for (;;) {
    const token = tex.input.next();
    if (!isDefinable(token) || tex.input.suppressed) return token;
    const meaning = tex.meanings.get(token);
    if ((meaning?.kind === "macro" || meaning?.kind === "primitive") && meaning.protected) return token;
    if (meaning?.kind === "primitive") checkRobust(tex, token, meaning as Fragile);
    if (meaning?.kind === "primitive" && meaning.verbatim) {
      for (const result of meaning.verbatim(tex, token)) checkMainMemory(list.push(result));
    } else if (!expandOnce(tex, token)) return known(tex, token);
  }
}

function runAway(tex: Interpreter, caller: Token, of: "definition" | "text", gathered: Tokens): void {
  tex.input.push([RIGHT_BRACE], "inserted text");
  tex.error(
    fileEnded(tokenToString(tex, caller), { of, gathered: showTokens(tex, gathered, RUNAWAY_LENGTH) }),
  );
  tex.input.next();
}

/** Reads up to the brace that closes a text, whose opening brace has been read. */
export function scanRestOfText(
  tex: Interpreter,
  caller: Token,
  { expand, parameters }: TextOptions = {},
): Token[] {
  const tokens: Token[] = [];
  for (let depth = 1; ;) {
    let token = expand ? nextExpanded(tex, tokens) : tex.input.next();
    if (token === END_OF_INPUT) {
      if (parameters)
        runAway(tex, caller, "definition", [...parameters, ...[..."->"].map(otherToken), ...tokens]);
      else runAway(tex, caller, "text", tokens);
      return tokens.concat(Array<Token>(depth - 1).fill(RIGHT_BRACE));
    }
    if ((depth += braceStep(token)) === 0) return tokens;
    if (parameters && actingCatcode(tex, token) === Catcode.parameter) {
      const next = expand ? nextExpanded(tex, tokens) : tex.input.next();
      token = afterParameterCharacter(tex, caller, next, countParameters(parameters)) ?? token;
    }
    checkMainMemory(tokens.push(token));
  }
}

function countParameters(parameters: Tokens): number {
  return parameters.filter((token) => catcodeOf(token) === MacroCatcode.parameter).length;
}

function afterParameterCharacter(
  tex: Interpreter,
  name: Token,
  next: Token,
  count: number,
): Token | undefined {
  if (actingCatcode(tex, next) === Catcode.parameter) return next;
  const number = catcodeOf(next) === Catcode.other ? charCodeOf(next) - codeOf("0") : 0;
  if (number >= 1 && number <= count) return charToken(number, MacroCatcode.argument);
  tex.input.back(next);
  tex.error({
    text: `Illegal parameter number in definition of ${tokenToString(tex, name)}.`,
    help: `You meant to type ## instead of #, right?
Or maybe a } was forgotten somewhere earlier, and things
are all screwed up? I'm going to assume that you meant ##.`,
  });
  return undefined;
}

/** Reads a text in braces, as `\message` and `\detokenize` do: what comes before the brace is expanded. */
export function scanText(tex: Interpreter, caller: Token, expand = false): Token[] {
  const token = nextNonBlankNonRelax(tex);
  if (actingCatcode(tex, token) !== Catcode.beginGroup) {
    tex.input.back(token);
    tex.error({ text: "Missing { inserted." });
  }
  return scanRestOfText(tex, caller, { expand });
}

/** Expands fully, as `\expanded` does, or with `parameters` as `\edef` does. */
export function expandFully(tex: Interpreter, caller: Token, tokens: Tokens, parameters?: Tokens): Token[] {
  tex.input.push([...tokens, RIGHT_BRACE]);
  return scanRestOfText(tex, caller, { expand: true, parameters });
}

/** Reads the parameter text and the body of a definition. */
export function scanMacro(tex: Interpreter, name: Token, expand: boolean): Macro {
  const parameters: Token[] = [];
  const define = (body: Tokens): Macro => ({
    kind: "macro",
    body,
    ...(parameters.length > 0 && { parameters }),
  });
  for (;;) {
    const token = tex.input.next();
    if (braceStep(token) > 0) return define(scanRestOfText(tex, name, { expand, parameters }));
    if (token === END_OF_INPUT || braceStep(token) < 0) {
      if (token === END_OF_INPUT) runAway(tex, name, "definition", parameters);
      else tex.error({ text: "Missing { inserted." });
      return define([]);
    }
    if (actingCatcode(tex, token) !== Catcode.parameter) {
      parameters.push(token);
      continue;
    }
    const next = tex.input.next();
    if (braceStep(next) > 0) {
      // After `#{`, the brace both delimits the last argument and is put back.
      parameters.push(next);
      return define([...scanRestOfText(tex, name, { expand, parameters }), next]);
    }
    const number = countParameters(parameters) + 1;
    if (number > MAX_PARAMETERS) {
      tex.error({ text: "You already have nine parameters." });
      continue;
    }
    if (next !== otherToken(String(number))) {
      tex.input.back(next);
      tex.error({ text: "Parameters must be numbered consecutively." });
    }
    parameters.push(charToken(isDefinable(token) ? codeOf("#") : charCodeOf(token), MacroCatcode.parameter));
  }
}

/** The parameter text `#1#2…` as it is typed. */
export function undelimitedParameters(count: number): Token[] {
  const hash = charToken(codeOf("#"), Catcode.parameter);
  return Array.from({ length: count }, (_, index) => [hash, otherToken(String(index + 1))]).flat();
}
