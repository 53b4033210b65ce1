import { the } from "../../tex/expand";
import { meaningOf, type Meaning } from "../../tex/meaning";
import { detokenize, tokenToString } from "../../tex/print";
import { allocateRegister, primitive } from "../../tex/run/job";
import { expandFully } from "../../tex/run/scan-tokens";
import { divideRounded } from "../../tex/numexpr";
import { otherToken, stringTokens, type Token, type Tokens } from "../../tex/token";
import { checkDefined, exists } from "../../expl3/checks";
import { integerConstant } from "../../expl3/kernel-variables";
import { msgExpandableError } from "../../expl3/msg";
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
import { breakPoint, inlineFunction } from "./mapping";
import { showers } from "./show";
import { announce, declare, define } from "./variables";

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
export function setInteger(tex: Expl3Interpreter, variable: Token, value: Tokens, global = false): Tokens {
  return prefixed(tex, global, variable, EQUALS).concat(numexpr(tex, value));
}

function assignments(g: "" | "g", global: boolean): Expl3Binding[] {
  const copy = (tex: Expl3Interpreter, variable: Token, source = tex.cs("c_zero_int")): Tokens =>
    prefixed(tex, global, variable, EQUALS, source);
  const advance = (tex: Expl3Interpreter, variable: Token, amount: Tokens): Tokens =>
    prefixed(tex, global, tex.cs("tex_advance:D"), variable).concat(amount);
  return [
    command(`int_${g}set:Nn`, (tex, variable, value) => setInteger(tex, variable, value, global)),
    command(`int_${g}set_eq:NN`, copy),
    command(`int_${g}zero:N`, (tex, variable) => copy(tex, variable)),
    command(`int_${g}zero_new:N`, (tex, variable) =>
      exists(tex, variable) ? copy(tex, variable) : declareCount(tex, variable),
    ),
    command(`int_${g}add:Nn`, (tex, variable, amount) => advance(tex, variable, numexpr(tex, amount))),
    command(`int_${g}sub:Nn`, (tex, variable, amount) =>
      advance(tex, variable, [MINUS, ...numexpr(tex, amount)]),
    ),
    command(`int_${g}incr:N`, (tex, variable) => advance(tex, variable, [tex.cs("c_one_int")])),
    command(`int_${g}decr:N`, (tex, variable) => advance(tex, variable, [MINUS, tex.cs("c_one_int")])),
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

/** One step at a time, since a loop to a huge bound may be left early. */
function step(tex: Expl3Interpreter, bounds: readonly Tokens[], head: Tokens): Tokens {
  const [from, by, to] = bounds.map((bound) => evaluate(tex, bound));
  if (by === 0)
    msgExpandableError(tex, {
      name: "kernel/zero-step",
      text: `Zero step size for function ${detokenize(tex, head)}.`,
    });
  if (by === 0 || (by > 0 ? from > to : from < to)) return [];
  const isLast = by > 0 ? from + by > to : from + by < to;
  const rest = isLast ? [] : call(tex, "__int_step:nnnn", digits(from + by), digits(by), digits(to), head);
  return [...call(tex, "use:n", head, digits(from)), ...rest];
}

/** The step functions with one, two or three bounds: the start and the step are 1 unless given. */
function stepFunctions(count: number): Expl3Binding[] {
  const given = "n".repeat(count) as "n";
  const boundsOf = (args: readonly unknown[]): Tokens[] => {
    const bounds = args.slice(0, count) as Tokens[];
    return [count > 1 ? bounds[0] : digits(1), count > 2 ? bounds[1] : digits(1), bounds[count - 1]];
  };
  const breakable = (tex: Expl3Interpreter, args: readonly unknown[], head: Tokens): Tokens => [
    ...step(tex, boundsOf(args), head),
    tex.cs("prg_break_point:"),
  ];
  return [
    expandable(`int_step_function:${given}N`, (tex, ...args) => breakable(tex, args, [args[count] as Token])),
    expandable(`int_step_tokens:${given}n`, (tex, ...args) => breakable(tex, args, args[count])),
    command(`int_step_inline:${given}n`, (tex, ...args) => {
      const { name, cleanUp } = inlineFunction(tex, args[count], 1, "int");
      return [...breakable(tex, args, [name]), ...breakPoint(tex, "int", cleanUp)];
    }),
    command(`int_step_variable:${given}Nn`, (tex, ...args) =>
      breakable(tex, args, call(tex, "__prg_map_variable:Nnn", ...args.slice(count))),
    ),
  ];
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
    ...inBothScopes(assignments),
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
    ...predicate("int_if_odd:n", (tex, value) => evaluate(tex, value) % 2 !== 0),
    ...predicate("int_if_even:n", (tex, value) => evaluate(tex, value) % 2 === 0),
    ...predicate("int_if_zero:n", (tex, value) => evaluate(tex, value) === 0),
    ...caseSwitch("int_case:nn", (tex, expression, cases) => {
      const value = evaluate(tex, expression);
      return firstCase(tlItems(cases), (key) => evaluate(tex, key) === value);
    }),
    ...loops("int", "int_compare", "n"),
    ...loops("int", "int_compare", "nNn"),
    ...[1, 2, 3].flatMap(stepFunctions),
    expandable("__int_step:nnnn", (tex, from, by, to, head) => step(tex, [from, by, to], head)),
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
