import { tlItems } from "../../expl3/tl";
import type { Cases } from "../../l3regex/functions/cases";
import { regexMatchCase, regexReplaceCaseAll, regexReplaceCaseOnce } from "../../l3regex/functions/public";
import type { Tokens } from "../../tex/token";
import { lookAhead } from "../expl3/conditional";
import { subjectVariable, type RegexBinding, type RegexInterpreter } from "./binding";

function casesOf(tokens: Tokens): Cases {
  return { tokens, items: tlItems(tokens).map((text, index) => (index % 2 === 0 ? { text } : text)) };
}

function replaceCase(name: `${string}:nN`, replace: typeof regexReplaceCaseAll): RegexBinding[] {
  return lookAhead(name, (tex: RegexInterpreter, cases, variable) =>
    replace(tex, casesOf(cases), subjectVariable(tex, variable)),
  );
}

export function casesBindings(): readonly RegexBinding[] {
  return [
    ...lookAhead("regex_match_case:nn", (tex: RegexInterpreter, cases, subject) =>
      regexMatchCase(tex, casesOf(cases), subject),
    ),
    ...replaceCase("regex_replace_case_once:nN", regexReplaceCaseOnce),
    ...replaceCase("regex_replace_case_all:nN", regexReplaceCaseAll),
  ];
}
