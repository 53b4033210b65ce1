import { fromEngineText, toEngineText } from "../tex/engine";
import { Derailment } from "../tex/errors";
import { MAIN_MEMORY, capacityExceeded } from "../tex/limits";
import { printable } from "../tex/print";
import { EndOfJob, Unsupported, type Notice } from "../tex/run/job";
import { helpFor } from "../tex/run/help-texts";
import { mainControl } from "../tex/run/main-control";
import { printContext } from "../tex/run/report";
import { Tokenizer } from "../tex/tokenizer";
import { hasDocumentClass } from "./latex/document";
import { LatexMachine, type LatexMachineOptions } from "./machine";

export interface RunResult {
  /** `error` after any error of TeX or LaTeX; `unsupported` if the run ended at something that the emulator lacks. */
  readonly status: "success" | "error" | "unsupported";
  /** What LaTeX prints on the terminal, with each typeset paragraph at the place where it ends. */
  readonly output: string;
  /** The same without the typeset text. */
  readonly terminal: string;
  /** What LaTeX writes to the .log file. */
  readonly log: string;
  /** The typeset text alone, one paragraph a line. */
  readonly text: string;
  /** What the emulator lacks, and the line that needs it. */
  readonly unsupported?: { readonly feature: string; readonly line: number };
  /** What LaTeX would not say: each package that was skipped, and the release that has an undefined name. */
  readonly notices: readonly Notice[];
}

export const USE_CAPTURE = "`l3regex capture` runs a document in real LaTeX.";

/** TeX Live's `expand_depth`. JavaScript's stack ends somewhat sooner. */
const EXPANSION_DEPTH = 10_000;

export function asFatalError(error: unknown): Derailment {
  if (error instanceof Derailment) return error;
  if (!(error instanceof RangeError)) throw error;
  return /stack/.test(error.message)
    ? capacityExceeded("expansion depth", EXPANSION_DEPTH)
    : capacityExceeded("main memory size", MAIN_MEMORY);
}

function printFatal(tex: LatexMachine, text: string, hint?: string): void {
  const help = helpFor(text);
  const { transcript } = tex.job;
  tex.job.errors++;
  transcript.printOnNewLine(`! ${text}`);
  printContext(tex);
  if (hint !== undefined) transcript.writeLine(hint);
  if (help !== "") transcript.inLog(() => transcript.writeLine(help));
}

/** Runs to the end of the job. Returns what the emulator lacked, if that ended it. */
function runJob(tex: LatexMachine): Unsupported | undefined {
  try {
    mainControl(tex);
    // A fragment without \documentclass may simply end.
    if (hasDocumentClass(tex)) printFatal(tex, "Emergency stop.");
  } catch (error) {
    if (error instanceof Unsupported) {
      printFatal(tex, error.message, USE_CAPTURE);
      return error;
    }
    if (!(error instanceof EndOfJob)) {
      const { texError, hint } = asFatalError(error);
      // Where TeX itself would stop, its words are enough. Elsewhere the hint says why the emulator does.
      printFatal(
        tex,
        texError,
        /^TeX capacity exceeded, sorry \[(?!seconds)/.test(texError) ? undefined : hint,
      );
    }
  }
  return undefined;
}

function withParagraphs({ job: { page, transcript } }: LatexMachine): string {
  const terminal = transcript.terminal.text;
  let start = 0;
  const pieces = page.paragraphs.map(({ text, terminalLength }) => {
    const before = terminal.slice(start, terminalLength);
    const isInLine = before !== "" && !before.endsWith("\n");
    start = terminalLength + Number(isInLine && terminal[terminalLength] === "\n");
    return `${before}${isInLine ? "\n" : ""}${printable(text)}\n`;
  });
  return pieces.join("") + terminal.slice(start);
}

export function runFile(source: string, options: LatexMachineOptions = {}): RunResult {
  const tex = new LatexMachine(options);
  const { page, transcript } = tex.job;
  const file = new Tokenizer(tex, toEngineText(tex.engine, source), "file");
  tex.input.pushFile(file);
  const lacked = runJob(tex);
  transcript.printOnNewLine("");
  page.endParagraph(transcript.terminal.text.length);
  const decode = (text: string): string => fromEngineText(tex.engine, text);
  return {
    status: lacked ? "unsupported" : tex.job.errors > 0 ? "error" : "success",
    output: decode(withParagraphs(tex)),
    terminal: decode(transcript.terminal.text),
    log: decode(transcript.log.text),
    text: decode(page.paragraphs.map(({ text }) => `${text}\n`).join("")),
    notices: tex.job.notices.map(({ text, line }) => ({ text: decode(text), line })),
    ...(lacked && { unsupported: { feature: decode(lacked.feature), line: file.lineNumber } }),
  };
}
