// The faults of one call in a file, whatever its parameters and variables may hold.
import { fromEngineText, type EngineName } from "../../tex/engine";
import { confirmedSuspicions } from "../hints";
import { Reading, unlessRefused } from "../reading";
import { edited, overlap, type Edit, type PartialRequest, type Range } from "../request";
import { editsOf } from "../rules/rule";
import { oneLine } from "../words";
import { isReadable, pairsOf, parameterSigns, type Argument, type Call } from "./calls";
import { fault, type Fault } from "./fault";
import type { KnownSubject } from "./known-subject";

export interface Context extends KnownSubject {
  readonly code: string;
  readonly engine: EngineName;
  readonly release: string | undefined;
  /** For each pair of the call, where its regex is written. */
  readonly regexes: readonly (Argument | undefined)[];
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

/** LaTeX's messages and our hints on one text. */
function faultsAt(reading: Reading, found: ReturnType<typeof confirmedSuspicions>, path: string): Fault[] {
  const own = found
    .filter(({ hint }) => hint.place.text === path && hint.name !== "unexpanded-subject")
    .map(({ hint: { name, place, cause, rewrite }, suspicion }) =>
      fault(name === "breakdown" ? "error" : "warning", name, place, cause, {
        rewrite: rewrite?.piece,
        fix: rewrite && suspicion.certainty === "certain" ? editsOf([suspicion]) : undefined,
      }),
    );
  // After such a comment, the argument holds whatever comes next in the file.
  const comments = own.filter(({ name }) => name === "percent-comment");
  if (comments.length > 0) return comments.slice(0, 1);
  const left = new Set(own);
  const messages = reading.texts.find(({ text }) => text.path === path)?.messages ?? [];
  const faults = messages.map(({ message: { kind, name, text }, start, end }): Fault => {
    const hint = own.find(
      (each) => RESTATEMENTS.includes(each.name) && overlap(each, { start, end: end + 1 }),
    );
    const said = oneLine(fromEngineText(reading.tex.machine.engine, text));
    if (hint === undefined) return fault(kind, name, { start, end }, said);
    left.delete(hint);
    const remark = hint.name === "misleading-message" ? ` That is, ${hint.text}` : "";
    return { ...hint, severity: kind, name, text: said + remark };
  });
  return [...faults, ...left];
}

/** From a text's offsets to the code's. */
function inCode(code: string, argument: Argument, found: Fault): Fault {
  const signs = parameterSigns(code, argument);
  const moved = <Piece extends Range>(range: Piece): Piece => {
    const [start, end] = [range.start + argument.start, range.end + argument.start];
    // In a definition, `##` is the one `#` that has been read.
    return {
      ...range,
      start: signs.find((run) => run.end === start + 1 && end > start)?.start ?? start,
      end,
    };
  };
  const wrapped = (piece: string): string => (argument.isBraced ? piece : `{${piece}}`);
  // An escape that is put into an expanded argument would be expanded.
  const fix = argument.isUnexpanded
    ? found.fix?.map((edit): Edit => ({ ...moved(edit), piece: wrapped(edit.piece) }))
    : undefined;
  return { ...moved(found), rewrite: found.rewrite === undefined ? undefined : wrapped(found.rewrite), fix };
}

function faultsWith(context: Context, call: Call, standIn: string): Fault[] {
  const { code, engine, release, regexes, holdsStrings } = context;
  const pairs = pairsOf(call);
  const text = (argument: Argument | undefined): string | undefined =>
    isReadable(argument) ? sourceOf(code, call, argument, standIn) : undefined;
  const cases = pairs.map(({ replacement }, index) => ({
    regex: text(regexes[index]),
    replacement: text(replacement),
  }));
  const texts: PartialRequest = call.roles.includes("cases")
    ? { cases: cases.map((each) => ({ ...each, regex: each.regex ?? "" })) }
    : cases[0];
  const parameters = (argument: Argument): Range[] =>
    parameterSigns(code, argument).filter((each) => each.isParameter);
  const hasUnknownRegex = regexes.some((regex) => !isReadable(regex) || parameters(regex).length > 0);
  const subject = hasUnknownRegex || pairs.length * 2 < call.cases.length ? undefined : context.subject;
  const request = { ...call.syntax, op: call.op, engine, release, subject, ...texts };
  const reading = unlessRefused(() => new Reading(request, { isExcerpt: true, holdsStrings }));
  const found = reading && unlessRefused(() => confirmedSuspicions(reading));
  if (reading === undefined || found === undefined) return [];
  const places = pairs.flatMap((pair, index) =>
    (["regex", "replacement"] as const).map(
      (role) => [pair[role], "cases" in texts ? `cases.${index}.${role}` : role] as const,
    ),
  );
  return [...places, [subject && call.arguments.subject, "subject"] as const].flatMap(([argument, path]) => {
    if (!argument || !isReadable(argument)) return [];
    const unknown = parameters(argument);
    return faultsAt(reading, found, path)
      .map((each) => inCode(code, argument, each))
      .filter(({ name }) => !(hasUnknownRegex && /submatch-too-big|missing-submatch/.test(name)))
      .filter(({ name }) => !(unknown.length > 0 && /impossible-anchor|repeated-member/.test(name)))
      .filter(
        (each) =>
          /missing-r(paren|brack)$/.test(each.name) ||
          !unknown.some(
            (range) => overlap(range, each) || (/unknown/.test(each.name) && range.start === each.end),
          ),
      );
  });
}

export function faultsOfTexts(context: Context, call: Call): Fault[] {
  const texts = pairsOf(call)
    .flatMap(({ regex, replacement }) => [regex, replacement])
    .filter(isReadable);
  const faults = texts.length === 0 ? [] : faultsWith(context, call, DIGIT);
  if (faults.length === 0 || texts.every((argument) => parameterSigns(context.code, argument).length === 0))
    return faults;
  const others = faultsWith(context, call, LETTER);
  return faults.filter(({ name, start }) =>
    others.some((other) => other.name === name && other.start === start),
  );
}
