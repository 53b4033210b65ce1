// The functions that only pass on or drop their arguments, and expl3's names for primitives.
import { readDelimited, readArgument } from "../../tex/macro-call";
import { MacroCatcode, type Macro } from "../../tex/meaning";
import { romanNumeral } from "../../tex/run/primitives/expansion";
import { SPACE, charToken, codeOf, otherToken } from "../../tex/token";
import { alias, builtIn, constant, expandable, type Expl3Binding } from "./binding";

const COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

/** A macro that takes `count` arguments and gives those with these numbers. */
export function selector(name: string, count: number, chosen: readonly number[]): Expl3Binding {
  const meaning: Macro = {
    kind: "macro",
    long: true,
    parameters:
      count > 0 ? Array<number>(count).fill(charToken(codeOf("#"), MacroCatcode.parameter)) : undefined,
    body: chosen.map((number) => charToken(number, MacroCatcode.argument)),
  };
  return { name, meaning: () => meaning };
}

function selectors(count: number): Expl3Binding[] {
  const [signature, numbers] = ["n".repeat(count), COUNTS.slice(0, count)];
  return [
    selector(`use:${signature}`, count, numbers),
    selector(`use_none:${signature}`, count, []),
    ...numbers.map((number) => selector(`use_${romanNumeral(number)}:${signature}`, count, [number])),
  ];
}

function skippers(delimiter: string): Expl3Binding[] {
  return [
    builtIn(`use_none_delimit_by_${delimiter}:w`, {
      expand: (tex, caller) => void readDelimited(tex, caller, [tex.cs(delimiter)]),
    }),
    builtIn(`use_i_delimit_by_${delimiter}:nw`, {
      expand(tex, caller) {
        const kept = readArgument(tex, caller);
        readDelimited(tex, caller, [tex.cs(delimiter)]);
        tex.input.push(kept);
      },
    }),
  ];
}

const PRIMITIVE_NAMES = {
  "scan_stop:": "relax",
  "group_begin:": "begingroup",
  "group_end:": "endgroup",
  "group_insert_after:N": "aftergroup",
  "exp_after:wN": "expandafter",
  "exp_not:N": "noexpand",
  "exp_not:n": "unexpanded",
  "__kernel_exp_not:w": "unexpanded",
  "tex_detokenize:D": "detokenize",
  "tex_strcmp:D": "pdfstrcmp",
  "exp:w": "romannumeral",
  "if:w": "if",
  "if_true:": "iftrue",
  "if_false:": "iffalse",
  "if_meaning:w": "ifx",
  "if_charcode:w": "if",
  "if_catcode:w": "ifcat",
  "if_cs_exist:N": "ifdefined",
  "if_cs_exist:w": "ifcsname",
  "if_int_compare:w": "ifnum",
  "if_int_odd:w": "ifodd",
  "if_bool:N": "ifodd",
  "if_predicate:w": "ifodd",
  "if_case:w": "ifcase",
  "if_mode_math:": "ifmmode",
  "if_mode_horizontal:": "ifhmode",
  "if_mode_vertical:": "ifvmode",
  "reverse_if:N": "unless",
  "or:": "or",
  "else:": "else",
  "fi:": "fi",
};

export function useBindings(): readonly Expl3Binding[] {
  return [
    ...COUNTS.flatMap(selectors),
    selector("use_i_ii:nnn", 3, [1, 2]),
    selector("use_ii_iii:nnn", 3, [2, 3]),
    selector("use_ii_i:nn", 2, [2, 1]),
    expandable("use:c", (tex, name) => [tex.cs("cs:w"), ...name, tex.cs("cs_end:")]),
    ...["q_nil", "q_stop", "q_recursion_stop", "s_stop"].flatMap(skippers),
    ...Object.entries(PRIMITIVE_NAMES).map(([name, original]) => alias(name, original)),
    { name: "exp_end:", meaning: () => ({ kind: "chardef", value: 0 }) },
    constant("exp_end_continue_f:w", () => ["`", "\0"].map(otherToken)),
    { name: "exp_stop_f:", meaning: () => ({ kind: "macro", body: [SPACE], long: true, protected: true }) },
    constant("group_align_safe_begin:", () => []),
    constant("group_align_safe_end:", () => []),
  ];
}
