// The frame of the compiler of replacements.
import * as group from "../../expl3/group";
import * as int from "../../expl3/int";
import * as intarray from "../../expl3/intarray";
import { msgError } from "../../expl3/msg";
import * as seq from "../../expl3/seq";
import * as tl from "../../expl3/tl";
import * as tlBuild from "../../expl3/tl-build";
import { Catcode, charToken, codeOf, type Token, type Tokens } from "../../tex/token";
import { escapeUse, isDigit } from "../escape/escape";
import { useStream } from "../escape/stream";
import type { RegexMachine } from "../machine";
import { findMacro, macro, redefine, type Body } from "../macro";
import { CATEGORY_LETTERS } from "../regex";
import { categoryMacro } from "./category";
import { replacementLbrace, replacementRbrace } from "./cs";
import { assemble, fragmentsOf, put } from "./fragments";
import { queryBefore, replacementBalanceOneMatch, replacementDoOneMatch, submatchBalance } from "./query";
import type { BalanceTerm, Replacement } from "./replacement";
import { putSubmatch } from "./submatch";

/** One replacement, or one for each case. */
type Code = Replacement | { readonly cases: readonly Replacement[] };

export const replacement = macro("__regex_replacement:n", (r, text: Tokens): void =>
  replacementApply(r, replacementSet, text),
);

/** Compiles the text, with its balance in `r.balanceTerms`, and hands it to `use`. */
export const replacementApply = macro(
  "__regex_replacement_apply:Nn",
  (r, use: Body<[Replacement], void>, text: Tokens): void => {
    group.begin(r);
    tlBuild.begin(r.build);
    int.zero(r.balance);
    tl.gclear(r.balanceTerms);
    escapeUse(
      r,
      (_, char) => (char === "}" ? replacementRbrace : char === "{" ? replacementLbrace : replacementNormal),
      () => replacementEscaped,
      () => replacementNormal,
      text,
    );
    useStream(r);
    const openNames = r.replacementCsnames.value;
    if (openNames > 0) {
      msgError(r, r.messages.replacementMissingRbrace(openNames));
      for (let closed = 0; closed < openNames; closed++) put(r, { kind: "closeName" });
    }
    if (!seq.ifEmpty(r.replacementCategories)) {
      msgError(r, r.messages.replacementMissingRparen(seq.count(r.replacementCategories)));
      seq.clear(r.replacementCategories);
    }
    tl.gputRight(r.balanceTerms, [r.balance.value]);
    const pieces = assemble(r, tlBuild.end(fragmentsOf(r)));
    group.end(r);
    use(r, pieces);
  },
);

function caseOf<T>(r: RegexMachine, cases: readonly T[], entry: number): T {
  return cases[intarray.item(r.submatchCase, entry) - 1];
}

function sumOf(r: RegexMachine, terms: readonly BalanceTerm[], entry: number): number {
  let sum = 0;
  for (const term of terms) {
    if (typeof term === "number") sum += term;
    else if ("submatch" in term) sum += submatchBalance(r, term.submatch + entry);
    else sum += sumOf(r, caseOf(r, term.cases, entry), entry);
  }
  return sum;
}

export const replacementSet = macro("__regex_replacement_set:n", (r, code: Code): void => {
  redefine(r, replacementDoOneMatch, (r, out, entry) => {
    queryBefore(r, out, entry);
    out.push({ pieces: "cases" in code ? caseOf(r, code.cases, entry) : code, entry });
  });
  const terms = r.balanceTerms.value;
  redefine(
    r,
    replacementBalanceOneMatch,
    (r, entry) => sumOf(r, terms, entry) - submatchBalance(r, entry),
    true,
  );
});

export const caseReplacement = macro("__regex_case_replacement:n", (r, texts: readonly Tokens[]): void => {
  tl.gclear(r.caseBalance);
  tl.gclear(r.caseReplacement);
  for (const text of texts) replacementApply(r, caseReplacementAux, text);
  tl.gset(r.balanceTerms, [{ cases: r.caseBalance.value }]);
  replacementSet(r, { cases: r.caseReplacement.value });
});

export const caseReplacementAux = macro("__regex_case_replacement_aux:n", (r, pieces: Replacement): void => {
  tl.gputRight(r.caseReplacement, [pieces]);
  tl.gputRight(r.caseBalance, [r.balanceTerms.value]);
});

export const replacementPut = macro("__regex_replacement_put:n", (r, token: Token): void =>
  put(r, { kind: "token", token }),
);

export const replacementNormal = macro("__regex_replacement_normal:n", (r, char: string): void => {
  if (r.replacementCsnames.value > 0) replacementPut(r, charToken(codeOf(char), Catcode.other));
  else if (tl.ifEmpty(r.replacementCategory)) replacementNormalAux(r, char);
  else if (char === ")") tl.set(r.replacementCategory, seq.pop(r.replacementCategories) as string);
  else categoryMacro(r.replacementCategory.value)?.(r, char);
});

/** A character takes the catcode in force, if a token can have it. */
export const replacementNormalAux = macro("__regex_replacement_normal_aux:N", (r, char: string): void => {
  const catcode = char === " " ? Catcode.space : r.catcodes.get(codeOf(char));
  const own = catcode === Catcode.escape ? undefined : categoryMacro(CATEGORY_LETTERS.charAt(catcode));
  (own ?? categoryMacro("O"))?.(r, char);
});

export const replacementEscaped = macro("__regex_replacement_escaped:N", (r, char: string): void => {
  const escape = findMacro(`__regex_replacement_${char}:w`);
  if (escape) escape(r);
  else if (isDigit(char)) putSubmatch(r, Number(char));
  else replacementNormal(r, char);
});

/** The pair that is at fault is read again. */
export const replacementError = macro("__regex_replacement_error:NNN", (r, letter: "c" | "g" | "u"): void => {
  const { replacementC, replacementG, replacementU } = r.messages;
  msgError(r, { c: replacementC, g: replacementG, u: replacementU }[letter](r.stream.value.peek().char));
});
