// The faults of one call in a file, whatever its parameters and variables may hold.
import { fromEngineText, type EngineName } from "../../tex/engine";
import { hintsOf, type Hint } from "../hints";
import { Reading, unlessRefused } from "../reading";
import { edited, overlap, type PartialRequest, type Range } from "../request";
import { oneLine, quote } from "../words";
import { isReadable, pairsOf, parameterSigns, type Argument, type Call, type Pair } from "./calls";
import { brokenFunctionCause } from "./functions";

export interface Fault extends Range {
  readonly severity: "error" | "warning";
  readonly name: string;
  readonly text: string;
  readonly rewrite?: string;
}

export interface Context {
  readonly code: string;
  readonly engine: EngineName;
  readonly release: string | undefined;
  /** The regexes that the file makes constants. */
  readonly constants: ReadonlyMap<string | undefined, Argument | undefined>;
}

/** A fault counts only if it is there whether a parameter holds a number or a letter. */
const [DIGIT, LETTER] = ["1", "L"];
/** These hints say what LaTeX's message at the same place means. */
const RESTATEMENTS = ["missing-submatch", "misleading-message"];

/** The text as the function gets it, with every offset unchanged: l3regex ignores the spaces that fill up. */
function sourceOf(code: string, call: Call, argument: Argument, standIn: string): string {
  const edits = parameterSigns(code, argument).flatMap(({ start, end, isParameter }) => {
    if (!isParameter && !call.isInBraces) return [];
    const piece = (isParameter ? standIn : code[start]).padStart(end - start);
    return { start: start - argument.start, end: end - argument.start, piece };
  });
  return edited(code.slice(argument.start, argument.end), edits);
}

function hintFault({ name, place: { start, end }, cause, rewrite }: Hint): Fault {
  const severity = name === "breakdown" ? "error" : "warning";
  return { severity, name, start, end, text: cause, rewrite: rewrite?.piece };
}

/** LaTeX's messages and our hints on one text. */
function faultsAt(reading: Reading, hints: readonly Hint[], path: string): Fault[] {
  const own = hints.filter(({ name, place }) => place.text === path && name !== "undefined-variable");
  // After such a comment, the argument holds whatever comes next in the file.
  const comments = own.filter(({ name }) => name === "percent-comment");
  if (comments.length > 0) return comments.slice(0, 1).map(hintFault);
  const left = new Set(own);
  const messages = reading.texts.find(({ text }) => text.path === path)?.messages ?? [];
  const faults = messages.map(({ message: { kind, name, text }, start, end }): Fault => {
    const hint = own.find(
      (each) => RESTATEMENTS.includes(each.name) && overlap(each.place, { start, end: end + 1 }),
    );
    const fault = { severity: kind, name, text: oneLine(fromEngineText(reading.tex.machine.engine, text)) };
    if (hint === undefined) return { ...fault, start, end };
    left.delete(hint);
    const remark = hint.name === "misleading-message" ? ` That is, ${hint.cause}` : "";
    return { ...hintFault(hint), ...fault, text: fault.text + remark };
  });
  return [...faults, ...[...left].map(hintFault)];
}

function faultsWith(context: Context, call: Call, pairs: readonly Pair[], standIn: string): Fault[] {
  const { code, engine, release, constants } = context;
  const text = (argument: Argument | undefined): string | undefined =>
    isReadable(argument) ? sourceOf(code, call, argument, standIn) : undefined;
  const regexes = pairs.map(({ regex }) =>
    isReadable(regex) ? regex : constants.get((regex as Argument | undefined)?.variable),
  );
  const cases = pairs.map(({ replacement }, index) => ({
    regex: text(regexes[index]),
    replacement: text(replacement),
  }));
  const texts: PartialRequest = call.roles.includes("cases")
    ? { cases: cases.map((each) => ({ ...each, regex: each.regex ?? "" })) }
    : cases[0];
  const reading = unlessRefused(
    () => new Reading({ ...call.syntax, op: call.op, engine, release, ...texts }),
  );
  if (reading === undefined) return [];
  const hints = hintsOf(reading);
  const parameters = (argument: Argument): Range[] =>
    parameterSigns(code, argument).filter((each) => each.isParameter);
  const hasUnknownGroups = regexes.some((regex) => !isReadable(regex) || parameters(regex).length > 0);
  return pairs.flatMap((pair, index) =>
    (["regex", "replacement"] as const).flatMap((role) => {
      const argument = pair[role];
      if (!isReadable(argument)) return [];
      const unknown = parameters(argument);
      return faultsAt(reading, hints, "cases" in texts ? `cases.${index}.${role}` : role)
        .map((fault) => ({ ...fault, start: fault.start + argument.start, end: fault.end + argument.start }))
        .filter(({ name }) => !(hasUnknownGroups && /submatch-too-big|missing-submatch/.test(name)))
        .filter(({ name }) => !(unknown.length > 0 && name === "impossible-anchor"))
        .filter(
          (fault) =>
            /missing-r(paren|brack)$/.test(fault.name) ||
            !unknown.some(
              (each) => overlap(each, fault) || (/unknown/.test(fault.name) && each.start === fault.end),
            ),
        );
    }),
  );
}

function faultsOfForm({ code }: Context, call: Call): Fault[] {
  const { name, start, end, cases, arguments: given } = call;
  const broken = brokenFunctionCause(name);
  const faults: Fault[] = broken
    ? [{ severity: "warning", name: "broken-function", start, end, text: broken }]
    : [];
  const runaway = [given.regex, given.replacement, given.cases].find((argument) => argument?.runsAway);
  if (runaway !== undefined) {
    const [line] = code.slice(runaway.start).split("\n", 1);
    const comment = /(?<!\\)%.*\}/.exec(line);
    const cause =
      comment === null
        ? "This brace is never closed"
        : `This ${quote("%")} starts a comment, which hides the brace`;
    const at = comment === null ? runaway.start - 1 : runaway.start + comment.index;
    const text = `File ended while scanning use of \\${name}. ${cause}`;
    return [{ severity: "error", name: "runaway-argument", start: at, end: at + 1, text }];
  }
  if (given.cases !== undefined && cases.length % 2 === 1 && pairsOf(call).length * 2 > cases.length) {
    const text = `\\${name.replace(/T?F?$/, "")}(TF) with odd number of items`;
    const last = cases[cases.length - 1];
    faults.push({ severity: "error", name: "regex/case-odd", start: last.start, end: last.end, text });
  }
  return faults;
}

export function faultsOfCall(context: Context, call: Call): Fault[] {
  const pairs = pairsOf(call);
  const texts = pairs.flatMap(({ regex, replacement }) => [regex, replacement]).filter(isReadable);
  let faults = texts.length === 0 ? [] : faultsWith(context, call, pairs, DIGIT);
  if (faults.length > 0 && texts.some((argument) => parameterSigns(context.code, argument).length > 0)) {
    const others = faultsWith(context, call, pairs, LETTER);
    faults = faults.filter(({ name, start }) =>
      others.some((other) => other.name === name && other.start === start),
    );
  }
  return [...faultsOfForm(context, call), ...faults];
}
