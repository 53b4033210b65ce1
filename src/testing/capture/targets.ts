// The files of --output and --pdf, which must never take the place of a file of the project.
import { accessSync, constants } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileError } from "../../io/file-error";
import { UsageError } from "../../tex/errors";
import { isSource } from "./mentions";
import { realPath, statsOf } from "./scratch";

/** What a project needs, though one run may not read it. */
const KEPT = /\.(bib|bbl|bst|[bcl]bx|ins|ist|aux|eps|png|jpe?g|svg|[ot]tf)$/i;

/** Also by another name, through a link of either kind. */
export function isAmong(target: string, files: Iterable<string>): boolean {
  const stats = statsOf(target);
  if (!stats?.isFile()) return false;
  return [...files].map(statsOf).some((each) => each?.ino === stats.ino && each.dev === stats.dev);
}

function checkWritable(target: string): void {
  const stats = statsOf(target);
  if (stats?.isDirectory()) throw new UsageError(`cannot write ${target}: it is a folder`);
  let folder = dirname(target);
  while (statsOf(folder) === undefined && folder !== dirname(folder)) folder = dirname(folder);
  try {
    accessSync(stats ? target : `${folder}/.`, constants.W_OK);
  } catch (error) {
    throw fileError("write", target, error);
  }
}

/** What can be told before LaTeX runs. */
export function checkTargets(targets: { output?: string; pdf?: string }, documents: readonly string[]): void {
  const { output, pdf } = targets;
  for (const [option, target] of Object.entries({
    "--output": output === "-" ? undefined : output,
    "--pdf": pdf,
  })) {
    if (target === undefined) continue;
    if (target === "") throw new UsageError(`${option} needs the name of a file`);
    if (isAmong(target, documents)) throw new UsageError(`${option} would overwrite the document`);
    const names = statsOf(target) ? [target, realPath(target) ?? target] : [];
    if (
      names.some(
        (name) => isSource(name) || KEPT.test(name) || (option === "--output" && /\.pdf$/i.test(name)),
      )
    )
      throw new UsageError(`${option} would overwrite ${target}, which looks like a file of a project`);
    checkWritable(target);
  }
  const place = (path: string): string =>
    realPath(path) ?? join(realPath(dirname(path)) ?? resolve(dirname(path)), basename(path));
  if (output && pdf && place(output) === place(pdf) && statsOf(pdf)?.isFile() !== false)
    throw new UsageError("--output and --pdf name the same file");
}
