// l3regex's public functions under their names. The variants with `V` come from the general mechanism.
import { command, inBothScopes } from "../expl3/binding";
import { conditional, lookAhead } from "../expl3/conditional";
import { asInteger } from "../expl3/int";
import { messageShowers } from "../expl3/show";
import { asSequence } from "../expl3/variables";
import { missingControlSequence } from "../../tex/run/scan";
import { isDefinable, type Token } from "../../tex/token";
import { peekRegex, peekRegexRemoveOnce, peekRegexReplaceOnce } from "../../l3regex/functions/public";
import { regexCount, regexExtractAll, regexExtractOnce, regexMatch } from "../../l3regex/functions/public";
import { regexReplaceAll, regexReplaceOnce, regexSplit } from "../../l3regex/functions/public";
import {
  regexConst,
  regexGset,
  regexNew,
  regexSet,
  showText,
  showVariable,
} from "../../l3regex/functions/variables";
import {
  forBothRegexKinds,
  regexArgument,
  subjectVariable,
  type RegexBinding,
  type RegexInterpreter,
} from "./binding";

export const EXTRACTORS = { extract_once: regexExtractOnce, extract_all: regexExtractAll, split: regexSplit };
export const REPLACERS = { replace_once: regexReplaceOnce, replace_all: regexReplaceAll };

function definable(tex: RegexInterpreter, token: Token): Token {
  return isDefinable(token) ? token : missingControlSequence(tex);
}

function variablesBindings(): readonly RegexBinding[] {
  return [
    command("regex_new:N", (tex: RegexInterpreter, variable) => regexNew(tex, definable(tex, variable))),
    command("regex_const:Nn", (tex: RegexInterpreter, variable, text) =>
      regexConst(tex, definable(tex, variable), text),
    ),
    ...inBothScopes((g, global) => [
      command(`regex_${g}set:Nn`, (tex: RegexInterpreter, variable, text) =>
        (global ? regexGset : regexSet)(tex, definable(tex, variable), text),
      ),
    ]),
    ...messageShowers<"n", RegexInterpreter>("regex", "n", showText),
    ...messageShowers<"N", RegexInterpreter>("regex", "N", showVariable),
  ];
}

function matchers(letter: "n" | "N"): RegexBinding[] {
  return [
    ...["match", "if_match"].flatMap((verb) =>
      conditional(`regex_${verb}:${letter}n`, (tex: RegexInterpreter, regex, subject) =>
        regexMatch(tex, regexArgument(tex, regex), subject),
      ),
    ),
    command(`regex_count:${letter}nN`, (tex: RegexInterpreter, regex, subject, variable) =>
      regexCount(tex, regexArgument(tex, regex), subject, asInteger(tex, variable)),
    ),
  ];
}

function extractors(letter: "n" | "N"): RegexBinding[] {
  return Object.entries(EXTRACTORS).flatMap(([verb, extract]) =>
    conditional(`regex_${verb}:${letter}nN`, (tex: RegexInterpreter, regex, subject, variable) =>
      extract(tex, regexArgument(tex, regex), subject, asSequence(tex, variable)),
    ),
  );
}

function replacers(letter: "n" | "N"): RegexBinding[] {
  return Object.entries(REPLACERS).flatMap(([verb, replace]) =>
    conditional(`regex_${verb}:${letter}nN`, (tex: RegexInterpreter, regex, replacement, variable) =>
      replace(tex, regexArgument(tex, regex), replacement, subjectVariable(tex, variable)),
    ),
  );
}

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
