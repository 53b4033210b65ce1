// Dimensions and skips. Each function hands TeX's own commands an expression, as in LaTeX.
import { detokenize, tokenToString } from "../../tex/print";
import { scanLengthExpression } from "../../tex/run/expression";
import { decimalText, type LengthKind } from "../../tex/run/length";
import { scanThe } from "../../tex/run/primitives/expansion";
import { lengthName, newLength } from "../../tex/run/primitives/lengths";
import { certain } from "../../tex/run/scan-length";
import { otherToken, type Token, type Tokens } from "../../tex/token";
import { checkDefined, exists } from "../../expl3/checks";
import { SCRATCH_PREFIXES } from "../../expl3/kernel-variables";
import { alias, call, command, expandable, inBothScopes } from "./binding";
import type { Expl3Binding, Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";
import { compareChain } from "./int-expression";
import { showers } from "./show";
import { announce, define } from "./variables";

/** The kernel's variables, in the order of their registers, which is the same for both types. */
const VARIABLES = ["c_zero", "c_max", ...SCRATCH_PREFIXES];
const FIRST_REGISTER = 14;

function scanWidth(tex: Expl3Interpreter): number {
  return certain(scanLengthExpression(tex, "dimen").width);
}

function evaluate(tex: Expl3Interpreter, expression: Tokens): number {
  tex.input.push([...expression, tex.cs("scan_stop:")]);
  return scanWidth(tex);
}

function theText(tex: Expl3Interpreter, quantity: Tokens): string {
  tex.input.push(quantity);
  return detokenize(tex, scanThe(tex));
}

function lengthFunctions(type: string, kind: LengthKind, evaluator: string): Expl3Binding[] {
  const expression = (tex: Expl3Interpreter, tokens: Tokens): Tokens => [
    tex.cs(`tex_${evaluator}:D`),
    ...tokens,
    tex.cs("scan_stop:"),
  ];
  const create = (tex: Expl3Interpreter, variable: Token): void => {
    announce(tex, variable);
    define(tex, variable, newLength(tex, kind, variable), true);
  };
  return [
    ...VARIABLES.map((prefix, index) => ({
      name: `${prefix}_${type}`,
      meaning: () => lengthName(kind, FIRST_REGISTER + index),
    })),
    command(`${type}_new:N`, create),
    command(`${type}_const:Nn`, (tex, variable, value) => {
      create(tex, variable);
      return [tex.cs("tex_global:D"), variable, ...expression(tex, value)];
    }),
    ...inBothScopes((g, global) => {
      const assign = (tex: Expl3Interpreter, start: Tokens, value: Tokens): Tokens => [
        ...(global ? [tex.cs("tex_global:D")] : []),
        ...start,
        ...expression(tex, value),
      ];
      const zero = (tex: Expl3Interpreter, variable: Token): Tokens =>
        assign(tex, [variable], call(tex, "c_zero_dim"));
      return [
        command(`${type}_${g}set:Nn`, (tex, variable, value) => assign(tex, [variable], value)),
        command(`${type}_${g}set_eq:NN`, (tex, variable, source) => assign(tex, [variable], [source])),
        command(`${type}_${g}zero:N`, zero),
        command(`${type}_${g}zero_new:N`, (tex, variable) =>
          (exists(tex, variable) ? zero : create)(tex, variable),
        ),
        command(`${type}_${g}add:Nn`, (tex, variable, value) =>
          assign(tex, call(tex, "tex_advance:D", variable), value),
        ),
        command(`${type}_${g}sub:Nn`, (tex, variable, value) =>
          assign(tex, call(tex, "tex_advance:D", variable, otherToken("-")), value),
        ),
      ];
    }),
    ...predicate(`${type}_if_exist:N`, exists),
    alias(`${type}_use:N`, "the"),
    expandable(`${type}_eval:n`, (tex, value) => [tex.cs("tex_the:D"), ...expression(tex, value)]),
    ...showers(
      type,
      "n",
      (tex, value) => `${detokenize(tex, value)}=${theText(tex, expression(tex, value))}`,
    ),
    ...showers(type, "N", (tex, variable) =>
      checkDefined(tex, variable) ? `${tokenToString(tex, variable)}=${theText(tex, [variable])}` : undefined,
    ),
  ];
}

export function dimBindings(): readonly Expl3Binding[] {
  const points = (amount: number): string => `${decimalText(amount)}pt`;
  return [
    ...lengthFunctions("dim", "dimen", "dimexpr"),
    ...lengthFunctions("skip", "skip", "glueexpr"),
    expandable("dim_abs:n", (tex, value) => points(Math.abs(evaluate(tex, value)))),
    expandable("dim_max:nn", (tex, a, b) => points(Math.max(evaluate(tex, a), evaluate(tex, b)))),
    expandable("dim_min:nn", (tex, a, b) => points(Math.min(evaluate(tex, a), evaluate(tex, b)))),
    expandable("dim_to_decimal:n", (tex, value) => decimalText(evaluate(tex, value)).replace(/\.0$/, "")),
    expandable("dim_to_decimal_in_sp:n", evaluate),
    ...predicate("dim_compare:nNn", (tex, a, relation, b) =>
      compareChain(tex, [...a, relation, ...b], scanWidth),
    ),
    ...predicate("dim_compare:n", (tex, chain) => compareChain(tex, chain, scanWidth)),
    expandable("skip_horizontal:n", (tex, value) => [
      tex.cs("tex_hskip:D"),
      tex.cs("tex_glueexpr:D"),
      ...value,
      tex.cs("scan_stop:"),
    ]),
  ];
}
