import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { check, type CheckOptions, type Finding } from "../../../advice/source/check";
import { findingLine } from "../../../advice/lines";
import { harmless } from "../../../advice/words";
import { decodeText } from "../../../io/decode";
import { ExitStatus } from "../../../io/exit";
import { fileError } from "../../../io/file-error";
import { STANDARD_INPUT, inputName, readText } from "../../../io/read";
import { UsageError } from "../../../tex/errors";
import { printLines } from "../../shared/call-function";

export interface CheckCommandOptions extends CheckOptions {
  encoding?: string;
  json?: boolean;
}

const TEX_FILE = /\.(tex|sty|cls|dtx)$/i;

/** A file itself, or the TeX files at any depth of a folder. Hidden ones are passed over, and none comes twice. */
function* filesAt(path: string, seen: Set<string>, isNamed = true): Generator<string | UsageError> {
  try {
    const stats = statSync(path, { throwIfNoEntry: isNamed || TEX_FILE.test(path) });
    if (!isNamed && !stats?.isDirectory() && !(stats?.isFile() && TEX_FILE.test(path))) return;
    // A pipe has no real path.
    const real = stats?.isFile() || stats?.isDirectory() ? realpathSync(path) : path;
    if (seen.has(real)) return;
    seen.add(real);
    if (!stats?.isDirectory()) return yield path;
    for (const name of readdirSync(path).sort())
      if (name[0] !== ".") yield* filesAt(join(path, name), seen, false);
  } catch (error) {
    yield fileError("read", path, error);
  }
}

/** What is not Unicode is read as pdfTeX reads it, a byte to a character, unless its encoding is named. */
async function checkFile(path: string, options: CheckCommandOptions): Promise<Finding[]> {
  const settings = { ...options, fileName: path };
  // Standard input cannot be read twice.
  const isFile = path !== STANDARD_INPUT && statSync(path).isFile();
  const text = await readText(path, isFile ? undefined : options.encoding).catch((error: unknown) => {
    if (isFile && error instanceof UsageError) return undefined;
    throw error;
  });
  if (text !== undefined) return check(text, settings);
  const ignore = [...(options.ignore ?? []), "multibyte"];
  return check(await readText(path, options.encoding ?? "latin1"), { ...settings, ignore });
}

/** Gives the exit status. */
export async function checkCommand(paths: readonly string[], options: CheckCommandOptions): Promise<number> {
  // Bad settings are refused once, and not for each file.
  check("", options);
  decodeText(new Uint8Array(), "", options.encoding);
  const findings: (Finding & { file: string })[] = [];
  const failures: string[] = [];
  const fail = (error: unknown): [] => {
    if (!(error instanceof UsageError)) throw error;
    failures.push(error.message);
    process.stderr.write(`l3regex: ${harmless(error.message)}\n`);
    return [];
  };
  const seen = new Set<string>();
  for (const path of paths.flatMap((each) => (each === STANDARD_INPUT ? each : [...filesAt(each, seen)]))) {
    if (typeof path !== "string") {
      fail(path);
      continue;
    }
    const file = inputName(path);
    for (const finding of await checkFile(path, options).catch(fail)) {
      findings.push({ file, ...finding });
      // Set now, as a reader such as `head` may end the process at any line.
      process.exitCode = ExitStatus.negative;
      if (!options.json) printLines([findingLine(file, finding)]);
    }
  }
  if (options.json) printLines([JSON.stringify({ findings, failures })]);
  return failures.length > 0
    ? ExitStatus.error
    : findings.length > 0
      ? ExitStatus.negative
      : ExitStatus.success;
}
