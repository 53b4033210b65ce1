import { fromEngineText, toEngineText } from "./engine";
import { SourceError } from "./errors";
import { checkHardLimit } from "./limits";
import type { Machine } from "./machine";
import { END_OF_INPUT, braceStep, isControlSequence, type Token } from "./token";
import { Tokenizer } from "./tokenizer";

interface Place {
  readonly lineNumber: number;
  readonly line: string;
  readonly tokenStart: number;
}

function placeOf({ lineNumber, line, tokenStart }: Place): Place {
  return { lineNumber, line, tokenStart };
}

function sourceError(tex: Machine, fault: string, { lineNumber, line, tokenStart }: Place): SourceError {
  const charactersBefore = [...fromEngineText(tex.engine, line.slice(0, tokenStart))].length;
  return new SourceError(fault, lineNumber, charactersBefore + 1);
}

/** Reads source text as TeX reads what stands between the braces of an argument. */
export function tokenizeArgument(tex: Machine, source: string): Token[] {
  checkHardLimit("tokens", source.length);
  const tokenizer = new Tokenizer(tex, toEngineText(tex.engine, source), "argument");
  let lastLine: number | undefined;
  const tokens: Token[] = [];
  const openBraces: Place[] = [];
  for (let token = tokenizer.next(); token !== END_OF_INPUT; token = tokenizer.next()) {
    const step = braceStep(token);
    if (step > 0) openBraces.push(placeOf(tokenizer));
    if (step < 0 && openBraces.pop() === undefined)
      throw sourceError(tex, "an extra closing brace", tokenizer);
    // On the last line this escape character would take the closing brace of the argument for its name.
    if (isControlSequence(token) && tex.names.name(token) === "") {
      lastLine ??= 1 + (source.match(/\r\n?|\n/g)?.length ?? 0);
      if (tokenizer.lineNumber === lastLine)
        throw sourceError(tex, "an escape character with nothing after it", tokenizer);
    }
    tokens.push(token);
  }
  const unclosed = openBraces.pop();
  if (unclosed !== undefined) throw sourceError(tex, "a brace that is never closed", unclosed);
  return tokens;
}
