import type { Machine } from "../tex/machine";
import { SPACE, braceStep, charCodeOf, isControlSequence, type Tokens } from "../tex/token";
import { checkRegister } from "../tex/toks";

/**
 * `\tl_analysis_map_inline:nn` finds each token's character and category, which packed tokens give for free.
 * What remains is its limit: it takes a register for each brace and space, also within a name, and one for the end.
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
