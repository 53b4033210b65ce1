// l3regex's public functions under their names. The variants with `V` come from the general mechanism.
import { command, inBothScopes } from "../expl3/binding";
import { conditional, lookAhead } from "../expl3/conditional";
import { digits, setInteger } from "../expl3/int";
import { messageShowers } from "../expl3/show";
import { store } from "../expl3/variables";
import { seqTokens } from "../../expl3/seq";
import { missingControlSequence } from "../../tex/run/scan";
import { isDefinable, type Token } from "../../tex/token";
import { regexExtractAll, regexExtractOnce, regexSplit } from "../../l3regex/functions/extract";
import { regexCount, regexMatch } from "../../l3regex/functions/match";
import { peekRegex, peekRegexRemoveOnce, peekRegexReplaceOnce } from "../../l3regex/functions/peek";
import { regexReplaceAll, regexReplaceOnce } from "../../l3regex/functions/replace";
import {
  regexConst,
  regexNew,
  regexSet,
  regexShow,
  regexShowVariable,
} from "../../l3regex/functions/variables";
import {
  forBothRegexKinds,
  regexArgument,
  storeReplaced,
  subjectIn,
  type RegexBinding,
  type RegexInterpreter,
} from "./binding";

export const EXTRACTORS = { extract_once: regexExtractOnce, extract_all: regexExtractAll, split: regexSplit };
export const REPLACERS = { replace_once: regexReplaceOnce, replace_all: regexReplaceAll };

function definable(tex: RegexInterpreter, token: Token): Token {
  return isDefinable(token) ? token : missingControlSequence(tex);
}

/**
 * @macro \regex_new:N \regex_set:Nn \regex_gset:Nn \regex_const:Nn
 * @macro \regex_show:n \regex_log:n \regex_show:N \regex_log:N
 */
function variablesBindings(): readonly RegexBinding[] {
  return [
    command("regex_new:N", (tex: RegexInterpreter, variable) => regexNew(tex, definable(tex, variable))),
    command("regex_const:Nn", (tex: RegexInterpreter, variable, text) =>
      regexConst(tex, definable(tex, variable), text),
    ),
    ...inBothScopes((g, global) => [
      command(`regex_${g}set:Nn`, (tex: RegexInterpreter, variable, text) =>
        regexSet(tex, definable(tex, variable), text, global),
      ),
    ]),
    ...messageShowers<"n", RegexInterpreter>("regex", "n", regexShow),
    ...messageShowers<"N", RegexInterpreter>("regex", "N", regexShowVariable),
  ];
}

/** @macro \regex_match:nnTF \regex_match:NnTF \regex_count:nnN \regex_count:NnN */
function matchers(letter: "n" | "N"): RegexBinding[] {
  return [
    ...["match", "if_match"].flatMap((verb) =>
      conditional(`regex_${verb}:${letter}n`, (tex: RegexInterpreter, regex, subject) =>
        regexMatch(tex, regexArgument(tex, regex), subject),
      ),
    ),
    command(`regex_count:${letter}nN`, (tex: RegexInterpreter, regex, subject, variable) =>
      setInteger(tex, variable, digits(regexCount(tex, regexArgument(tex, regex), subject))),
    ),
  ];
}

/**
 * @macro \regex_extract_once:nnNTF \regex_extract_once:NnNTF \regex_extract_all:nnNTF \regex_extract_all:NnNTF
 * @macro \regex_split:nnNTF \regex_split:NnNTF
 */
function extractors(letter: "n" | "N"): RegexBinding[] {
  return Object.entries(EXTRACTORS).flatMap(([verb, extract]) =>
    conditional(`regex_${verb}:${letter}nN`, (tex: RegexInterpreter, regex, subject, variable) => {
      const { matched, items } = extract(tex, regexArgument(tex, regex), subject);
      store(tex, variable, seqTokens(tex, items));
      return matched;
    }),
  );
}

/** @macro \regex_replace_once:nnNTF \regex_replace_once:NnNTF \regex_replace_all:nnNTF \regex_replace_all:NnNTF */
function replacers(letter: "n" | "N"): RegexBinding[] {
  return Object.entries(REPLACERS).flatMap(([verb, replace]) =>
    conditional(`regex_${verb}:${letter}nN`, (tex: RegexInterpreter, regex, replacement, variable) => {
      const { matched, tokens } = replace(
        tex,
        regexArgument(tex, regex),
        replacement,
        subjectIn(tex, variable),
      );
      if (matched || verb === "replace_all") storeReplaced(tex, variable, tokens);
      return matched;
    }),
  );
}

/**
 * @macro \peek_regex:nTF \peek_regex:NTF \peek_regex_remove_once:nTF \peek_regex_remove_once:NTF
 * @macro \peek_regex_replace_once:nnTF \peek_regex_replace_once:NnTF
 */
function peekers(letter: "n" | "N"): RegexBinding[] {
  return [
    ...lookAhead(`peek_regex:${letter}`, (tex: RegexInterpreter, regex) =>
      peekRegex(tex, regexArgument(tex, regex)),
    ),
    ...lookAhead(`peek_regex_remove_once:${letter}`, (tex: RegexInterpreter, regex) =>
      peekRegexRemoveOnce(tex, regexArgument(tex, regex)),
    ),
    ...lookAhead(`peek_regex_replace_once:${letter}n`, (tex: RegexInterpreter, regex, replacement) =>
      peekRegexReplaceOnce(tex, regexArgument(tex, regex), replacement),
    ),
  ];
}

export function functionsBindings(): readonly RegexBinding[] {
  return [...variablesBindings(), ...[matchers, extractors, replacers, peekers].flatMap(forBothRegexKinds)];
}
