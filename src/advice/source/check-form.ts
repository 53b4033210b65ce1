// The faults of a call that lie outside its regexes and replacements.
import { testsCommands, unexpandedCause } from "../rules/subject";
import { quote } from "../words";
import { isReadable, pairsOf, type Argument, type Call } from "./calls";
import { slotsAround } from "./commands";
import { fault, type Fault } from "./fault";
import { brokenFunctionCause } from "./functions";

const ONLY_EXPANDS = /^(\w+ExpandableDocumentCommand$|(int|fp|dim)_(eval|compare(_p)?):n|bool_if:n)/;
/** A variable, or a function that is there for its value. */
const STANDS_FOR_VALUE = /^[lgc]_[\w@]*_(tl|str|clist|int)$|_(use|item|to_str|eval):/;
const TYPES = /_(tl|str|seq|clist|prop|int|dim|fp|bool|regex)$/;

function runaways(code: string, { name, arguments: given }: Call): Fault[] {
  const runaway = [given.regex, given.replacement, given.cases].find((argument) => argument?.runsAway);
  if (runaway === undefined) return [];
  const comment = /^(.*?)(?<!\\)%.*\}/.exec(code.slice(runaway.start));
  const cause = comment
    ? `This ${quote("%")} starts a comment, which hides the brace`
    : "This brace is never closed";
  const start = runaway.start + (comment?.[1].length ?? -1);
  return [
    fault(
      "error",
      "runaway-argument",
      { start, end: start + 1 },
      `File ended while scanning use of \\${name}. ${cause}`,
    ),
  ];
}

function oddCases(call: Call): Fault[] {
  const { name, cases } = call;
  if (cases.length % 2 === 0 || pairsOf(call).length * 2 < cases.length) return [];
  const text = `\\${name.replace(/T?F?$/, "")}(TF) with odd number of items`;
  return [fault("error", "regex/case-odd", cases[cases.length - 1], text)];
}

/** Text where the signature has `N`. */
function textsForVariables(code: string, call: Call): Fault[] {
  const [base, signature] = call.name.split(":");
  return call.roles.flatMap((role, index) => {
    const argument = call.arguments[role];
    if (argument?.letter !== "N" || !argument.isBraced || argument.runsAway) return [];
    const written = code.slice(argument.start, argument.end).trim();
    // A parameter may hold a variable, and `\d` is none.
    if (/^#+\d$/.test(written) || (argument.variable ?? "").length > 1 || /^\\[\w@:]{2,}$/.test(written))
      return [];
    const cause = `this argument of ${quote(`\\${call.name}`)} must be a variable, and not text`;
    if (role !== "regex") return fault("error", "wrong-argument", argument, cause);
    const piece = `\\${base}:${signature.slice(0, index)}n${signature.slice(index + 1)}`;
    // The name of a variable may be meant for a `c` variant.
    const fix =
      call.group?.isExpanded || /_regex\b/.test(written)
        ? undefined
        : [{ start: call.start, end: call.end, piece }];
    return fault(
      "error",
      "wrong-argument",
      call,
      `${quote("N")} takes a regex variable, but ${quote(written)} is text`,
      { rewrite: piece, fix },
    );
  });
}

/** By the ending of their names. `compiled` are those that the file gives a regex. */
function variablesOfWrongType(
  { op, arguments: given }: Call,
  compiled: ReadonlyMap<unknown, unknown>,
): Fault[] {
  const expected: [Argument | undefined, string[], string][] = [
    [compiled.has(given.regex?.variable) ? undefined : given.regex, ["regex"], "a regex variable"],
    op === "count" ? [given.result, ["int"], "an integer variable"] : [given.result, ["seq"], "a sequence"],
    [given.subject, ["tl", "str", "clist", "seq", "prop", "regex"], "a token list variable"],
  ];
  return expected.flatMap(([argument, types, what]) => {
    const [, type] = TYPES.exec(argument?.variable ?? "") ?? [];
    if (argument?.letter !== "N" || type === undefined || types.includes(type)) return [];
    const text = `the function takes ${what} here, but ${quote(`\\${argument.variable}`)} is named as ${quote(type)}`;
    return fault("warning", "wrong-argument", argument, text);
  });
}

export function unexpandedSubject(
  code: string,
  call: Call,
  regexes: readonly (Argument | undefined)[],
): Fault[] {
  const { subject } = call.arguments;
  if (!subject?.isUnexpanded || !subject.hasCommand || subject.end - subject.start > 1000) return [];
  if (regexes.some((regex) => isReadable(regex) && testsCommands(code.slice(regex.start, regex.end))))
    return [];
  const isLoneMacro = (subject.variable ?? "").length > 1 && regexes.every(isReadable);
  const token = subject.tokens.find(
    ({ name }) => name !== undefined && (isLoneMacro || STANDS_FOR_VALUE.test(name)),
  );
  if (token === undefined) return [];
  const text = unexpandedCause(`\\${token.name}`, subject.variable !== undefined);
  return [fault("warning", "unexpanded-subject", token, text)];
}

function inExpansion(call: Call): Fault[] {
  const slot = [...slotsAround(call)].find(
    ({ command: { name, letters }, index }) => ONLY_EXPANDS.test(name) && letters[index] === "n",
  );
  if (slot === undefined) return [];
  const text = `${quote(`\\${call.name}`)} makes assignments, so it cannot work by expansion, as in ${quote(`\\${slot.command.name}`)}`;
  return [fault("warning", "not-expandable", call, text)];
}

export function faultsOfForm(code: string, call: Call, compiled: ReadonlyMap<unknown, unknown>): Fault[] {
  const runaway = runaways(code, call);
  if (runaway.length > 0) return runaway;
  const broken = brokenFunctionCause(call.name);
  return [
    ...(broken ? [fault("warning", "broken-function", call, broken)] : []),
    ...oddCases(call),
    ...textsForVariables(code, call),
    ...variablesOfWrongType(call, compiled),
    ...inExpansion(call),
  ];
}
