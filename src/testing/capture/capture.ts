import { existsSync } from "node:fs";
import { parse } from "node:path";
import { notify, writePaced, writeText } from "../../io/write";
import type { EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { findDocument, type Document } from "./document";
import { runWithAllFiles, type Captured } from "./in-copy";
import type { Conclusion } from "./report";
import { checkTargets, isAmong } from "./targets";

export interface CaptureOptions {
  engine?: EngineName;
  output?: string;
  pdf?: string;
  timeout: number;
}

async function save(
  document: Document,
  captured: Captured,
  { cases, cause }: Conclusion,
  options: CaptureOptions,
): Promise<void> {
  const { output, pdf } = options;
  const { dir, name } = parse(document.path);
  const isInput = (target: string): boolean =>
    isAmong(target, captured.inputs) && !isAmong(target, [`${dir}/${name}.pdf`]);
  const refuse = (option: string, target: string): never => {
    throw new UsageError(`${option} would overwrite ${target}, which the document reads`);
  };
  const lines = (): string => cases.map((testCase) => `${JSON.stringify(testCase)}\n`).join("");
  if (output === "-") await writePaced(process.stdout, lines());
  else if (output !== undefined) {
    if (cause !== undefined && cases.length === 0 && existsSync(output))
      notify(`${output} is left as it was`);
    else await (isInput(output) ? refuse("--output", output) : writeText(output, lines()));
  }
  if (pdf === undefined) return;
  if (captured.pdf === undefined) return notify("LaTeX made no PDF");
  if (isInput(pdf)) refuse("--pdf", pdf);
  await writeText(pdf, captured.pdf);
}

/** Gives the exit status. */
export async function capture(given: string, options: CaptureOptions): Promise<number> {
  const document = findDocument(given, options.engine, notify);
  checkTargets(options, document.files);
  const { timeout, pdf } = options;
  const captured = await runWithAllFiles(document, { timeout, wantsPdf: pdf !== undefined, notify });
  const conclusion = captured.report.conclude(captured, captured.sources);
  const { status, summary, cause, advice } = conclusion;
  // Before any output: a reader that closes the pipe ends the process.
  process.exitCode = status;
  try {
    await save(document, captured, conclusion, options);
  } finally {
    (options.output === "-" ? process.stderr : process.stdout).write(summary);
    if (cause !== undefined) notify(`${document.command} did not finish the document: ${cause}`);
    if (advice !== undefined) notify(advice);
  }
  return status;
}
