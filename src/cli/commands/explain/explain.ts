import { explanationsOf, type Explanation } from "../../../advice/explain";
import { hintsOf, type Hint } from "../../../advice/hints";
import { Reading } from "../../../advice/reading";
import { locator, type PartialRequest } from "../../../advice/request";
import { isPastedCall } from "../../../advice/source/pasted-call";
import { oneLine, shorten, textName } from "../../../advice/words";
import { ExitStatus } from "../../../io/exit";
import { protocolMessage } from "../../../protocol/respond";
import { UsageError } from "../../../tex/errors";
import { printLines, printMessages } from "../../shared/call-function";
import { hintLines } from "../../shared/print-hints";
import { requestSettings, requestText, type RequestOptions } from "../../shared/request-options";
import { pastedRequest } from "../call/call";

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

function requestOf(regex: string, options: ExplainOptions): PartialRequest {
  const { replace, subject } = options;
  const known = {
    ...requestSettings(options),
    subject: subject === undefined ? undefined : requestText("subject", subject, options),
  };
  if (isPastedCall(regex)) {
    if (replace !== undefined) throw new UsageError("a call holds its own replacement, so give no --replace");
    return pastedRequest(regex, known, true);
  }
  const search = { ...known, regex: requestText("regex", regex, options) };
  if (replace === undefined) return { ...search, op: "extract_all" };
  return { ...search, op: "replace_all", replacement: requestText("replacement", replace, options) };
}

/** Gives the exit status. */
export function explainCommand(regex: string, options: ExplainOptions): number {
  const reading = new Reading(requestOf(regex, options));
  const hints = options.hints === false ? [] : hintsOf(reading);
  const raised = reading.texts.flatMap(({ text, messages }) =>
    messages.map((each) => ({ ...each, text: text.path })),
  );
  const { engine } = reading.tex.machine;
  printMessages(
    engine,
    raised.map(({ message }) => message),
  );
  if (options.json) {
    const messages = raised.map(({ message, ...place }) => ({
      ...protocolMessage(message, engine.name),
      place,
    }));
    printLines([JSON.stringify({ explanations: explanationsOf(reading), hints, messages })]);
  } else printLines(explanationLines(reading, hints));
  return raised.some(({ message }) => message.kind === "error") ? ExitStatus.error : ExitStatus.success;
}
