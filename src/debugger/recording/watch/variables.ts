// Copies the machine's variables into the snapshot.
import { tokenNotation } from "../../../api/notation";
import { rangeToClist, type IntArray } from "../../../expl3/intarray";
import type { Variable } from "../../../expl3/variable";
import type { RegexMachine } from "../../../l3regex/machine";
import { regexTokens } from "../../../l3regex/regex-tokens";
import { detokenize } from "../../../tex/print";
import { END_OF_INPUT } from "../../../tex/token";
import type { Snapshot } from "../format";
import type { Tape } from "../tape";
import { readable } from "../../../advice/words";
import { tokensText } from "../words";

type Value = Snapshot["registers"][string];

const PLAIN = /^[lg]__regex_(?!internal_)\w+_(int|bool)$/;

/** The variables that a snapshot holds, each with a way to print it. */
function printers(r: RegexMachine): Map<Variable<unknown>, () => Value> {
  const { engine, currToken, internalRegex } = r;
  const list = (variable: Variable<readonly number[]>) => (): string =>
    variable.value.map((position) => `${position},`).join("");
  return new Map<Variable<unknown>, () => Value>([
    ...r.variables
      .filter(({ name }) => PLAIN.test(name))
      .map((each) => [each, () => each.value as Value] as const),
    [internalRegex, () => readable(engine, detokenize(r, regexTokens(r, internalRegex.value)))],
    [
      currToken,
      () => (currToken.value === END_OF_INPUT ? "" : tokensText(engine, [tokenNotation(r, currToken.value)])),
    ],
    [r.currSubmatches, list(r.currSubmatches)],
    [r.successSubmatches, list(r.successSubmatches)],
  ]);
}

/** Gives a function that brings those whose names start with `prefix` up to date. One appears when it is first set. */
export function variableCopier(r: RegexMachine, tape: Tape): (prefix?: string) => void {
  const all = [...printers(r)].map(([variable, print]) => ({
    variable,
    print,
    copied: variable.value,
    shown: false,
  }));
  return (prefix = "") => {
    for (const each of all) {
      const { variable } = each;
      const isNew = !each.shown && r.saveStack.level > 0 && variable.isSetInThisGroup;
      if ((variable.value === each.copied && !isNew) || !variable.name.startsWith(prefix)) continue;
      each.copied = variable.value;
      each.shown = true;
      tape.registers.set(variable.name, each.print());
    }
  };
}

export function copyCells(tape: Tape, array: IntArray, first: number, last = first): void {
  tape.setCells(array.name, first, rangeToClist(array, first, last));
}
