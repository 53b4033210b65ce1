// Prints a call's arguments and its result. A token is a bare number, so the declared types say which is which.
import { free, freeGroup } from "../../../l3regex/build/nfa";
import type { Pair, Stream } from "../../../l3regex/escape/stream";
import type { RegexMachine } from "../../../l3regex/machine";
import type { Macro } from "../../../l3regex/macro";
import type { Element, ExactCsItem, Regex } from "../../../l3regex/regex";
import type { Tokens } from "../../../tex/token";
import { PORT_MAP } from "../source/listing";
import { readable, shorten } from "../words";
import { fullName } from "./names";
import type { Turn } from "./replay";
import * as values from "./values";

const LONGEST_ARGUMENT = 600;

export interface Argument {
  /** That of the port's parameter, or empty. */
  readonly name: string;
  /** As TeX would have it, with its braces. `{…}` is code, or data that has no tokens in the port. */
  readonly text: string;
}

type Printer = (r: RegexMachine, value: never) => string;

const braced =
  (print: Printer): Printer =>
  (r, value) =>
    `{${print(r, value)}}`;

/** An element holds all the arguments of the macro that it starts with. */
const element: Printer = (r, value: Element) => values.elementsValue(r, [value], 1);

const BY_TYPE: Readonly<Record<string, Printer>> = {
  Token: braced((r, token: number) => values.tokensValue(r, [token])),
  "number[]": braced((_, positions) => values.positionsValue(positions)),
  Regex: braced(values.regexValue),
  Branch: braced(values.elementsValue),
  Class: element,
  Group: element,
  Assertion: element,
  ResetStart: element,
  Quantifier: (_, quantifier) => values.quantifierValue(quantifier),
  "Item[]": braced(values.itemsValue),
  "Action[]": braced(values.actionsValue),
  Replacement: braced(values.piecesValue),
  ExactCsItem: braced((r, { names }: ExactCsItem) => readable(r.engine, names.join("\\scan_stop: "))),
  Stream: (r, { text, position }: Stream) => readable(r.engine, text[position] ?? ""),
  Pair: (r, { reader, char }: Pair) => (reader ? `${byShape(r, reader)} ${readable(r.engine, char)}` : ""),
};

function byShape(r: RegexMachine, value: unknown): string {
  if (typeof value === "boolean") return values.boolValue(value);
  if (typeof value === "number") return `{${value}}`;
  if (typeof value === "string") return `{${readable(r.engine, value)}}`;
  if (value === free || value === freeGroup)
    return `\\__regex_action_free${value === free ? "" : "_group"}:n`;
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item === "number")) return `{${values.tokensValue(r, value)}}`;
    return `{${value
      .slice(0, LONGEST_ARGUMENT)
      .map((item) => byShape(r, item))
      .join("")}}`;
  }
  const fields = Object(value);
  if (fields.macroName) return fullName(value as Macro);
  if ("compiled" in fields) return `{${values.regexValue(r, fields.compiled as Regex)}}`;
  if ("variable" in fields) return values.tokensValue(r, [fields.variable] as Tokens);
  if (typeof value === "object" && fields.name) return `\\${fields.name}`;
  // The text of a regex, the list of cases, or the variable that a caller has given for the result.
  const content = "kind" in fields ? undefined : (fields.text ?? fields.value ?? fields.items);
  return content === undefined ? `{${values.CODE}}` : byShape(r, content);
}

export function argumentsOf(r: RegexMachine, { macro, args }: Turn): Argument[] {
  const entry = PORT_MAP.get(fullName(macro));
  const parameters = entry !== undefined && "parameters" in entry ? entry.parameters : [];
  return args.flatMap((value, index) => {
    const [name = "", type = ""] = parameters[index]?.replace("readonly ", "").split(": ") ?? [];
    // What an expandable macro leaves is added to `out`.
    if (/^_?out$/.test(name)) return [];
    const text = values.withinLimits(() => (BY_TYPE[type] ?? byShape)(r, value as never)).trimEnd();
    return text === "" ? [] : { name: name.replace(/^_/, ""), text: shorten(text, LONGEST_ARGUMENT) };
  });
}

/** The branch that a conditional takes, or a plain value that a macro leaves. */
export function resultOf(r: RegexMachine, result: unknown): string | undefined {
  if (!["boolean", "number", "string"].includes(typeof result)) return undefined;
  return shorten(readable(r.engine, String(result)), LONGEST_ARGUMENT);
}
