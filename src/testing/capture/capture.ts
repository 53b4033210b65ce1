import { existsSync } from "node:fs";
import { dirname, isAbsolute, parse } from "node:path";
import { counted, harmless } from "../../advice/words";
import { ExitStatus } from "../../io/exit";
import { writePaced, writeText } from "../../io/write";
import type { EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { CallReader } from "./calls";
import { ProjectCopy, ROOM_FOR_NAMED, ROOM_FOR_REST, roomText } from "./copy";
import { placeText } from "./describe";
import { findDocument, shown, type Document } from "./document";
import { askInstallation, environmentIn, relativeSearchFolders, type Installation } from "./environment";
import { engineAdvice, errorText, fatalCause, isFatal } from "./errors";
import { ownHints } from "./own-hints";
import { Replay } from "./replay";
import { runListening, type RunEnd } from "./run";
import { Scratch } from "./scratch";
import { loadedSources, type Source } from "./sources";
import { summary } from "./summary";
import { checkTargets, isAmong } from "./targets";
import { placeRegexes } from "./written";

export interface CaptureOptions {
  engine?: EngineName;
  output?: string;
  pdf?: string;
  timeout: number;
}

interface Captured extends RunEnd {
  readonly replay: Replay;
  readonly reader: CallReader;
  readonly sources: readonly Source[];
  /** The user's files that the run read or looked for. */
  readonly inputs: readonly string[];
  /** Those that it would have found, but for the limits of the copy. */
  readonly lacking: readonly string[];
}

const REDRAW_MILLISECONDS = 100;
const MAX_RUNS = 10;

function notify(text: string): void {
  process.stderr.write(`l3regex: ${text}\n`);
}

/** One line on a terminal, which is drawn over. The total is not known, so it is no bar. */
function progressLine(command: string, replay: Replay): () => void {
  const start = performance.now();
  let drawn = -Infinity;
  return () => {
    if (!process.stderr.isTTY || performance.now() - drawn < REDRAW_MILLISECONDS) return;
    drawn = performance.now();
    const last = replay.calls.at(-1)?.testCase.where;
    const figures = `${Math.round((drawn - start) / 1000)} s, ${counted(replay.calls.length, "call")}`;
    const line = `${command}: ${figures}${last ? `, at ${placeText(last)}` : ""}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  };
}

/** `files` are those that the runs before have lacked. */
async function runInCopy(
  document: Document,
  files: readonly string[],
  asked: Promise<Installation>,
  options: CaptureOptions,
  tellsSearches = true,
): Promise<Captured> {
  const { path, engine, command } = document;
  const scratch = new Scratch();
  try {
    const wanted = { document: path, files, searchFolders: relativeSearchFolders() };
    const copy = new ProjectCopy(scratch, { ...wanted, hasLua: engine.name === "luatex" });
    if (copy.cutFolder !== undefined && files.length === 0 && tellsSearches)
      notify(
        `${shown(copy.cutFolder)} is too large to copy whole, past the limit of ${roomText(ROOM_FOR_REST)}: ` +
          "beyond that, LaTeX sees only the files that the document names",
      );
    const { allowsShellEscape, trees } = await asked;
    const replay = new Replay();
    const reader = new CallReader(engine, (call) => replay.add(call));
    const end = await runListening(scratch, document, {
      ...{ allowsShellEscape, tellsSearches, timeout: options.timeout, wantsPdf: options.pdf !== undefined },
      env: environmentIn(scratch, document, copy.cutFolder === undefined),
      onEntry: (entry) => reader.add(entry),
      onProgress: progressLine(command, replay),
    }).finally(() => process.stderr.isTTY && process.stderr.write("\r\x1b[K"));
    reader.finish();
    const names = [...new Set([...end.read, ...end.sought])];
    return {
      ...{ ...end, replay, reader, lacking: copy.lacking(names) },
      inputs: copy
        .pathsOf(names)
        .map((name) => (isAbsolute(name) ? scratch.originalOf(name) : `${dirname(path)}/${name}`)),
      sources: loadedSources(scratch, document, end.read, trees),
    };
  } finally {
    scratch.remove();
  }
}

/** A path that the document computes is known only once LaTeX has looked for it. */
async function runWithAllFiles(document: Document, options: CaptureOptions): Promise<Captured> {
  const asked = askInstallation(document);
  const files: string[] = [];
  for (let runs = 1; ; runs++) {
    const captured = await runInCopy(document, files, asked, options);
    const { lacking, stopped, hasAborted } = captured;
    if (lacking.length === 0 && hasAborted) return runInCopy(document, files, asked, options, false);
    if (lacking.length === 0 || (stopped !== undefined && !hasAborted)) return captured;
    const tooLarge = lacking.find((file) => files.includes(file));
    if (tooLarge !== undefined || runs === MAX_RUNS) {
      const limit = tooLarge ? `${roomText(ROOM_FOR_NAMED)}, or half of the free space` : `${MAX_RUNS} runs`;
      return {
        ...captured,
        stopped: `the copy lacks ${harmless(tooLarge ?? lacking[0])}, past the limit of ${limit}`,
      };
    }
    notify(`the copy lacked ${harmless(lacking[0])}: running again with it`);
    files.push(...lacking);
  }
}

async function save(
  document: Document,
  captured: Captured,
  hasFailed: boolean,
  options: CaptureOptions,
): Promise<void> {
  const { output, pdf } = options;
  const { calls } = captured.replay;
  const { dir, name } = parse(document.path);
  const isInput = (target: string): boolean =>
    isAmong(target, captured.inputs) && !isAmong(target, [`${dir}/${name}.pdf`]);
  const refuse = (option: string, target: string): never => {
    throw new UsageError(`${option} would overwrite ${target}, which the document reads`);
  };
  const lines = (): string => calls.map(({ testCase }) => `${JSON.stringify(testCase)}\n`).join("");
  if (output === "-") await writePaced(process.stdout, lines());
  else if (output !== undefined) {
    if (hasFailed && calls.length === 0 && existsSync(output)) notify(`${output} is left as it was`);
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
  const captured = await runWithAllFiles(document, options);
  const { replay, reader, sources, seconds } = captured;
  const { errors, release } = reader;
  const cause =
    captured.stopped ??
    fatalCause(errors, release) ??
    (captured.hasClosed ? undefined : "its log breaks off");
  const differs = replay.calls.some(({ difference }) => difference.length > 0);
  // Before any output: a reader that closes the pipe ends the process.
  process.exitCode = differs ? ExitStatus.negative : ExitStatus.success;
  if ((cause ?? replay.refusal) !== undefined) process.exitCode = ExitStatus.error;
  const engine = document.engine.name;
  const uses = placeRegexes(replay.calls, sources, engine);
  const report = summary(replay, {
    ...{ latex: `${document.command} (l3kernel ${release ?? "unknown"})`, seconds },
    hints: ownHints(sources, uses, { engine, release }),
    errors: errors.filter((error) => !isFatal(error)).map((error) => errorText(error, release)),
  });
  try {
    await save(document, captured, cause !== undefined, options);
  } finally {
    (options.output === "-" ? process.stderr : process.stdout).write(report);
    if (cause !== undefined) notify(`${document.command} did not finish the document: ${cause}`);
    const advice = engineAdvice(errors, engine);
    if (advice !== undefined) notify(advice);
  }
  return process.exitCode;
}
