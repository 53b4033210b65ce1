// The calls of pasted code that have something to explain, whether or not the code can run.
import { latexNames } from "../../script/names";
import { UsageError } from "../../tex/errors";
import { unlessRefused } from "../reading";
import type { PartialRequest } from "../request";
import { NO_CALL, outlineOf, runPasted } from "./searches";
import { writtenCall, type WrittenCall } from "./written";

/** A word of three letters is no escape of a regex. */
const COMMAND_WITH_ARGUMENTS =
  /^\s*\\([A-Za-z@_:]{3,})\s*\*?((?:\s*(?:\[[^\]]*\]|\{.*\}|\\[A-Za-z@_:]{3,}))+)\s*$/s;

/** The name of the command, if the text looks more like a call of someone's own command than like a regex. */
export function unknownCallName(text: string): string | undefined {
  const [, name, given] = COMMAND_WITH_ARGUMENTS.exec(text) ?? [];
  if (name === undefined || latexNames().has(name)) return undefined;
  return name.includes(":") || /\}\s*[{\\]/.test(given) ? name : undefined;
}

/** Each as it is first made, or else as it is written. A regex variable is explained where it is used. */
export function callsToExplain(code: string, known: PartialRequest): WrittenCall[] {
  const outline = outlineOf(code, known);
  const { searches = [] } = unlessRefused(() => runPasted(outline, known)) ?? {};
  const calls = outline.calls.filter(({ roles }) => roles.includes("regex") || roles.includes("cases"));
  const usesVariable = (name: string | undefined): boolean =>
    name !== undefined &&
    calls.some(({ arguments: { regex, cases } }) =>
      [regex, cases].some((each) => each && outline.code.slice(each.start, each.end).includes(name)),
    );
  const explained = calls.flatMap((call) => {
    if (call.op === undefined && usesVariable(call.arguments.variable?.variable)) return [];
    const made = searches.find(({ site }) => site === call);
    return made ? { ...made, unknown: [] } : writtenCall(outline, call, known);
  });
  const shown = explained.filter(
    ({ request, unknown }) => (request.regex ?? request.cases ?? unknown[0]) !== undefined,
  );
  if (shown.length === 0)
    throw new UsageError(calls.length > 0 ? `\\${calls[0].name} lacks its regex` : NO_CALL);
  return shown;
}
