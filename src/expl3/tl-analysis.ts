import type { Machine } from "../tex/machine";
import { END_OF_INPUT, SPACE, braceStep, catcodeOf, charCodeOf, isControlSequence } from "../tex/token";
import type { Token, Tokens } from "../tex/token";
import { checkRegister } from "../tex/toks";
import * as group from "./group";

/** The character code that the analysis gives for a control sequence. */
export const CS_CHAR = -1;

/** The code of a mapping. It breaks the loop by returning false. */
export type Analyzed = (token: Token, char: number, catcode: number) => boolean | void;

export function charOf(token: Token): number {
  return isControlSequence(token) ? CS_CHAR : charCodeOf(token);
}

/** As `\tl_analysis_map_inline:nn`. Says whether it ran to the end. */
export function mapInline(tex: Machine, tokens: Tokens, code: Analyzed): boolean {
  group.checkRoom(tex);
  checkAnalysisCapacity(tex, tokens);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (code(token, charOf(token), catcodeOf(token)) === false) return false;
  }
  return true;
}

/** As `\peek_analysis_map_inline:n`: takes tokens from the input. Says whether the input ran out. */
export function peekMapInline(tex: Machine, code: Analyzed): boolean {
  for (let token = tex.input.next(); token !== END_OF_INPUT; token = tex.input.next()) {
    if (code(token, charOf(token), catcodeOf(token)) === false) return false;
  }
  return true;
}

/**
 * Packed tokens need no analysis, but LaTeX's has a limit: it takes a register for each brace and space, also
 * within a name, and one for the end.
 */
export function checkAnalysisCapacity(tex: Machine, tokens: Tokens): void {
  const refused = tex.engine.refusedCharacter;
  if (
    refused !== undefined &&
    tokens.some((token) => charCodeOf(token) === refused && !isControlSequence(token))
  )
    tex.checkCharacter(refused);
  if (tex.limits === "none" || tokens.length < tex.engine.maxRegister) return;
  let register = 0;
  for (const token of tokens) {
    if (token === SPACE || braceStep(token) !== 0) register++;
    else if (isControlSequence(token)) register += tex.names.name(token).split(" ").length - 1;
  }
  checkRegister(tex, register, "LaTeX needs a register for each space and brace of the subject.");
}
