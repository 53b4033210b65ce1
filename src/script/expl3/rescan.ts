import { detokenize } from "../../tex/print";
import { executeTokens } from "../../tex/run/main-control";
import { END_OF_INPUT, codeOf, type Token, type Tokens } from "../../tex/token";
import { Tokenizer } from "../../tex/tokenizer";
import { Derailment } from "../../tex/errors";
import { braceDepths } from "../../expl3/tl";
import type { Expl3Interpreter } from "./binding";

/** As `\tl_set_rescan:Nnn`: turns tokens into text and reads that again, under the catcodes that `setUp` assigns. */
export function rescan(tex: Expl3Interpreter, setUp: Tokens, tokens: Tokens): Tokens {
  return tex.saveStack.inGroup(() => {
    const { transcript } = tex.job;
    if (tex.endLineChar.value === codeOf(" ")) tex.endLineChar.set(-1);
    transcript.newLineChar.set(tex.endLineChar.value);
    executeTokens(tex, setUp);
    const text = detokenize(tex, tokens);
    const lines = transcript.withLineEnds(
      text.replaceAll("\n", transcript.newLineChar.value === 10 ? "\n" : "^^J"),
    );
    // A single line keeps the spaces at both its ends.
    const tokenizer = new Tokenizer(tex, lines, lines.includes("\n") ? "file" : "argument");
    const result: Token[] = [];
    for (let token = tokenizer.next(); token !== END_OF_INPUT; token = tokenizer.next()) result.push(token);
    const { final, lowest } = braceDepths(result);
    if (final === 0 && lowest === 0) return result;
    throw new Derailment(
      "File ended while scanning use of \\__tl_rescan:NNw.",
      "The braces of the rescanned text do not balance.",
    );
  });
}
