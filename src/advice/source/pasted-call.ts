// A call as it stands in expl3 code, as a request.
import { L3Regex } from "../../api/l3regex";
import type { ProtocolText } from "../../protocol/schema";
import { UsageError } from "../../tex/errors";
import type { PartialRequest } from "../request";
import { oneLine } from "../words";
import { findCalls, namesRegex, parameterSigns, type Argument, type Call } from "./calls";
import { brokenFunctionCause } from "./functions";

export interface PastedCall {
  /** It lacks the subject if the code does not say what that is. */
  readonly request: PartialRequest & Required<Pick<PartialRequest, "op">>;
  /** The function, without its backslash. */
  readonly name: string;
  /** The cause of the hint `broken-function`, which is about none of the texts. */
  readonly broken?: string;
}

export { isPastedCall } from "./is-call";

/**
 * The first call of a function of l3regex in the code, with the variables that are set before it.
 * `known` holds variables from elsewhere, and any other settings.
 */
export function parseCall(code: string, known: PartialRequest = {}): PastedCall {
  const calls = findCalls(code, { regime: "expl3", catcodes: known.catcodes ?? {} });
  const call = calls.find(({ op }) => op !== undefined) ?? calls.findLast((each) => each.arguments.regex);
  if (call === undefined)
    throw new UsageError("expected a call such as \\regex_replace_all:nnN {…} {…} \\l_tmpa_tl");
  const [tl, int, regexes] = [{ ...known.tl }, { ...known.int }, { ...known.regexes }];

  const source = ({ start, end }: Argument): string => code.slice(start, end);
  const isWrittenOut = (argument: Argument): boolean =>
    argument.isLiteral && !parameterSigns(code, argument).some(({ isParameter }) => isParameter);
  const valueOf = (argument: Argument | undefined, variables: typeof tl): ProtocolText | undefined => {
    if (argument?.runsAway)
      throw new UsageError(`an argument of \\${call.name} has a brace that is never closed`);
    if (argument === undefined) return undefined;
    if (isWrittenOut(argument)) return { source: source(argument), regime: "expl3" };
    const name = argument.variable ?? source(argument).trim();
    return Object.hasOwn(variables, name) ? variables[name] : undefined;
  };
  const required = (role: string, argument: Argument | undefined): ProtocolText => {
    const value = valueOf(argument, role === "regex" ? { ...tl, ...regexes } : tl);
    if (value !== undefined) return value;
    if (argument === undefined) throw new UsageError(`\\${call.name} lacks its ${role}`);
    throw new UsageError(
      `the ${role} of \\${call.name} depends on what is not given: write out ${oneLine(source(argument)).trim()}` +
        (argument.variable === undefined ? "" : ", or set it before the call"),
    );
  };

  for (const { name, op, arguments: given } of calls.slice(0, calls.indexOf(call))) {
    const variable = given.variable?.variable;
    const value = valueOf(given.regex ?? given.value, tl);
    if (op !== undefined || variable === undefined || value === undefined) continue;
    const typed = source((given.regex ?? given.value) as Argument);
    if (given.regex !== undefined) regexes[variable] = value;
    else if (name.startsWith("str")) tl[variable] = { str: detokenized(value, known) };
    else if (name.startsWith("tl")) tl[variable] = value;
    else if (/^\s*-?\d+\s*$/.test(typed)) int[variable] = Number(typed);
  }

  const { op = "compile", roles, arguments: given } = call;
  const texts = {
    regex: roles.includes("regex") ? required("regex", given.regex) : undefined,
    replacement: roles.includes("replacement") ? required("replacement", given.replacement) : undefined,
    cases: roles.includes("cases") ? casesOf(call, required) : undefined,
    subject: known.subject ?? valueOf(given.subject, tl),
  };
  // A regex variable that has become the regex would raise its messages twice.
  const inserted = /\\ur/.test(code) ? regexes : { ...known.regexes };
  const variables = Object.entries({ tl, int, regexes: inserted }).filter(
    ([, each]) => Object.keys(each).length > 0,
  );
  const fields = [...variables, ...Object.entries(texts).filter(([, text]) => text !== undefined)];
  const request = { ...known, op, ...Object.fromEntries(fields) };
  return { request, name: call.name, broken: brokenFunctionCause(call.name) };
}

function detokenized(text: ProtocolText, { engine }: PartialRequest): string {
  return new L3Regex({ engine, regime: "expl3" }).tokenize(text).detokenize();
}

function casesOf(
  { name, op, cases, arguments: given }: Call,
  required: (role: string, argument: Argument | undefined) => ProtocolText,
): PartialRequest["cases"] {
  if (!given.cases?.isBraced || given.cases.runsAway)
    throw new UsageError(`\\${name} lacks its cases in braces`);
  if (cases.length % 2 === 1) throw new UsageError(`\\${name} has an odd number of items in its cases`);
  return cases.flatMap((item, index) => {
    if (index % 2 === 1) return [];
    const regex = required("regex", namesRegex(item) ? { ...item, isLiteral: false } : item);
    return op === "match_case"
      ? { regex }
      : { regex, replacement: required("replacement", cases[index + 1]) };
  });
}
