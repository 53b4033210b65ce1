// The changes up to 2024-01-04, each as the redefinitions that take it back.
import * as flag from "../../expl3/flag";
import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import { Derailment, UsageError } from "../../tex/errors";
import { checkHardLimit } from "../../tex/limits";
import { Catcode, SPACE, catcodeOf, type Token, type Tokens } from "../../tex/token";
import { caseBuild } from "../build/build";
import { compileSpecial } from "../compile/compile";
import { compileLeftBrace, listNames } from "../compile/cs";
import { ifInClassOrCatcode } from "../compile/mode";
import { compileRaw } from "../compile/raw";
import { compileU, uBrace, uEnd, uLoop, uPayload } from "../compile/variable";
import { extractCheck } from "../functions/extract-seq";
import { peekAux } from "../functions/peek";
import { afterFirstExpansion, strayTokens, unbalancedNames } from "../functions/peek-expansion";
import { groupEndReplaceCheck } from "../functions/replace";
import type { RegexMachine } from "../machine";
import { patch, redefine, redefineAs } from "../macro";
import { message } from "../messages";
import { categoryMacro, replacementCat } from "../replace/category";
import { replacementEscaped, replacementNormal } from "../replace/compile";
import { replacementNormalAux, replacementPut } from "../replace/compile";
import { replacementCuAux, replacementLbrace } from "../replace/cs";
import { put } from "../replace/fragments";
import {
  isDigitNext,
  putSubmatch,
  putSubmatchAux,
  replacementGDigits,
  submatchEnd,
} from "../replace/submatch";
import { showChar } from "../show/show";
import type { Changes } from "./index";

/** The release has no such function, as opposed to the function going wrong. */
export class MissingFunctionError extends UsageError {
  override readonly name = "MissingFunctionError";
}

function lacking(family: string): (r: RegexMachine) => never {
  return (r) => {
    throw new MissingFunctionError(`release ${r.release} has no ${family} functions`);
  };
}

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

function misorderedBraces(): never {
  throw new Derailment("Too many }'s.", "In the result a brace closes before it opens.");
}

export const UNDO: Changes = {
  peekExpandsWithoutDefining(r) {
    redefine(r, afterFirstExpansion, (_, tokens) => asDefinitionBody(tokens));
    redefine(r, strayTokens, () => {
      throw unbalancedNames();
    });
  },

  hexMessagesLoseArguments(r) {
    r.messages = {
      ...r.messages,
      xMissingRbrace: (next) =>
        message("x-missing-rbrace", `Missing brace '}' in regex '...\\x{...${next}'.`),
      xOverflow: (code) =>
        message(
          "x-overflow",
          `Character code ${code} too large in \\x{${code.toString(16).toUpperCase()}} regex.`,
        ),
    };
  },

  caseFunctions: (r) => redefine(r, caseBuild, lacking("case")),

  repairsMisorderedBraces(r) {
    patch(
      r,
      extractCheck,
      (previous) => (r, item) => (previous(r, item) === item ? item : misorderedBraces()),
    );
    redefine(r, groupEndReplaceCheck, (_, endedEarly) => endedEarly && misorderedBraces());
  },

  showPrintsCharacters: (r) => redefine(r, showChar, (_, code) => String(code)),

  submatchTooBigIsError(r) {
    redefine(r, putSubmatch, (r, group) => {
      if (group < r.capturingGroup.value) putSubmatchAux(r, group);
    });
  },

  leftBraceInNameIsError(r) {
    redefine(r, compileLeftBrace, (r) => compileRaw(r, "{"));
    redefineAs(r, replacementLbrace, replacementNormal);
    redefine(r, uLoop, (r) => {
      const stream = r.stream.value;
      const isInName = (): boolean =>
        [compileRaw, compileSpecial].some((each) => each === stream.peek().reader);
      let name = "";
      while (isInName() && !stream.isNext(compileSpecial, "}")) name += stream.next().char;
      if (!stream.accept(compileSpecial, "}")) msgError(r, r.messages.uMissingRbrace());
      return name;
    });
  },

  composedRegexes(r) {
    patch(r, compileU, (previous) => (r) => (ifInClassOrCatcode(r) ? previous(r) : uBrace(r, uEnd)));
    redefineAs(r, uEnd, uPayload);
  },

  replacementUsesCatcodes(r) {
    redefine(r, replacementNormalAux, (r, char) => categoryMacro("O")?.(r, char));
    patch(
      r,
      replacementEscaped,
      (previous) => (r, char) => (char === " " ? replacementPut(r, SPACE) : previous(r, char)),
    );
  },

  peekFunctions: (r) => redefine(r, peekAux, lacking("peek")),

  nestedCsGivesValue(r) {
    patch(r, replacementCuAux, (previous) => (r, gives) => {
      if (gives !== "cs" || r.replacementCsnames.value === 0) return previous(r, gives);
      put(r, { kind: "openName", gives: "expansion" });
      int.incr(r.replacementCsnames);
      checkHardLimit("nested groups", r.replacementCsnames.value);
    });
  },

  replacementCategoryGroups(r) {
    patch(r, replacementCat, (previous) => (r, letter) => {
      const stream = r.stream.value;
      if (stream.peek().reader === undefined) previous(r, letter);
      else categoryMacro(letter)?.(r, stream.next().char);
    });
    patch(r, replacementGDigits, (previous) => (r) => {
      if (isDigitNext(r.stream.value)) return previous(r);
      int.zero(r.internalA);
      submatchEnd(r);
    });
  },

  exactCsOptimization(r) {
    redefine(r, listNames, (r) => {
      flag.raise(r.csFlag);
      return [];
    });
  },
};
