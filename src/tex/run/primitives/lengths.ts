// Length registers and expressions, and the spacing commands, whose size shows in nothing that is printed.
import type { Cell, Primitive } from "../../meaning";
import { stringTokens, type Token } from "../../token";
import { scanLengthExpression } from "../expression";
import { allocateRegister, primitive, type Binding, type Interpreter } from "../job";
import { glueText, lengthKey, mapGlue, type Glue, type LengthKind } from "../length";
import { cannotUse } from "../main-control";
import { scanInt, scanOptionalEquals, scanRegisterNumber } from "../scan";
import { certain, scanDimen, scanGlue, scanLength, type HoldsLength } from "../scan-length";

type LengthCommand = Primitive<Interpreter> & HoldsLength;

/** `\the` prints a length, and where a number is due it counts in scaled points. */
function lengthCommand(name: string, lengthKind: LengthKind, length: HoldsLength["length"]): LengthCommand {
  const read = (tex: Interpreter): Glue => mapGlue(length(tex).get(), certain);
  return {
    ...{ kind: "primitive", name, lengthKind, length },
    tokens: (tex) => ({ get: () => stringTokens(glueText(read(tex))) }),
    integer: (tex) => ({ get: () => read(tex).width }),
  };
}

function register(name: string, kind: LengthKind, numberOf: (tex: Interpreter) => number): LengthCommand {
  const length = (tex: Interpreter): Required<Cell<Glue>> => {
    const [{ lengths }, key] = [tex.job, lengthKey(kind, numberOf(tex))];
    return { get: () => lengths.get(key), set: (value, global) => lengths.set(key, value, global) };
  };
  return {
    ...lengthCommand(name, kind, length),
    assign(tex, { global }) {
      const cell = length(tex);
      scanOptionalEquals(tex);
      cell.set(scanLength(tex, kind), global);
    },
  };
}

/** A name for a register, as from `\dimendef` or `\skipdef`. */
export function lengthName(kind: LengthKind, number: number): LengthCommand {
  return register(kind + number, kind, () => number);
}

export function newLength(tex: Interpreter, kind: LengthKind, name: Token): LengthCommand {
  return lengthName(kind, allocateRegister(tex, kind, name));
}

function expression(name: string, kind: LengthKind): Binding {
  return primitive(name, {
    ...lengthCommand(name, kind, (tex) => ({ get: () => scanLengthExpression(tex, kind) })),
    execute: (tex) => cannotUse(tex, { kind: "primitive", name }),
  });
}

export function lengthsBindings(): readonly Binding[] {
  return [
    ...(["dimen", "skip"] as const).map((kind) => primitive(kind, register(kind, kind, scanRegisterNumber))),
    expression("dimexpr", "dimen"),
    expression("glueexpr", "skip"),
    primitive("hskip", {
      execute(tex) {
        scanGlue(tex);
        tex.job.page.add(" ");
      },
    }),
    primitive("kern", { execute: (tex) => void scanDimen(tex) }),
    primitive("penalty", { execute: (tex) => void scanInt(tex) }),
    // No box is ever filled, so this only begins a paragraph.
    primitive("unhbox", {
      execute(tex) {
        scanRegisterNumber(tex);
        tex.job.page.add("");
      },
    }),
  ];
}
