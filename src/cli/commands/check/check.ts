import { statSync } from "node:fs";
import { findingLine } from "../../../advice/lines";
import { overlap, type Edit } from "../../../advice/request";
import {
  check,
  neededRelease,
  type CheckOptions,
  type Finding,
  type NeededRelease,
} from "../../../advice/source/check";
import { counted, harmless } from "../../../advice/words";
import { decodeText } from "../../../io/decode";
import { ExitStatus } from "../../../io/exit";
import { STANDARD_INPUT, inputName, readBytes } from "../../../io/read";
import { replaceFile } from "../../../io/replace-file";
import { notify } from "../../../io/write";
import { OLDEST_RELEASE } from "../../../l3regex/releases/dates";
import { UsageError } from "../../../tex/errors";
import { printLines } from "../../shared/call-function";
import { nameInPatch, patchOf } from "./patch";
import { decodeFile, filesAt, maySplitCharacter, withEdits, type TexFile } from "./tex-file";

export interface CheckCommandOptions extends CheckOptions {
  encoding?: string;
  json?: boolean;
  fix?: boolean;
  diff?: boolean;
  oldestRelease?: boolean;
}

/** One rewrite may uncover another. */
const MOST_PASSES = 10;

function notifyHarmlessly(line: string): void {
  notify(harmless(line));
}

/** Visits each file that can be read, and gives the messages of the failures. */
async function forEachFile(
  paths: readonly string[],
  { encoding }: CheckCommandOptions,
  visit: (file: TexFile, path: string) => void,
): Promise<string[]> {
  const failures: string[] = [];
  const seen = new Set<string>();
  for (const path of paths.flatMap((each) => (each === STANDARD_INPUT ? each : [...filesAt(each, seen)]))) {
    try {
      if (typeof path !== "string") throw path;
      visit(decodeFile(inputName(path), await readBytes(path), encoding), path);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      failures.push(error.message);
      notifyHarmlessly(error.message);
    }
  }
  return failures;
}

function findingsIn({ name, text, origin }: TexFile, options: CheckOptions): Finding[] {
  const ignore = [...(options.ignore ?? []), ...(origin === "unicode" ? [] : ["multibyte"])];
  return check(text, { ...options, fileName: name, ignore });
}

/** The file after its certain rewrites, how many those were, and the findings that are left. */
function fixed(
  original: TexFile,
  findings: Finding[],
  options: CheckOptions,
): { file: TexFile; count: number; left: Finding[] } {
  let [file, count, left] = [original, 0, findings];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const edits: Edit[] = [];
    for (const { fix } of left) {
      if (
        fix?.every((edit) => !maySplitCharacter(file, edit) && !edits.some((other) => overlap(edit, other)))
      ) {
        edits.push(...fix);
        count++;
      }
    }
    if (edits.length === 0) break;
    file = withEdits(file, edits);
    left = findingsIn(file, options);
  }
  return { file, count, left };
}

function isFile(path: string): boolean {
  return path !== STANDARD_INPUT && statSync(path).isFile();
}

async function printOldestRelease(paths: readonly string[], options: CheckCommandOptions): Promise<number> {
  const needs: (NeededRelease & { file: string })[] = [];
  const failures = await forEachFile(paths, options, ({ name, text }) => {
    const need = neededRelease(text, { ...options, fileName: name });
    if (need !== undefined && need.release > (needs.at(-1)?.release ?? ""))
      needs.push({ file: name, ...need });
  });
  const need = needs.at(-1);
  const release = need?.release ?? OLDEST_RELEASE;
  const place = need
    ? `${harmless(need.file)}:${need.line}:${need.column}: ${need.what} needs it`
    : "nothing here needs a later release than this, the oldest that is known";
  printLines(options.json ? [JSON.stringify({ release, ...need, failures })] : [release, place]);
  return failures.length > 0 ? ExitStatus.error : ExitStatus.success;
}

/** Gives the exit status. */
export async function checkCommand(paths: readonly string[], options: CheckCommandOptions): Promise<number> {
  // Bad settings are refused once, and not for each file.
  check("", options);
  decodeText(new Uint8Array(), "", options.encoding);
  if (options.oldestRelease) return printOldestRelease(paths, options);
  const findings: (Finding & { file: string })[] = [];
  const report = ({ name }: TexFile, found: readonly Finding[]): void => {
    for (const finding of found) findings.push({ file: name, ...finding });
    // Set now, as a reader such as `head` may end the process at any line.
    if (found.length > 0) process.exitCode = ExitStatus.negative;
    if (!options.json && !options.diff) printLines(found.map((finding) => findingLine(name, finding)));
  };
  const failures = await forEachFile(paths, options, (file, path) => {
    let found = findingsIn(file, options);
    try {
      if (!options.fix && !options.diff) return;
      if (options.fix && !isFile(path))
        throw new UsageError(`--fix cannot change ${file.name}; --diff prints the changes`);
      const {
        file: { bytes },
        count,
        left,
      } = fixed(file, found, options);
      if (options.diff) {
        if (count > 0)
          process.stdout.write(patchOf(isFile(path) ? nameInPatch(path) : file.name, file.bytes, bytes));
        if (left.length > 0)
          notifyHarmlessly(`${file.name}: ${counted(left.length, "finding")} without a certain rewrite`);
      } else if (count > 0) {
        replaceFile(path, file.bytes, bytes);
        notifyHarmlessly(`${file.name}: made ${counted(count, "rewrite")}`);
        found = left;
      }
    } finally {
      report(file, found);
    }
  });
  if (options.json) printLines([JSON.stringify({ findings, failures })]);
  if (failures.length > 0) return ExitStatus.error;
  return findings.length > 0 ? ExitStatus.negative : ExitStatus.success;
}
