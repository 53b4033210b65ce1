import { explanationsOf, type Explanation } from "../../../advice/explain";
import { hintsOf, type Hint } from "../../../advice/hints";
import { hintLines } from "../../../advice/lines";
import { callsToExplain, unknownCallName } from "../../../advice/pasted/explained";
import type { WrittenCall } from "../../../advice/pasted/written";
import { Reading } from "../../../advice/reading";
import { locator, type PartialRequest, type Place } from "../../../advice/request";
import { isPastedCall } from "../../../advice/source/is-call";
import { harmless, oneLine, quote, shorten, textName } from "../../../advice/words";
import type { Message } from "../../../expl3/msg";
import { ExitStatus } from "../../../io/exit";
import { protocolMessage } from "../../../protocol/respond";
import { UsageError } from "../../../tex/errors";
import { printLines, printMessages } from "../../shared/call-function";
import { requestSettings, requestText, type RequestOptions } from "../../shared/request-options";
import { callHintLines, printErrors } from "../call/call";

export interface ExplainOptions extends RequestOptions {
  replace?: string;
  subject?: string;
  json?: boolean;
  hints?: boolean;
}

const LONGEST_PIECE = 40;

type Row = readonly [place: string, piece: string, words: string];

function rowsOf(locate: ReturnType<typeof locator>, parts: readonly Explanation[], indent: string): Row[] {
  return parts.flatMap(({ place, source, words, parts: inner }, index) => {
    const { line, column } = locate(place.start);
    const [twig, trunk] = index === parts.length - 1 ? ["└ ", "  "] : ["├ ", "│ "];
    const piece = indent + twig + shorten(oneLine(source), LONGEST_PIECE);
    return [[`${line}:${column}`, piece, words] as const, ...rowsOf(locate, inner, indent + trunk)];
  });
}

function treeLines(typed: string, { place, words, parts }: Explanation): string[] {
  const rows = rowsOf(locator(typed), parts, "");
  const [placeWidth, pieceWidth] = [0, 1].map((cell) =>
    rows.reduce((width, row) => Math.max(width, [...row[cell]].length), 0),
  );
  const heading = place.text.includes(".") ? `The ${textName(place.text)} is ${words}` : `A${words.slice(1)}`;
  return [
    heading,
    ...rows.map(
      ([at, piece, text]) =>
        `${at.padEnd(placeWidth)}  ${piece}${" ".repeat(pieceWidth - [...piece].length)}  ${text}`,
    ),
  ];
}

/** A tree for each text, and then the hints. */
export function explanationLines(reading: Reading, hints: readonly Hint[] = []): string[] {
  const trees = explanationsOf(reading).map((tree, index) =>
    treeLines(reading.texts[index].text.typed, tree),
  );
  return [...trees, hintLines(hints)]
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}

function plainRequest(regex: string, known: PartialRequest, options: ExplainOptions): PartialRequest {
  const name = unknownCallName(regex);
  if (name !== undefined) {
    throw new UsageError(
      `this looks like a call of \\${name}, which explain does not know: paste its definition too, ` +
        `or write \\c{${name}} for a regex that matches the command`,
    );
  }
  const { replace } = options;
  const search = { ...known, regex: requestText("regex", regex, options) };
  if (replace === undefined) return { ...search, op: "extract_all" };
  return { ...search, op: "replace_all", replacement: requestText("replacement", replace, options) };
}

/** One regex, or one call of pasted code. */
interface Section {
  readonly reading: Reading;
  readonly call?: WrittenCall;
}

function sectionsOf(regex: string, options: ExplainOptions): Section[] {
  const { replace, subject } = options;
  const known = {
    ...requestSettings(options),
    subject: subject === undefined ? undefined : requestText("subject", subject, options),
  };
  if (!isPastedCall(regex))
    return [{ reading: new Reading(plainRequest(regex, known, options), { isExcerpt: true }) }];
  if (replace !== undefined) throw new UsageError("a call holds its own replacement, so give no --replace");
  return callsToExplain(regex, known).map((call) => ({
    call,
    reading: new Reading(call.request, { isExcerpt: true }),
  }));
}

function raisedIn({ texts }: Reading): (Place & { message: Message })[] {
  return texts.flatMap(({ text, messages }) => messages.map((each) => ({ ...each, text: text.path })));
}

/** Each entry of pasted code has the line of its call. */
function jsonOf(sections: readonly Section[], options: ExplainOptions): object {
  const all = (entries: (reading: Reading) => object[]): object[] =>
    sections.flatMap(({ reading, call }) =>
      entries(reading).map((entry) => ({ ...entry, line: call?.line })),
    );
  return {
    explanations: all(explanationsOf),
    hints: options.hints === false ? [] : all(hintsOf),
    messages: all((reading) =>
      raisedIn(reading).map(({ message, ...place }) => ({
        ...protocolMessage(message, options.engine),
        place,
      })),
    ),
  };
}

function sectionLines({ reading, call }: Section, hasHeading: boolean, withHints: boolean): string[] {
  return [
    ...(call && hasHeading ? [`line ${call.line}: \\${harmless(call.name)}`] : []),
    ...(call?.unknown ?? []).map(
      ({ role, source }) => `The ${role} is unknown: it comes from ${quote(oneLine(source))}`,
    ),
    ...explanationLines(reading, withHints ? hintsOf(reading) : []),
  ];
}

/** Gives the exit status. */
export function explainCommand(regex: string, options: ExplainOptions): number {
  const sections = sectionsOf(regex, options);
  const withHints = options.hints !== false;
  const messages = sections.flatMap(({ reading }) => raisedIn(reading).map(({ message }) => message));
  printMessages(sections[0].reading.tex.machine.engine, messages);
  if (withHints) printErrors(sections.flatMap(({ call }) => (call ? callHintLines(call) : [])));
  const blocks = options.json
    ? [JSON.stringify(jsonOf(sections, options))]
    : sections.map((section) => sectionLines(section, sections.length > 1, withHints).join("\n"));
  printLines([blocks.join("\n\n")]);
  return messages.some(({ kind }) => kind === "error") ? ExitStatus.error : ExitStatus.success;
}
