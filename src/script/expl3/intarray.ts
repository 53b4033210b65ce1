// Integer arrays: of a fixed size, global, and counted from 1.
import { capacityExceeded } from "../../tex/limits";
import { meaningOf, type Primitive } from "../../tex/meaning";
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
import * as intarray from "../../expl3/intarray";
import { ARRAY_COUNT_REGISTER } from "../../expl3/kernel-variables";
import { MAX_DIMEN, decimalText } from "../../tex/run/length";
import { SELECT_FONT } from "../../tex/run/meaning-text";
import { limitDimen } from "../../tex/run/scan-length";

const LEAST_PARAMETERS = 8;
/** TeX Live's `font_mem_size`, which all arrays share. */
const FONT_MEMORY = 8_000_000;

/** LaTeX keeps an array in the parameters of a font. Only the newest font can get more of them. */
interface Font extends Primitive {
  readonly array: intarray.IntArray;
  readonly number: number;
  parameters: number;
}

function grow(tex: Expl3Interpreter, font: Font, parameters: number): void {
  if (parameters <= font.parameters) return;
  tex.job.arrayCells += parameters - font.parameters;
  if (tex.job.arrayCells > FONT_MEMORY) throw capacityExceeded("font memory", FONT_MEMORY);
  font.parameters = parameters;
}

function create(tex: Expl3Interpreter, variable: Token, size: number): void {
  const number = tex.counts.get(ARRAY_COUNT_REGISTER) + 1;
  tex.counts.set(ARRAY_COUNT_REGISTER, number, true);
  const array = { ...intarray.create(tex, tokenToString(tex, variable), size), capacity: FONT_MEMORY };
  const name = `${SELECT_FONT} cmr10 at ${decimalText(number)}pt`;
  const font: Font = { kind: "primitive", name, array, number, parameters: 0 };
  grow(tex, font, Math.max(size, LEAST_PARAMETERS));
  declare(tex, variable, font);
}

function fontOf(tex: Expl3Interpreter, variable: Token): Font {
  const meaning = meaningOf(tex, variable);
  if (meaning && "array" in meaning) return meaning as Font;
  if (meaning === undefined) tex.reportUndefined(variable);
  else tex.error({ text: "Missing font identifier." });
  return {
    kind: "primitive",
    name: "",
    array: intarray.create(tex, "nullfont", 0),
    number: 0,
    parameters: 0,
  };
}

/** For the kernel's functions, which leave the bounds to TeX: the array, or `undefined` after an error. */
function reach(tex: Expl3Interpreter, variable: Token, position: number): intarray.IntArray | undefined {
  const font = fontOf(tex, variable);
  if (font.number === tex.counts.get(ARRAY_COUNT_REGISTER)) grow(tex, font, position);
  if (position >= 1 && position <= font.parameters) return font.array;
  tex.error({
    text: `Font ${font.array.name} has only ${font.parameters} fontdimen parameters.`,
    help: "To increase the number of font parameters, you must\nuse \\fontdimen immediately after the \\font is loaded.",
  });
  return undefined;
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

function set(
  tex: Expl3Interpreter,
  variable: Token,
  position: number,
  value: number,
  shownPosition = String(position),
): void {
  const { array } = fontOf(tex, variable);
  if (position < 1 || position > array.size)
    return msgError(tex, outOfBounds(tex, variable, position, array.size));
  const stored = Math.min(Math.max(value, -MAX_DIMEN), MAX_DIMEN);
  intarray.gset(array, position, stored);
  if (stored === value) return;
  msgError(tex, {
    name: "kernel/overflow",
    text: "Integers larger than 2^{30}-1 cannot be stored in arrays.",
    help:
      `An attempt was made to store ${value} at position ${shownPosition} in the array '${tokenToString(tex, variable)}'. ` +
      `The largest allowed value ${stored} will be used instead.`,
  });
}

function item(tex: Expl3Interpreter, variable: Token, expression: Tokens): number {
  const [position, { array }] = [evaluate(tex, expression), fontOf(tex, variable)];
  if (position >= 1 && position <= array.size) return intarray.item(array, position);
  msgExpandableError(tex, outOfBounds(tex, variable, position, array.size));
  return 0;
}

export function intarrayBindings(): readonly Expl3Binding[] {
  return [
    command("intarray_new:Nn", (tex, variable, expression) => {
      const size = evaluate(tex, expression);
      create(tex, variable, size);
      if (size < 0)
        msgError(tex, {
          name: "kernel/negative-array-size",
          text: `Size of array may not be negative: ${size}`,
        });
    }),
    command("intarray_const_from_clist:Nn", (tex, variable, list) => {
      const items = parseClist(list);
      create(tex, variable, items.length);
      items.forEach((value, index) =>
        set(tex, variable, index + 1, evaluate(tex, value), "\\l__intarray_loop_int "),
      );
    }),
    command("intarray_gset:Nnn", (tex, variable, position, value) =>
      set(tex, variable, evaluate(tex, position), evaluate(tex, value)),
    ),
    command("intarray_gzero:N", (tex, variable) => intarray.gzero(fontOf(tex, variable).array)),
    expandable("intarray_count:N", (tex, variable) => fontOf(tex, variable).array.size),
    expandable("intarray_item:Nn", item),
    command("__kernel_intarray_gset:Nnn", (tex, variable, expression, value) => {
      const position = evaluate(tex, expression);
      const [array, stored] = [reach(tex, variable, position), limitDimen(tex, evaluate(tex, value))];
      if (array) intarray.gset(array, position, stored);
    }),
    expandable("__kernel_intarray_item:Nn", (tex, variable, expression) => {
      const position = evaluate(tex, expression);
      const array = reach(tex, variable, position);
      return array ? intarray.item(array, position) : 0;
    }),
    { name: "g__intarray_font_int", meaning: () => ({ kind: "count", register: ARRAY_COUNT_REGISTER }) },
    ...predicate("intarray_if_exist:N", exists),
    ...messageShowers("intarray", "N", (tex, variable) => {
      if (!checkDefined(tex, variable)) return undefined;
      const { array } = fontOf(tex, variable);
      return `The integer array ${tokenToString(tex, variable)} contains ${array.size} items:\n>  ${intarray.rangeToClist(array, 1, array.size).join(", ")}.`;
    }),
  ];
}
