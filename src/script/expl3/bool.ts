import { readDelimited } from "../../tex/macro-call";
import { meaningOf, type Meaning } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { meaningText } from "../../tex/run/meaning-text";
import { MISSING_NUMBER, nextNonBlank, scanInt } from "../../tex/run/scan";
import { END_OF_INPUT, SPACE, charOf, isDefinable, type Token, type Tokens } from "../../tex/token";
import { badType, checkDefined, exists } from "../../expl3/checks";
import { tlItems } from "../../expl3/tl";
import { command, expandable, inBothScopes, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { caseSwitch, firstCase, predicate } from "./conditional";
import { loops } from "./int";
import { withLetters } from "./int-conversion";
import { showers } from "./show";
import { copy, declare, define, mutation, opener } from "./variables";
import * as bool from "../../expl3/bool";

function boolMeaning(value: boolean): Meaning {
  return { kind: "chardef", value: Number(value) };
}

function isTrue(tex: Expl3Interpreter, variable: Token): boolean {
  const meaning = meaningOf(tex, variable);
  if (meaning?.kind === "chardef") return meaning.value % 2 === 1;
  const end = tex.cs("__int_compare_end:");
  tex.input.push([variable, end]);
  const value = scanInt(tex);
  readDelimited(tex, end, [end]);
  return value % 2 !== 0;
}

function isBool(meaning: Meaning | undefined): boolean {
  return meaning?.kind === "chardef" && meaning.value <= 1;
}

const asBool = opener(isTrue, (tex, variable, value, global) =>
  define(tex, variable, boolMeaning(value), global),
);

function setTo(variable: bool.Bool, value: boolean): void {
  (value ? bool.setTrue : bool.setFalse)(variable);
}

/** Evaluates every part of a boolean expression, as LaTeX does, even where the result is already known. */
class BoolParser {
  constructor(private readonly tex: Expl3Interpreter) {}

  disjunction(): boolean {
    let value = this.conjunction();
    while (this.take("|")) value = this.conjunction() || value;
    return value;
  }

  private conjunction(): boolean {
    let value = this.operand();
    while (this.take("&")) value = this.operand() && value;
    return value;
  }

  private operand(): boolean {
    if (this.take("!")) return !this.operand();
    if (!this.take("(")) return scanInt(this.tex) % 2 !== 0;
    const value = this.disjunction();
    this.take(")");
    return value;
  }

  /** Takes the symbol if it is next, and the second character of `&&` or `||`. */
  private take(symbol: string): boolean {
    const token = nextNonBlank(this.tex);
    const isSymbol = token !== END_OF_INPUT && !isDefinable(token) && charOf(token) === symbol;
    const unwanted = !isSymbol ? token : "&|".includes(symbol) ? this.tex.input.next() : END_OF_INPUT;
    if (!isSymbol || unwanted !== token) this.tex.input.back(unwanted);
    return isSymbol;
  }
}

export function evaluateBool(tex: Expl3Interpreter, expression: Tokens): boolean {
  const end = tex.cs("__int_compare_end:");
  tex.input.push([...expression, end]);
  const value = new BoolParser(tex).disjunction();
  const leftOver = readDelimited(tex, end, [end]).filter((token) => token !== SPACE);
  if (leftOver.length > 0) tex.error(MISSING_NUMBER);
  return value;
}

/** Before this release `\bool_to_str:n` gave letters. */
const STRING_SINCE = "2023-12-08";

function boolText(tex: Expl3Interpreter, value: boolean): Tokens | string {
  return tex.release < STRING_SINCE ? withLetters(String(value)) : String(value);
}

export function boolBindings(): readonly Expl3Binding[] {
  return [
    command("bool_new:N", (tex, variable) => declare(tex, variable, boolMeaning(false))),
    command("bool_const:Nn", (tex, variable, value) =>
      declare(tex, variable, boolMeaning(evaluateBool(tex, value))),
    ),
    ...predicate("bool_if_exist:N", exists),
    ...mutation("bool_set_true:N", asBool, bool.setTrue, bool.gsetTrue),
    ...mutation("bool_set_false:N", asBool, bool.setFalse, bool.gsetFalse),
    ...mutation("bool_set_inverse:N", asBool, (variable) => setTo(variable, !variable.value)),
    ...mutation("bool_set:Nn", asBool, (variable, tex, value) => setTo(variable, evaluateBool(tex, value))),
    ...inBothScopes((g, global) => [
      command(`bool_${g}set_eq:NN`, (tex, target, source) =>
        isBool(meaningOf(tex, source))
          ? (global ? bool.gsetEq : bool.setEq)(asBool(tex, target), asBool(tex, source))
          : copy(tex, target, source, global),
      ),
    ]),
    ...predicate("bool_if:N", isTrue),
    ...predicate("bool_if:n", evaluateBool),
    ...predicate("bool_not:n", (tex, value) => !evaluateBool(tex, value)),
    ...predicate("bool_xor:nn", (tex, a, b) => evaluateBool(tex, a) !== evaluateBool(tex, b)),
    ...predicate("bool_lazy_and:nn", (tex, a, b) => evaluateBool(tex, a) && evaluateBool(tex, b)),
    ...predicate("bool_lazy_or:nn", (tex, a, b) => evaluateBool(tex, a) || evaluateBool(tex, b)),
    ...predicate("bool_lazy_all:n", (tex, list) => tlItems(list).every((item) => evaluateBool(tex, item))),
    ...predicate("bool_lazy_any:n", (tex, list) => tlItems(list).some((item) => evaluateBool(tex, item))),
    ...Object.entries({ case: true, case_true: true, case_false: false }).flatMap(([name, wanted]) =>
      caseSwitch(`bool_${name}:n`, (tex, cases) =>
        firstCase(tlItems(cases), (key) => evaluateBool(tex, key) === wanted),
      ),
    ),
    ...loops("bool", "bool_if", "N"),
    ...loops("bool", "bool_if", "n"),
    expandable("bool_to_str:N", (tex, variable) => boolText(tex, isTrue(tex, variable))),
    expandable("bool_to_str:n", (tex, value) => boolText(tex, evaluateBool(tex, value))),
    ...showers("bool", "n", (tex, value) => `${detokenize(tex, value)}=${evaluateBool(tex, value)}`),
    ...showers("bool", "N", (tex, variable) => {
      const meaning = meaningOf(tex, variable);
      if (isBool(meaning)) return `${tokenToString(tex, variable)}=${isTrue(tex, variable)}`;
      if (checkDefined(tex, variable)) badType(tex, variable, "bool", meaningText(tex, meaning));
      return undefined;
    }),
  ];
}
