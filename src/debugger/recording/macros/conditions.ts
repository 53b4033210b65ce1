// The condition of a breakpoint, as in `curr_pos = 5 and #1 > 3`.
import type { RegexMachine } from "../../../l3regex/machine";
import { UsageError } from "../../../tex/errors";
import { argumentsOf } from "./arguments";
import type { Call } from "./calls";
import { variableNamed } from "./variables";

type Value = number | string;

interface Term<Result> {
  /** With full names. It parses to the same again. */
  readonly text: string;
  /** `call` is the one that starts at this step, if one does. */
  at(r: RegexMachine, call: Call | undefined): Result;
}

export type Condition = Term<boolean>;

const RELATIONS: Readonly<Record<string, (a: Value, b: Value) => boolean>> = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};
const COMPARISON = /^(`.|\{.*?\}|[^=!<>]+?)\s*(?:(==|[!<>]?=|[<>])\s*(.+))?$/u;
const EXAMPLE = "as in: if curr_pos = 5";

/** Numbers are compared as such, and all else as text. */
function valueOf(text: string): Value {
  const plain = text.replace(/^\\c_(true|false)_bool$/, "$1");
  return /^-?\d+$/.test(plain) ? Number(plain) : plain;
}

function operand(word: string, hasArguments: boolean): Term<Value> {
  if (/^(-?\d+|true|false)$/.test(word)) return { text: word, at: () => valueOf(word) };
  if (/^`.$/u.test(word)) return { text: word, at: () => word.codePointAt(1) as number };
  if (/^\{.*\}$/.test(word)) return { text: word, at: () => valueOf(word.slice(1, -1)) };
  if (/^#[1-9]$/.test(word)) {
    if (!hasArguments) throw new UsageError(`only a breakpoint at a macro has an argument ${word}`);
    const index = Number(word[1]) - 1;
    return { text: word, at: (r, call) => valueOf((call && argumentsOf(r, call)[index]?.value) ?? "") };
  }
  if (!/^[\w\\@]+ ?(\[?\d+\]?)?$/.test(word)) {
    throw new UsageError(`expected a variable, a number or {text}, not ${JSON.stringify(word)}`);
  }
  const { name, print } = variableNamed(word);
  return { text: name, at: (r) => valueOf(print(r).trimEnd()) };
}

function comparison(text: string, hasArguments: boolean): Condition {
  const [, first, written, second] = COMPARISON.exec(text.trim()) ?? [];
  if (first === undefined) throw new UsageError(`expected a comparison, ${EXAMPLE}`);
  const left = operand(first, hasArguments);
  if (written === undefined && !left.text.endsWith("_bool")) {
    throw new UsageError(`compare ${left.text} with something, ${EXAMPLE}`);
  }
  const relation = written === undefined || written === "==" ? "=" : written;
  const right = operand(second ?? "true", hasArguments);
  return {
    text: `${left.text} ${relation} ${right.text}`,
    at: (r, call) => RELATIONS[relation](left.at(r, call), right.at(r, call)),
  };
}

/** `and` binds more tightly than `or`. */
export function parseCondition(text: string, hasArguments: boolean): Condition {
  const alternatives = text
    .split(/ or | ?\|\| ?/)
    .map((each) => each.split(/ and | ?&& ?/).map((part) => comparison(part, hasArguments)));
  return {
    text: alternatives.map((parts) => parts.map((part) => part.text).join(" and ")).join(" or "),
    at: (r, call) => alternatives.some((parts) => parts.every((part) => part.at(r, call))),
  };
}
