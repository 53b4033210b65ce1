// Every variable of the original that the machine has.
import type { IntArray } from "../../../expl3/intarray";
import type { Variable } from "../../../expl3/variable";
import { RegexMachine } from "../../../l3regex/machine";
import { UsageError } from "../../../tex/errors";
import type { Phase } from "../format";
import { listed, readable } from "../../../advice/words";
import { namesMatching, noSuch } from "./names";
import * as values from "./values";

/** The part of l3regex.dtx that declares a variable. */
export type Section = Phase | "helpers" | "functions" | "peek";

export interface Readable {
  /** With the backslash. */
  readonly name: string;
  /** The value itself, which may later change in place. */
  read(r: RegexMachine): unknown;
  print(r: RegexMachine): string;
}

/** By the machine's field for the first variable of each. */
const SECTION_STARTS: Partial<Record<string, Section>> = {
  groupLevel: "compile",
  minState: "build",
  minPos: "match",
  replacementCsnames: "replace",
  matchCount: "functions",
  peekTrue: "peek",
} satisfies Partial<Record<keyof RegexMachine, Section>>;

type Printer = (r: RegexMachine, value: never) => string;

const each =
  (print: Printer): Printer =>
  (r, items: never[]) =>
    items.map((item) => `{${print(r, item)}}`).join("");
const positions: Printer = (_, value) => values.positionsValue(value);
const balance: Printer = (_, terms) => values.balanceValue(terms);

const PRINTERS: Partial<Record<string, Printer>> = {
  build: values.buildValue,
  internalRegex: values.regexValue,
  currToken: (r, token: number) => values.tokensValue(r, [token]).replace(/(?<=\w) $/, ""),
  currSubmatches: positions,
  successSubmatches: positions,
  balanceTerms: balance,
  caseBalance: each(balance),
  caseReplacement: each(values.piecesValue),
} satisfies Partial<Record<keyof RegexMachine, Printer>>;

function plain(r: RegexMachine, value: unknown): string {
  if (Array.isArray(value)) return values.tokensValue(r, value);
  return typeof value === "function" ? values.CODE : readable(r.engine, String(value));
}

/** Up to the last cell that is not 0. */
function cellsValue(_: RegexMachine, cells: Int32Array): string {
  const end = cells.findLastIndex((cell) => cell !== 0) + 1;
  return `[${cells.subarray(1, Math.min(end, values.MOST_ITEMS)).join(", ")}${end > values.MOST_ITEMS ? ", …" : ""}]`;
}

function readableOf(name: string, read: Readable["read"], print: Printer): Readable {
  return {
    name,
    read,
    print: (r) => values.withinLimits(() => print(r, read(r) as never)) ?? "(too large to print)",
  };
}

function declared(): (Readable & { readonly section: Section })[] {
  const machine = new RegexMachine();
  let section: Section = "helpers";
  return Object.entries(machine).flatMap(([field, value]) => {
    const isArray = value?.cells instanceof Int32Array;
    if (!isArray && !machine.variables.includes(value)) return [];
    section = SECTION_STARTS[field] ?? section;
    const of = (r: RegexMachine): IntArray & Variable<unknown> => Reflect.get(r, field);
    const name = `\\${value.name.replace(/^flag (.*)/, "l$1_flag")}`;
    if (isArray) return { section, ...readableOf(name, (r) => of(r).cells, cellsValue) };
    const print = PRINTERS[field] ?? (name.endsWith("_seq") ? each(plain) : plain);
    return { section, ...readableOf(name, (r) => of(r).value, print) };
  });
}

let known: ReturnType<typeof declared> | undefined;

/** In the original's order. A flag has the name that later releases give it, as `\l__regex_cs_flag`. */
export function allVariables(): ReturnType<typeof declared> {
  return (known ??= declared());
}

export function variableNames(): string[] {
  return allVariables().map(({ name }) => name);
}

function toksRegister(number: number): Readable {
  const print = (r: RegexMachine, value: ReturnType<typeof r.toks.get>): string =>
    `{${typeof value === "number" ? values.tokensValue(r, [value]) : values.actionsValue(r, value ?? [])}}`;
  return readableOf(`\\toks${number}`, (r) => r.toks.get(number), print);
}

/** Those that a word stands for. It may also be a register, as `toks3`, or a cell, as `state_active[3]`. */
export function variablesNamed(word: string): Readable[] {
  const [, register] = /^(?:\\?toks|state)? ?(\d+)$/.exec(word) ?? [];
  if (register !== undefined) return [toksRegister(Number(register))];
  const [, base = word, cell] = /^(.*?) ?\[(\d+)]$/.exec(word) ?? [];
  const candidates = variableNames().filter((name) => cell === undefined || name.endsWith("_intarray"));
  const names = namesMatching(base, candidates);
  if (names.length === 0) {
    if (/internal_(\w_)?(tl|bool|seq)$/.test(word))
      throw new UsageError(`${word} is scratch space, which the port keeps in local variables`);
    throw noSuch(cell === undefined ? "variable" : "intarray", base, candidates);
  }
  const found = allVariables().filter(({ name }) => names.includes(name));
  if (cell === undefined) return found;
  return found.map(({ name, read }) =>
    readableOf(`${name}[${cell}]`, (r) => (read(r) as Int32Array)[Number(cell)] ?? 0, plain),
  );
}

/** As {@link variablesNamed}, where only one will do. A name less its type comes before a part of a name. */
export function variableNamed(word: string): Readable {
  const found = variablesNamed(word);
  const whole = found.filter(({ name }) => name.replace(/^\\[lg]__regex_|_[a-z]+$/g, "") === word);
  if (found.length === 1 || whole.length === 1) return whole[0] ?? found[0];
  throw new UsageError(
    `${word} may be ${listed(
      found.map(({ name }) => name),
      "or",
    )}`,
  );
}
