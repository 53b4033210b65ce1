import { the } from "../../tex/expand";
import { meaningOf, type Meaning } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { allocateRegister, primitive } from "../../tex/run/job";
import { expandFully } from "../../tex/run/scan-tokens";
import { divideRounded } from "../../tex/numexpr";
import { otherToken, stringTokens, type Token, type Tokens } from "../../tex/token";
import { checkDefined, exists } from "../../expl3/checks";
import { integerConstant } from "../../expl3/kernel-variables";
import { tlItems } from "../../expl3/tl";
import {
  alias,
  call,
  command,
  expandable,
  inBothScopes,
  type Expl3Binding,
  type Expl3Interpreter,
} from "./binding";
import { caseSwitch, firstCase, predicate } from "./conditional";
import { compare, compareChain, evaluate, numexpr } from "./int-expression";
import { showers } from "./show";
import { announce, declare, define, opener } from "./variables";
import * as int from "../../expl3/int";

const [EQUALS, MINUS] = [..."=-"].map(otherToken);

export function digits(value: number): Tokens {
  return stringTokens(String(value));
}

export function newCount(tex: Expl3Interpreter, name: Token): Meaning {
  return { kind: "count", register: allocateRegister(tex, "count", name) };
}

function declareCount(tex: Expl3Interpreter, variable: Token): void {
  announce(tex, variable);
  define(tex, variable, newCount(tex, variable), true);
}

function prefixed(tex: Expl3Interpreter, global: boolean, ...assignment: Tokens): Tokens {
  return global ? [tex.cs("tex_global:D"), ...assignment] : assignment;
}

/** TeX's own assignment, so that what is no integer variable goes wrong as it does in LaTeX. */
function setInteger(tex: Expl3Interpreter, variable: Token, value: Tokens, global = false): Tokens {
  return prefixed(tex, global, variable, EQUALS).concat(numexpr(tex, value));
}

/** What is not the name of a count register is left to TeX, and goes wrong as it does in LaTeX. */
export const asInteger = opener<number>(
  (tex, variable) => {
    const meaning = meaningOf(tex, variable);
    return meaning?.kind === "count" ? tex.counts.get(meaning.register) : evaluate(tex, [variable]);
  },
  (tex, variable, value, global) => {
    const meaning = meaningOf(tex, variable);
    if (meaning?.kind === "count") tex.counts.set(meaning.register, value, global);
    else tex.input.push(setInteger(tex, variable, digits(value), global));
  },
);

/** Binds a function that changes an integer. `asTex` is TeX's assignment, for what is no integer variable. */
function change<Name extends `int_${string}:N${string}`>(
  name: Name,
  [local, global]: readonly ((variable: int.Int, operand: number) => void)[],
  asTex: (tex: Expl3Interpreter, variable: Token, operand: Tokens) => Tokens,
): Expl3Binding[] {
  return inBothScopes((g, isGlobal) => [
    command(name.replace("_", `_${g}`) as ":N", (tex, variable, ...rest: (Token | Tokens)[]) => {
      const [meaning, operand] = [meaningOf(tex, variable), rest.flat()];
      if (meaning?.kind !== "count") return prefixed(tex, isGlobal, ...asTex(tex, variable, operand));
      return (isGlobal ? global : local)(
        asInteger(tex, variable),
        rest.length > 0 ? evaluate(tex, operand) : 0,
      );
    }),
  ]);
}

function assignments(): Expl3Binding[] {
  const advance = (tex: Expl3Interpreter, variable: Token, ...amount: Tokens): Tokens => [
    tex.cs("tex_advance:D"),
    variable,
    ...amount,
  ];
  return [
    ...change("int_set:Nn", [int.set, int.gset], setInteger),
    ...change("int_zero:N", [int.zero, int.gzero], (tex, variable) => [
      variable,
      EQUALS,
      tex.cs("c_zero_int"),
    ]),
    ...change("int_add:Nn", [int.add, int.gadd], (tex, variable, amount) =>
      advance(tex, variable, ...numexpr(tex, amount)),
    ),
    ...change("int_sub:Nn", [int.sub, int.gsub], (tex, variable, amount) =>
      advance(tex, variable, MINUS, ...numexpr(tex, amount)),
    ),
    ...change("int_incr:N", [int.incr, int.gincr], (tex, variable) =>
      advance(tex, variable, tex.cs("c_one_int")),
    ),
    ...change("int_decr:N", [int.decr, int.gdecr], (tex, variable) =>
      advance(tex, variable, MINUS, tex.cs("c_one_int")),
    ),
    ...inBothScopes((g, global) => [
      command(`int_${g}set_eq:NN`, (tex, variable, source) =>
        [variable, source].every((token) => meaningOf(tex, token)?.kind === "count")
          ? int.setEq(asInteger(tex, variable, global), asInteger(tex, source))
          : prefixed(tex, global, variable, EQUALS, source),
      ),
      command(`int_${g}zero_new:N`, (tex, variable) =>
        exists(tex, variable) ? call(tex, `int_${g}zero:N`, variable) : declareCount(tex, variable),
      ),
    ]),
  ];
}

function binary(name: string, operate: (a: number, b: number) => number): Expl3Binding {
  return expandable(`int_${name}:nn`, (tex, a, b) => {
    const result = operate(evaluate(tex, a), evaluate(tex, b));
    // A division by zero is handed to TeX, for its error.
    return Number.isFinite(result) ? result + 0 : evaluate(tex, stringTokens("1/0"));
  });
}

/** `while_do` and its kin, for a conditional with this name and signature. */
export function loops(type: string, test: string, signature: "n" | "N" | "nNn"): Expl3Binding[] {
  return (["while", "until"] as const).flatMap((word) => {
    const [testFirst, codeFirst] = [`${type}_${word}_do:${signature}n`, `${type}_do_${word}:${signature}n`];
    const check = (tex: Expl3Interpreter, args: (Token | Tokens)[]): Tokens =>
      call(
        tex,
        `${test}:${signature}${word === "while" ? "T" : "F"}`,
        ...args.slice(0, -1),
        call(tex, codeFirst, ...args),
      );
    return [
      expandable(testFirst as ":n", (tex, ...args) => check(tex, args)),
      expandable(codeFirst as ":n", (tex, ...args) => [...args[args.length - 1], ...check(tex, args)]),
    ];
  });
}

export function intBindings(): readonly Expl3Binding[] {
  return [
    command("int_new:N", declareCount),
    command("int_const:Nn", (tex, variable, expression) => {
      const value = evaluate(tex, expression);
      if (value >= 0 && value <= Math.max(tex.engine.maxRegister, tex.engine.maxCharCode))
        return declare(tex, variable, integerConstant(tex, value));
      declareCount(tex, variable);
      return setInteger(tex, variable, digits(value), true);
    }),
    ...assignments(),
    ...predicate("int_if_exist:N", exists),
    alias("int_use:N", "the"),
    alias("int_eval_end:", "relax"),
    alias("__int_eval_end:", "relax"),
    alias("__int_eval:w", "numexpr"),
    alias("int_value:w", "number"),
    expandable("int_eval:w", (tex) => [tex.cs("tex_the:D"), tex.cs("tex_numexpr:D")]),
    expandable("int_eval:n", (tex, expression) => [tex.cs("tex_the:D"), ...numexpr(tex, expression)]),
    expandable("int_abs:n", (tex, value) => Math.abs(evaluate(tex, value))),
    expandable("int_sign:n", (tex, value) => Math.sign(evaluate(tex, value))),
    binary("max", Math.max),
    binary("min", Math.min),
    binary("div_round", divideRounded),
    binary("div_truncate", (a, b) => Math.trunc(a / b)),
    binary("mod", (a, b) => a % b),
    ...predicate("int_compare:nNn", compare),
    ...predicate("int_compare:n", compareChain),
    ...["__int_compare_end:", "__prg_test_end:"].map((name) => primitive(name, {})),
    ...predicate("int_if_odd:n", (tex, value) => int.ifOdd(evaluate(tex, value))),
    ...predicate("int_if_even:n", (tex, value) => !int.ifOdd(evaluate(tex, value))),
    ...predicate("int_if_zero:n", (tex, value) => evaluate(tex, value) === 0),
    ...caseSwitch("int_case:nn", (tex, expression, cases) => {
      const value = evaluate(tex, expression);
      return firstCase(tlItems(cases), (key) => evaluate(tex, key) === value);
    }),
    ...loops("int", "int_compare", "n"),
    ...loops("int", "int_compare", "nNn"),
    ...showers(
      "int",
      "n",
      (tex, expression) =>
        `${detokenize(tex, expression)}=${detokenize(tex, expandFully(tex, tex.cs("int_show:n"), call(tex, "int_eval:n", expression)))}`,
    ),
    ...showers("int", "N", (tex, variable) => {
      const meaning = meaningOf(tex, variable);
      if (!checkDefined(tex, variable) || meaning === undefined) return undefined;
      return `${tokenToString(tex, variable)}=${the(tex, meaning) ?? evaluate(tex, [variable])}`;
    }),
  ];
}
