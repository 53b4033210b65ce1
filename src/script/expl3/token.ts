import { isExpandable, meaningOf, sameMeaning, type Meaning } from "../../tex/meaning";
import { macroText, meaningText } from "../../tex/run/meaning-text";
import { asCharacter } from "../../tex/run/primitives/conditionals";
import { Catcode, END_OF_INPUT, SPACE, catcodeOf, charCodeOf, type Token } from "../../tex/token";
import { tlItems } from "../../expl3/tl";
import { alias, expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { caseSwitch, firstCase, predicate } from "./conditional";
import { known } from "../../tex/run/job";
import { exactMeaning } from "../../tex/run/primitives/expansion";

/** The character that `\if` and `\ifcat` take a token for after `\noexpand`. */
function seenAs(tex: Expl3Interpreter, token: Token): Token {
  const meaning = meaningOf(tex, token);
  return isExpandable(meaning) || meaning?.kind === "character" ? asCharacter(token, meaning) : END_OF_INPUT;
}

export const TOKEN_COMPARISONS: Readonly<
  Record<string, (tex: Expl3Interpreter, a: Token, b: Token) => boolean>
> = {
  catcode: (tex, a, b) => catcodeOf(seenAs(tex, a)) === catcodeOf(seenAs(tex, b)),
  charcode: (tex, a, b) => charCodeOf(seenAs(tex, a)) === charCodeOf(seenAs(tex, b)),
  meaning: (tex, a, b) => sameMeaning(meaningOf(tex, known(tex, a)), meaningOf(tex, known(tex, b))),
};

/** By their names in `\token_if_…:N`. */
const CATEGORIES = {
  group_begin: Catcode.beginGroup,
  group_end: Catcode.endGroup,
  math_toggle: Catcode.mathShift,
  alignment: Catcode.alignment,
  parameter: Catcode.parameter,
  math_superscript: Catcode.superscript,
  math_subscript: Catcode.subscript,
  space: Catcode.space,
  letter: Catcode.letter,
  other: Catcode.other,
  active: Catcode.active,
};

const MEANING_TESTS: Readonly<
  Record<string, (tex: Expl3Interpreter, meaning: Meaning | undefined) => boolean>
> = {
  macro: (tex, meaning) => macroText(tex, meaning) !== undefined,
  expandable: (tex, meaning) =>
    meaning !== undefined && (isExpandable(meaning) || macroText(tex, meaning) !== undefined),
  primitive: (_, meaning) =>
    meaning?.kind === "primitive" && !meaning.standsForMacro && !/^(toks|dimen|skip)\d/.test(meaning.name),
  ...Object.fromEntries(
    Object.entries({
      long_macro: /^.?long macro/,
      protected_macro: /^.?protected macro/,
      protected_long_macro: /^.?protected.?long macro/,
      chardef: /^.?char"/,
      mathchardef: /^.?mathchar"/,
      int_register: /^.?count\d/,
      toks_register: /^.?toks\d/,
      muskip_register: /^.?muskip\d/,
      skip_register: /^.?skip\d/,
      dim_register: /^.?dimen\d/,
    }).map(([name, pattern]) => [name, (tex, meaning) => pattern.test(meaningText(tex, meaning))]),
  ),
};

export function tokenBindings(): readonly Expl3Binding[] {
  return [
    alias("token_to_str:N", "string"),
    alias("token_to_meaning:N", "meaning"),
    alias("token_to_meaning:c", "cs_meaning:c"),
    expandable("token_to_catcode:N", (tex, token) =>
      seenAs(tex, token) === END_OF_INPUT ? 16 : catcodeOf(seenAs(tex, token)),
    ),
    ...Object.entries(CATEGORIES).flatMap(([name, catcode]) =>
      predicate(`token_if_${name}:N`, (tex, token) => catcodeOf(seenAs(tex, token)) === catcode),
    ),
    ...predicate("token_if_cs:N", (tex, token) => seenAs(tex, token) === END_OF_INPUT),
    ...Object.entries(MEANING_TESTS).flatMap(([name, test]) =>
      predicate(`token_if_${name}:N`, (tex, token) => test(tex, exactMeaning(tex, token, true))),
    ),
    ...Object.entries(TOKEN_COMPARISONS).flatMap(([aspect, same]) => [
      ...predicate(`token_if_eq_${aspect}:NN`, same),
      ...caseSwitch(`token_case_${aspect}:Nn`, (tex, token, cases) =>
        firstCase(tlItems(cases), ([key = SPACE]) => same(tex, token, key)),
      ),
    ]),
  ];
}
