import { meaningAsRead, nextUnexpandable } from "../../expand";
import type { Cell, Primitive } from "../../meaning";
import { MAX_INTEGER } from "../../numexpr";
import type { Register, RegisterTable } from "../../save-stack";
import { Catcode, catcodeOf, charCodeOf, charToken, isControlSequence, type Tokens } from "../../token";
import { scanExpression } from "../expression";
import { HiddenCount, lineNumber, primitive, type Binding, type Interpreter } from "../job";
import { cannotUse } from "../main-control";
import { meaningText } from "../meaning-text";
import { countCell, integerCell, scanCharCode, scanInt, scanKeyword, scanRegisterNumber } from "../scan";
import { scanText } from "../scan-tokens";
import { MAX_DIMEN, addGlue, mapGlue } from "../length";
import { asLength, certain, scanLength, type HoldsLength } from "../scan-length";

/** The toks register of `\everyeof`, which has no number. */
export const EVERY_EOF = -1;

function toksCell({ job: { toks } }: Interpreter, register: number): Cell<Tokens> {
  return { get: () => toks.get(register), set: (value, global) => toks.set(register, value, global) };
}

/** A name for a toks register, as from `\toksdef`. */
export function toksName(register: number): Primitive<Interpreter> {
  return { kind: "primitive", name: `toks${register}`, tokens: (tex) => toksCell(tex, register) };
}

function parameter(name: string, registerOf: (tex: Interpreter) => Register<number>): Binding {
  return primitive(name, {
    integer(tex) {
      const register = registerOf(tex);
      return {
        get: () => register.value,
        set: (value, global) => (global ? register.setGlobally(value) : register.set(value)),
      };
    },
  });
}

/** A parameter that can be set and read, and changes nothing here. It lives in a register that has no number. */
function inertParameter(name: string, index: number): Binding {
  return primitive(name, { integer: (tex) => countCell(tex, HiddenCount.firstParameter - index) });
}

function readOnly(name: string, valueOf: (tex: Interpreter) => number): Binding {
  return primitive(name, {
    integer(tex) {
      const value = valueOf(tex);
      return { get: () => value };
    },
    execute: (tex) => cannotUse(tex, { kind: "primitive", name }),
  });
}

function codeTable(
  name: string,
  tableOf: (tex: Interpreter) => RegisterTable<number>,
  maxValue?: number,
): Binding {
  return primitive(name, {
    integer(tex) {
      const [code, table, max] = [scanCharCode(tex), tableOf(tex), maxValue ?? tex.engine.maxCharCode];
      return {
        get: () => table.get(code),
        set(value, global) {
          const isValid = value >= 0 && value <= max;
          if (!isValid) tex.error({ text: `Invalid code (${value}), should be in the range 0..${max}.` });
          table.set(code, isValid ? value : 0, global);
        },
      };
    },
  });
}

function caseChanger(name: string, tableOf: (tex: Interpreter) => RegisterTable<number>): Binding {
  return primitive(name, {
    execute(tex, caller) {
      const changed = scanText(tex, caller).map((token) => {
        const code = isControlSequence(token) ? 0 : tableOf(tex).get(charCodeOf(token));
        return code === 0 ? token : charToken(code, catcodeOf(token));
      });
      tex.input.push(changed, "to be read again");
    },
  });
}

type Operation = (value: number, operand: number) => number;

/** Scales a length by an integer, or without `operate` adds another to it. */
function changeLength(
  tex: Interpreter,
  held: HoldsLength,
  operate: Operation | undefined,
  global: boolean,
): void {
  const cell = held.length(tex);
  scanKeyword(tex, "by");
  if (!operate) return cell.set?.(addGlue(scanLength(tex, held.lengthKind), cell.get()), global);
  const operand = scanInt(tex);
  const result = mapGlue(cell.get(), (amount) => operate(certain(amount), operand) + 0);
  if (Math.abs(result.width) <= MAX_DIMEN) cell.set?.(result, global);
  else tex.error({ text: "Arithmetic overflow." });
}

function arithmetic(name: string, operate: Operation): Binding {
  return primitive(name, {
    assign(tex, { global }) {
      const meaning = meaningAsRead(tex, nextUnexpandable(tex));
      const length = asLength(meaning);
      if (length) return changeLength(tex, length, name === "advance" ? undefined : operate, global);
      const cell = integerCell(tex, meaning);
      if (cell?.set === undefined)
        return tex.error({ text: `You can't use \`${meaningText(tex, meaning)}' after \\${name}.` });
      scanKeyword(tex, "by");
      const operand = scanInt(tex);
      const result = operate(cell.get(), operand) + 0;
      if (Math.abs(result) <= MAX_INTEGER + 1) cell.set(result, global);
      else tex.error({ text: "Arithmetic overflow." });
    },
  });
}

export function registersBindings(): readonly Binding[] {
  return [
    primitive("count", { integer: (tex) => countCell(tex, scanRegisterNumber(tex)) }),
    primitive("toks", { tokens: (tex) => toksCell(tex, scanRegisterNumber(tex)) }),
    // TeX does not check a sum, which wraps around.
    arithmetic("advance", (value, operand) => (value + operand) | 0),
    arithmetic("multiply", (value, operand) =>
      Math.abs(value * operand) > MAX_INTEGER ? NaN : value * operand,
    ),
    arithmetic("divide", (value, operand) => Math.trunc(value / operand)),
    codeTable("catcode", (tex) => tex.catcodes, Catcode.invalid),
    codeTable("lccode", (tex) => tex.job.lccodes),
    codeTable("uccode", (tex) => tex.job.uccodes),
    codeTable("sfcode", (tex) => tex.job.sfcodes, 32767),
    primitive("everyeof", { tokens: (tex) => toksCell(tex, EVERY_EOF) }),
    caseChanger("lowercase", (tex) => tex.job.lccodes),
    caseChanger("uppercase", (tex) => tex.job.uccodes),
    parameter("escapechar", (tex) => tex.escapeChar),
    parameter("endlinechar", (tex) => tex.endLineChar),
    parameter("newlinechar", (tex) => tex.job.transcript.newLineChar),
    ...["errorcontextlines", "tracingonline", "showboxbreadth", "showboxdepth"].map(inertParameter),
    readOnly("numexpr", scanExpression),
    readOnly("inputlineno", lineNumber),
    readOnly("currentgrouplevel", (tex) => tex.saveStack.level),
    readOnly("currentiflevel", (tex) => tex.job.conditions.length),
  ];
}
