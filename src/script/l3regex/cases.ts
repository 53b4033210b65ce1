import { lookAhead } from "../expl3/conditional";
import { msgError } from "../../expl3/msg";
import { tlItems } from "../../expl3/tl";
import { detokenize, tokenToString } from "../../tex/print";
import type { Tokens } from "../../tex/token";
import { regexMatchCase } from "../../l3regex/functions/match";
import {
  regexReplaceCaseAll,
  regexReplaceCaseOnce,
  type ReplacementCase,
} from "../../l3regex/functions/replace";
import { messages } from "../../l3regex/messages";
import { storeReplaced, subjectIn, type RegexBinding, type RegexInterpreter } from "./binding";

/** The pairs `{regex}{code}` or `{regex}{replacement}`, or `undefined` after an error. */
function pairsOf(tex: RegexInterpreter, name: string, cases: Tokens): ReplacementCase[] | undefined {
  const items = tlItems(cases);
  if (items.length % 2 === 0) {
    return items.flatMap((text, index) =>
      index % 2 === 0 ? { regex: { text }, replacement: items[index + 1] } : [],
    );
  }
  msgError(
    tex,
    messages.caseOdd(`${tokenToString(tex, tex.cs(name))}(TF)`, items.length, detokenize(tex, cases)),
  );
  return undefined;
}

/** @macro \regex_match_case:nnTF \regex_match_case:nn */
function matchCase(tex: RegexInterpreter, cases: Tokens, subject: Tokens): Tokens | false {
  const pairs = pairsOf(tex, "regex_match_case:nn", cases);
  const number =
    pairs &&
    regexMatchCase(
      tex,
      pairs.map(({ regex }) => regex),
      subject,
    );
  return number !== undefined && (pairs?.[number - 1]?.replacement ?? []);
}

/** @macro \regex_replace_case_once:nNTF \regex_replace_case_once:nN \regex_replace_case_all:nNTF \regex_replace_case_all:nN */
function replaceCase(name: `${string}:nN`, replace: typeof regexReplaceCaseAll): RegexBinding[] {
  return lookAhead(name, (tex: RegexInterpreter, cases, variable) => {
    const pairs = pairsOf(tex, name, cases);
    if (pairs === undefined) return false;
    const { matched, tokens } = replace(tex, pairs, subjectIn(tex, variable));
    if (matched || replace === regexReplaceCaseAll) storeReplaced(tex, variable, tokens);
    return matched;
  });
}

export function casesBindings(): readonly RegexBinding[] {
  return [
    ...lookAhead("regex_match_case:nn", matchCase),
    ...replaceCase("regex_replace_case_once:nN", regexReplaceCaseOnce),
    ...replaceCase("regex_replace_case_all:nN", regexReplaceCaseAll),
  ];
}
