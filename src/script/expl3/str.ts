import { checkMainMemory } from "../../tex/limits";
import { detokenize, tokenToString } from "../../tex/print";
import { compareStrings } from "../../tex/run/primitives/expansion";
import { expandFully, scanText } from "../../tex/run/scan-tokens";
import { SPACE, stringTokens, type Tokens } from "../../tex/token";
import { contents, tlItems } from "../../expl3/tl";
import { expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { caseSwitch, conditional, firstCase, predicate } from "./conditional";
import { RELATIONS } from "./int-expression";
import { itemAt, rangeOf } from "./lists";
import { breakFunctions, mappingFunctions } from "./mapping";
import { MAPPINGS, changeString } from "./text-case";
import { editingFunctions } from "./tl";
import * as str from "../../expl3/str";
import { primitive } from "../../tex/run/job";

export function toStr(tex: Expl3Interpreter, tokens: Tokens): Tokens {
  const text = str.toStr(tex, tokens);
  checkMainMemory(text.length);
  return stringTokens(text);
}

/** A function of a string's characters and of more arguments: for `n`, for `N`, and for `n` without spaces. */
function ofString(
  name: string,
  more: "" | "n" | "nn",
  result: (chars: Tokens, tex: Expl3Interpreter, ...args: Tokens[]) => Tokens | number,
): Expl3Binding[] {
  return [
    expandable(`str_${name}:n${more}`, (tex, tokens, ...args) => result(toStr(tex, tokens), tex, ...args)),
    expandable(`str_${name}:N${more}`, (tex, variable, ...args) =>
      result(toStr(tex, contents(tex, variable)), tex, ...(args as Tokens[])),
    ),
    expandable(`str_${name}_ignore_spaces:n${more}`, (tex, tokens, ...args) =>
      result(
        toStr(tex, tokens).filter((char) => char !== SPACE),
        tex,
        ...args,
      ),
    ),
  ];
}

function characters(tex: Expl3Interpreter, tokens: Tokens): Tokens[] {
  const chars: Tokens[] = [];
  str.mapInline(str.toStr(tex, tokens), (char) => chars.push([char]) > 0);
  return chars;
}

function sameString(tex: Expl3Interpreter, a: Tokens, b: Tokens): boolean {
  return detokenize(tex, a) === detokenize(tex, b);
}

function includesString(tex: Expl3Interpreter, tokens: Tokens, part: Tokens): boolean {
  return detokenize(tex, tokens).includes(detokenize(tex, part));
}

function strCase(tex: Expl3Interpreter, tokens: Tokens, cases: Tokens): Tokens | false {
  return firstCase(tlItems(cases), (key) => sameString(tex, tokens, key));
}

function caseChanger(name: string, to: keyof typeof MAPPINGS): Expl3Binding {
  return expandable(`str_${name}:n`, (tex, tokens) =>
    changeString(tex, detokenize(tex, tokens), MAPPINGS[to]),
  );
}

export function strBindings(): readonly Expl3Binding[] {
  return [
    ...editingFunctions("str", toStr),
    primitive<Expl3Interpreter>("detokenize", { verbatim: (tex, token) => toStr(tex, scanText(tex, token)) }),
    ...ofString("count", "", (chars) => chars.length),
    ...ofString("count_spaces", "", (chars) => chars.filter((char) => char === SPACE).length),
    ...ofString("head", "", (chars) => chars.slice(0, 1)),
    ...ofString("tail", "", (chars) => chars.slice(1)),
    expandable("str_tail_ignore_spaces:n", (tex, tokens) => detokenize(tex, tokens).replace(/^ *[^ ]?/u, "")),
    ...ofString(
      "item",
      "n",
      (chars, tex, index) =>
        itemAt(
          tex,
          chars.map((char) => [char]),
          index,
        ) ?? [],
    ),
    ...ofString("range", "nn", (chars, tex, from, to) =>
      chars.slice(...rangeOf(tex, chars.length, from, to)),
    ),
    ...mappingFunctions("str", "n", characters),
    ...mappingFunctions("str", "N", (tex, variable) => characters(tex, contents(tex, variable))),
    ...breakFunctions("str"),
    ...predicate("str_if_empty:n", (_, tokens) => tokens.length === 0),
    ...predicate("str_if_eq:nn", sameString),
    ...predicate("str_if_eq:NN", (tex, a, b) => sameString(tex, contents(tex, a), contents(tex, b))),
    ...conditional("str_if_in:nn", includesString),
    ...conditional("str_if_in:Nn", (tex, variable, part) =>
      includesString(tex, contents(tex, variable), part),
    ),
    ...predicate("str_compare:nNn", (tex, a, relation, b) => {
      const order = compareStrings(detokenize(tex, a), detokenize(tex, b));
      const symbol = tokenToString(tex, relation);
      if (!Object.hasOwn(RELATIONS, symbol)) tex.error({ text: "Missing = inserted for \\ifnum." });
      return RELATIONS[Object.hasOwn(RELATIONS, symbol) ? symbol : "="](order, 0);
    }),
    ...caseSwitch("str_case:nn", strCase),
    ...caseSwitch("str_case:Nn", (tex, variable, cases) => strCase(tex, contents(tex, variable), cases)),
    ...caseSwitch("str_case_e:nn", (tex, tokens, cases) => {
      const expanded = (list: Tokens): Tokens => expandFully(tex, tex.cs("str_case_e:nn"), list);
      return firstCase(tlItems(cases), (key) => sameString(tex, expanded(tokens), expanded(key)));
    }),
    caseChanger("uppercase", "upper"),
    caseChanger("lowercase", "lower"),
    ...["casefold", "foldcase"].map((name) => caseChanger(name, "fold")),
  ];
}
