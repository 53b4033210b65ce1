// The calls of pasted code as they are written, for those that no run reaches.
import type { ProtocolText } from "../../protocol/schema";
import type { PartialRequest } from "../request";
import { namesRegex, type Argument, type Call } from "../source/calls";
import { brokenFunctionCause } from "../source/functions";
import type { Outline } from "./outline";
import { compact, sourceOf } from "./requests";
import type { PastedSearch } from "./searches";

export interface WrittenCall extends PastedSearch {
  /** The texts that the request lacks, since they are not written out. */
  readonly unknown: readonly { readonly role: string; readonly source: string }[];
}

/** The last call before this place, or else any, that gives the variable its regex. */
function setterOf({ calls }: Outline, variable: string | undefined, before: number): Call | undefined {
  const setters = calls.filter(
    ({ op, arguments: given }) =>
      op === undefined && given.regex?.isLiteral && given.variable?.variable === variable,
  );
  return variable === undefined ? undefined : (setters.findLast(({ start }) => start < before) ?? setters[0]);
}

export function writtenCall(outline: Outline, call: Call, known: PartialRequest): WrittenCall {
  const unknown: WrittenCall["unknown"][number][] = [];
  const regexes = { ...known.regexes };
  const visited = new Set<Call>();
  /** Those that a regex inserts are compiled before it. */
  const addInserted = ({ start, end }: Argument): void => {
    for (const [, name] of outline.code.slice(start, end).matchAll(/\\ur\s*\{\s*([^\s{}]+)\s*\}/g)) {
      const setter = setterOf(outline, name, call.start);
      if (setter?.arguments.regex === undefined || visited.has(setter)) continue;
      visited.add(setter);
      addInserted(setter.arguments.regex);
      regexes[name] = sourceOf(outline, setter, setter.arguments.regex);
    }
  };
  const textOf = (
    role: string,
    given: Argument | undefined,
    isVariable = false,
  ): ProtocolText | undefined => {
    if (given === undefined) return undefined;
    const isWritten = given.isLiteral && !isVariable;
    const setter = isWritten ? call : setterOf(outline, given.variable, call.start);
    const argument = isWritten ? given : setter?.arguments.regex;
    if (setter && argument) return (addInserted(argument), sourceOf(outline, setter, argument));
    if (isVariable) return `\\ur{${given.variable}}`;
    unknown.push({ role, source: outline.code.slice(given.start, given.end).trim() });
    return undefined;
  };
  const { name, op = "compile", cases, arguments: given } = call;
  const pairs = cases.flatMap((item, index) => {
    if (index % 2 === 1) return [];
    const regex = textOf("regex", item, namesRegex(item)) ?? "";
    return op === "match_case" ? { regex } : { regex, replacement: textOf("replacement", cases[index + 1]) };
  });
  if (cases.length === 0) textOf("list of cases", given.cases);
  const texts = given.cases
    ? { cases: pairs }
    : { regex: textOf("regex", given.regex), replacement: textOf("replacement", given.replacement) };
  const request = { ...known, subject: undefined, op, ...texts, ...(visited.size > 0 && { regexes }) };
  return {
    request: compact(request),
    name,
    line: outline.lineAt(call.start),
    broken: brokenFunctionCause(name),
    unknown,
  };
}
