// Loops over a range of integers.
import { detokenize } from "../../tex/print";
import { undelimitedParameters } from "../../tex/run/scan-tokens";
import { Catcode, catcodeOf, type Token, type Tokens } from "../../tex/token";
import * as int from "../../expl3/int";
import { msgExpandableError } from "../../expl3/msg";
import { call, command, expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { digits } from "./int";
import { evaluate } from "./int-expression";
import { breakPoint, inlineFunction, type Row } from "./mapping";

const STEPS_AT_A_TIME = 100;

/** A few steps at a time, since a loop to a huge bound may be left early. */
function step(tex: Expl3Interpreter, bounds: readonly Tokens[], head: Tokens): Tokens {
  const [from, by, to] = bounds.map((bound) => evaluate(tex, bound));
  if (by === 0)
    msgExpandableError(tex, {
      name: "kernel/zero-step",
      text: `Zero step size for function ${detokenize(tex, head)}.`,
    });
  if (by === 0) return [];
  const next = from + STEPS_AT_A_TIME * by;
  const isLast = by > 0 ? next > to : next < to;
  const rows: Row[] = [];
  int.stepInline(from, by, isLast ? to : next - by, (value) => rows.push([digits(value)]));
  const rest = isLast ? [] : call(tex, "__int_step:nnnn", digits(next), digits(by), digits(to), head);
  return [...rows.flatMap((row) => call(tex, "use:n", head, ...row)), ...rest];
}

function doubleHashes(code: Tokens): Tokens {
  return code.flatMap((token) => (catcodeOf(token) === Catcode.parameter ? [token, token] : token));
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
  const inline = (tex: Expl3Interpreter, args: readonly unknown[], code: Tokens): Tokens => {
    const { name, cleanUp } = inlineFunction(tex, code, 1, "int");
    return [...breakable(tex, args, [name]), ...breakPoint(tex, "int", cleanUp)];
  };
  return [
    expandable(`int_step_function:${given}N`, (tex, ...args) => breakable(tex, args, [args[count] as Token])),
    expandable(`int_step_tokens:${given}n`, (tex, ...args) => breakable(tex, args, args[count])),
    command(`int_step_inline:${given}n`, (tex, ...args) => inline(tex, args, args[count])),
    command(`int_step_variable:${given}Nn`, (tex, ...args) =>
      inline(
        tex,
        args,
        call(
          tex,
          "__prg_map_variable:Nnn",
          args[count],
          doubleHashes(args[count + 1] as Tokens),
          undelimitedParameters(1),
        ),
      ),
    ),
  ];
}

export function intStepBindings(): readonly Expl3Binding[] {
  return [
    ...[1, 2, 3].flatMap(stepFunctions),
    expandable("__int_step:nnnn", (tex, from, by, to, head) => step(tex, [from, by, to], head)),
  ];
}
