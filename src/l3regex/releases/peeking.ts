// How the peek functions of earlier releases read the input, and what they put back.
import { Derailment } from "../../tex/errors";
import { Catcode, catcodeOf, type Token, type Tokens } from "../../tex/token";
import { analysePeeked, peekRemoveEnd } from "../functions/peek";
import { afterFirstExpansion, strayTokens, unbalancedNames } from "../functions/peek-expansion";
import type { RegexMachine } from "../machine";
import { patch, redefine } from "../macro";
import type { Changes } from "./index";

/** In the body of a definition two parameter characters stand for the second, and one alone is an error. */
function asDefinitionBody(tokens: Tokens): Tokens {
  const isParameter = (index: number): boolean =>
    index < tokens.length && catcodeOf(tokens[index]) === Catcode.parameter;
  const body: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    if (isParameter(index) && !isParameter(++index)) {
      throw new Derailment(
        "Illegal parameter number in definition of \\l__exp_internal_tl.",
        "A submatch in a name has a lone #.",
      );
    }
    body.push(tokens[index]);
  }
  return body;
}

/** The first releases and the latest do not wrap the last token in braces, so that a brace comes to no harm. */
export function putLastTokenBackBare(r: RegexMachine): void {
  patch(r, peekRemoveEnd, (previous) => (r, last) => {
    if (!r.success.value) return previous(r, last);
    r.input.push([last]);
    return r.peekTrue.value(r);
  });
}

export const PEEKING: Changes = {
  peekExpandsWithoutDefining(r) {
    redefine(r, afterFirstExpansion, (_, tokens) => asDefinitionBody(tokens));
    redefine(r, strayTokens, () => {
      throw unbalancedNames();
    });
  },

  /** A character was made the delimiter of a macro's parameter, to find its catcode. */
  peekTakesParameters(r) {
    patch(r, analysePeeked, (previous) => (r, token) => {
      if (catcodeOf(token) !== Catcode.parameter) return previous(r, token);
      throw new Derailment(
        "Parameters must be numbered consecutively.",
        "Before 2022-10-26 a peek function cannot read a #.",
      );
    });
  },

  peekRemoveBracesToken: putLastTokenBackBare,
};
