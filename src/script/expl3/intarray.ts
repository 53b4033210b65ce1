// Integer arrays: of a fixed size, global, and counted from 1.
import { capacityExceeded } from "../../tex/limits";
import { meaningOf } from "../../tex/meaning";
import { tokenToString } from "../../tex/print";
import type { Token, Tokens } from "../../tex/token";
import { checkDefined, exists } from "../../expl3/checks";
import { parseClist } from "../../expl3/clist";
import { msgError, msgExpandableError, type MessageText } from "../../expl3/msg";
import { command, expandable, type Expl3Binding, type Expl3Interpreter } from "./binding";
import { predicate } from "./conditional";
import { evaluate } from "./int-expression";
import { messageShowers } from "./show";
import { declare } from "./variables";

const MAX_VALUE = 2 ** 30 - 1;
/** TeX Live's `font_mem_size`, which all arrays share. */
const FONT_MEMORY = 8_000_000;

function create(tex: Expl3Interpreter, variable: Token, size: number): Int32Array {
  const { arrays } = tex.job;
  const used = [...arrays.values()].reduce((sum, { length }) => sum + length, 0);
  if (used + size > FONT_MEMORY) throw capacityExceeded("font memory", FONT_MEMORY);
  const [name, cells] = [`intarray${arrays.size}`, new Int32Array(size)];
  arrays.set(name, cells);
  declare(tex, variable, { kind: "primitive", name });
  return cells;
}

function cellsOf(tex: Expl3Interpreter, variable: Token): Int32Array {
  const meaning = meaningOf(tex, variable);
  const cells = meaning?.kind === "primitive" ? tex.job.arrays.get(meaning.name) : undefined;
  if (meaning === undefined) tex.reportUndefined(variable);
  else if (cells === undefined) tex.error({ text: "Missing font identifier." });
  return cells ?? new Int32Array(0);
}

function outOfBounds(tex: Expl3Interpreter, variable: Token, position: number, size: number): MessageText {
  return {
    name: "kernel/out-of-bounds",
    text: "Access to an entry beyond an array's bounds.",
    help:
      `An attempt was made to access or store data at position ${position} of the array ` +
      `'${tokenToString(tex, variable)}', but this array has entries at positions from 1 to ${size}.`,
  };
}

function set(tex: Expl3Interpreter, variable: Token, position: number, value: number): void {
  const cells = cellsOf(tex, variable);
  if (position < 1 || position > cells.length)
    return msgError(tex, outOfBounds(tex, variable, position, cells.length));
  const stored = Math.min(Math.max(value, -MAX_VALUE), MAX_VALUE);
  cells[position - 1] = stored;
  if (stored === value) return;
  msgError(tex, {
    name: "kernel/overflow",
    text: "Integers larger than 2^{30}-1 cannot be stored in arrays.",
    help:
      `An attempt was made to store ${value} at position ${position} in the array '${tokenToString(tex, variable)}'. ` +
      `The largest allowed value ${stored} will be used instead.`,
  });
}

function item(tex: Expl3Interpreter, variable: Token, expression: Tokens): number {
  const [position, cells] = [evaluate(tex, expression), cellsOf(tex, variable)];
  if (position >= 1 && position <= cells.length) return cells[position - 1];
  msgExpandableError(tex, outOfBounds(tex, variable, position, cells.length));
  return 0;
}

export function intarrayBindings(): readonly Expl3Binding[] {
  return [
    command("intarray_new:Nn", (tex, variable, expression) => {
      const size = evaluate(tex, expression);
      create(tex, variable, Math.max(size, 0));
      if (size < 0)
        msgError(tex, {
          name: "kernel/negative-array-size",
          text: `Size of array may not be negative: ${size}`,
        });
    }),
    command("intarray_const_from_clist:Nn", (tex, variable, list) => {
      const items = parseClist(list);
      create(tex, variable, items.length);
      items.forEach((value, index) => set(tex, variable, index + 1, evaluate(tex, value)));
    }),
    command("intarray_gset:Nnn", (tex, variable, position, value) =>
      set(tex, variable, evaluate(tex, position), evaluate(tex, value)),
    ),
    command("intarray_gzero:N", (tex, variable) => void cellsOf(tex, variable).fill(0)),
    expandable("intarray_count:N", (tex, variable) => cellsOf(tex, variable).length),
    expandable("intarray_item:Nn", item),
    ...predicate("intarray_if_exist:N", exists),
    ...messageShowers("intarray", "N", (tex, variable) => {
      if (!checkDefined(tex, variable)) return undefined;
      const cells = cellsOf(tex, variable);
      return `The integer array ${tokenToString(tex, variable)} contains ${cells.length} items:\n>  ${cells.join(", ")}.`;
    }),
  ];
}
