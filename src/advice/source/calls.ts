// The calls of l3regex's functions in code, and their arguments.
import type { Range } from "../request";
import { commandsIn, type Command, type Item } from "./commands";
import { knownFunction, type KnownFunction, type Role } from "./functions";
import { isParameterSign, readCode, type CodeToken, type Syntax } from "./read-code";

export { isParameterSign };

/** Its range is inside any braces. */
export interface Argument extends Readonly<Item> {
  readonly tokens: readonly CodeToken[];
  /** Whether the function gets what is written, and not its expansion or a variable's value. */
  readonly isLiteral: boolean;
  /** Whether that would be so whatever were written. */
  readonly isUnexpanded: boolean;
}

export interface Call extends Command, KnownFunction {
  readonly isInBraces: boolean;
  readonly arguments: Partial<Record<Role, Argument>>;
  /** The items of a list of cases that is written out. */
  readonly cases: readonly Argument[];
}

function argumentOf(text: string, { syntax, group }: Command, item: Item): Argument {
  const { start, end, letter, hasCommand } = item;
  const isUnexpanded = letter === "n" && !group?.isExpanded;
  let tokens: CodeToken[] | undefined;
  return {
    ...item,
    isUnexpanded,
    isLiteral: isUnexpanded || (/[nxeof]/.test(letter) && !hasCommand),
    // A subject may be huge, and few are looked into. The braces keep the spaces at the ends.
    get tokens() {
      return (tokens ??= readCode(`{${text.slice(start, end)}}`, syntax)
        .map((each) => ({ ...each, start: each.start + start - 1, end: each.end + start - 1 }))
        .filter((each) => each.start >= start && each.start < end));
    },
  };
}

export function asCall(text: string, command: Command): Call | undefined {
  const [base, signature] = command.name.split(":");
  const known = signature && command.operandOf === undefined ? knownFunction(base) : undefined;
  if (known === undefined) return undefined;
  const given: Call["arguments"] = {};
  known.roles.forEach((role, index) => {
    const item = command.items[index];
    if (item !== undefined) given[role] = argumentOf(text, command, item);
  });
  const cases = /[nxe]/.test(given.cases?.letter ?? "") ? (given.cases?.items ?? []) : [];
  return {
    ...command,
    ...known,
    isInBraces: command.group !== undefined,
    arguments: given,
    cases: cases.map((item) => argumentOf(text, command, item)),
  };
}

export function findCalls(text: string, syntax: Syntax): Call[] {
  return [...commandsIn(text, syntax)]
    .flatMap((command) => asCall(text, command) ?? [])
    .sort((a, b) => a.start - b.start);
}

/** Each run of parameter signs, with its digit if it is a parameter such as `#1` or `##1`. */
export function parameterSigns(text: string, { tokens }: Argument): (Range & { isParameter: boolean })[] {
  return tokens.flatMap(({ start }, first) => {
    if (!isParameterSign(tokens[first]) || isParameterSign(tokens[first - 1])) return [];
    let next = first;
    while (isParameterSign(tokens[next])) next++;
    const isParameter = /[1-9]/.test(text[tokens[next]?.start] ?? "");
    return { start, end: tokens[isParameter ? next : next - 1].end, isParameter };
  });
}

/** In a list of cases, one control sequence may be a regex variable. `\d` is not. */
export function namesRegex({ variable }: Argument): boolean {
  return variable !== undefined && /^[lgc]_|regex/i.test(variable);
}

/** An unbraced command is more likely a sign of trickery than an argument. */
export function isReadable(argument: Argument | undefined): argument is Argument {
  if (argument === undefined || !argument.isLiteral || argument.runsAway) return false;
  return argument.isBraced || argument.variable === undefined || /^(.$|[lgc]_)/.test(argument.variable);
}

export interface Pair {
  readonly regex: Argument | undefined;
  readonly replacement: Argument | undefined;
}

/** The call's regex with its replacement, or those of each case. */
export function pairsOf({ op, roles, cases, arguments: given }: Call): Pair[] {
  if (!roles.includes("cases")) return [{ regex: given.regex, replacement: given.replacement }];
  // What has no braces may stand for any number of items.
  const unknown = cases.findIndex((item) => !item.isBraced && (item.tokens.length > 1 || !item.isLiteral));
  return cases.slice(0, unknown < 0 ? undefined : unknown).flatMap((item, index, items) => {
    const regex = namesRegex(item) ? { ...item, isLiteral: false } : item;
    return index % 2 === 1 ? [] : { regex, replacement: op === "match_case" ? undefined : items[index + 1] };
  });
}
