import type { ListFrame } from "../input-stack";
import { printable, showTokens } from "../print";
import type { TexError } from "../tex-errors";
import type { Tokenizer } from "../tokenizer";
import { helpFor } from "./help-texts";
import { EndOfJob, type Interpreter } from "./job";

/** TeX Live's `error_line` and `half_error_line`. */
const ERROR_LINE = 79;
const HALF_ERROR_LINE = 50;
const MAX_ERRORS_IN_PARAGRAPH = 100;

/** One level of the input in an error's context: TeX breaks the line between what it has read and what not. */
export interface ContextLevel {
  readonly label: string;
  readonly read: string;
  readonly unread: string;
}

function listLevel(tex: Interpreter, { source, tokens, position }: ListFrame): ContextLevel {
  const read = showTokens(tex, tokens.slice(Math.max(position - ERROR_LINE, 0), position));
  const unread = showTokens(tex, tokens.slice(position, position + ERROR_LINE));
  if (typeof source !== "string") {
    const parameters = showTokens(tex, source.macro.parameters ?? []);
    return { label: showTokens(tex, [source.name]), read: `${parameters}->${read}`, unread };
  }
  const wasBackedUp = source === "to be read again" || source === "not expanded";
  const backedUp = position === tokens.length ? "recently read" : "to be read again";
  return { label: `<${wasBackedUp ? backedUp : source}> `, read, unread };
}

function fileLevel(tex: Interpreter, { line, position, lineNumber }: Tokenizer): ContextLevel {
  const shown = line.charCodeAt(line.length - 1) === tex.endLineChar.value ? line.slice(0, -1) : line;
  return { label: `l.${lineNumber} `, read: shown.slice(0, position), unread: shown.slice(position) };
}

function printLevel({ job: { transcript } }: Interpreter, level: ContextLevel): void {
  const [label, read, unread] = [level.label, level.read, level.unread].map((text) => [...printable(text)]);
  const excess = label.length + read.length - HALF_ERROR_LINE;
  const first = excess > 0 ? [...label, ..."...", ...read.slice(excess + 3)] : [...label, ...read];
  const indent = Math.min(first.length, HALF_ERROR_LINE);
  const room = ERROR_LINE - indent;
  const second = unread.length > room ? [...unread.slice(0, room - 3), "..."] : unread;
  transcript.printOnNewLine(`${first.join("")}\n${" ".repeat(indent)}${second.join("")}`);
}

/** Prints the innermost level of the input, or `top` in its place, and the line of the file. */
export function printContext(tex: Interpreter, top?: ContextLevel): void {
  const frame = tex.input.top;
  const innermost = top ?? (frame && frame.source !== "file" ? listLevel(tex, frame) : undefined);
  if (innermost) printLevel(tex, innermost);
  const [file] = tex.input.files();
  if (file === undefined) return;
  // Beyond the file's end, only TeX's command line is left.
  printLevel(
    tex,
    file.hasEnded ? { label: "<*> ", read: `${tex.job.name}.tex`, unread: "" } : fileLevel(tex, file),
  );
}

function finishReport(tex: Interpreter, help: string, top?: ContextLevel): void {
  const { transcript } = tex.job;
  printContext(tex, top);
  transcript.inLog(() => transcript.print(help === "" ? "\n" : `\n${help}\n`));
  transcript.endLine();
}

/** Prints an error as TeX does in nonstop mode. */
export function printError(
  tex: Interpreter,
  { text, help = helpFor(text), runaway }: TexError,
  top?: ContextLevel,
): void {
  const { job } = tex;
  if (runaway) job.transcript.printOnNewLine(`Runaway ${runaway.of}?\n${runaway.gathered}`);
  job.transcript.printOnNewLine(`! ${text}`);
  job.errors++;
  // An expandable error has its text in the context.
  job.onError?.(top?.unread.startsWith("! ") ? top.unread.slice(2) : text);
  if (++job.errorsInParagraph < MAX_ERRORS_IN_PARAGRAPH) return finishReport(tex, help, top);
  printContext(tex, top);
  job.transcript.writeLine(`(That makes ${MAX_ERRORS_IN_PARAGRAPH} errors; please try again.)`);
  throw new EndOfJob();
}

/** As `\show` and `\showtokens`, which print like an error but are none. */
export function printShown(tex: Interpreter, text: string, top?: ContextLevel): void {
  tex.job.transcript.printOnNewLine(`> ${text}.`);
  finishReport(tex, "", top);
}
