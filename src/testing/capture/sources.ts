// The TeX files that a run has loaded and that mention regexes, as they were at its end.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import type { Document } from "./document";
import { fileNamer } from "./file-names";
import { sourceText } from "./mentions";
import { attempt, statsOf, type Scratch } from "./scratch";

export interface Source {
  /** As in the place of a call. */
  readonly file: string;
  readonly text: string;
  /** Whether the user has it, and not the TeX distribution. */
  readonly isOwn: boolean;
  /** Whether the run has written it, so that it most likely repeats a part of another. */
  readonly isGenerated: boolean;
}

const NO_TEX_CODE = /\.(fmt|lu[ac]|gz|cnf|map|enc|tfm|vf|pfb|[ot]t[fc]|pdf|png|jpe?g|eps|log|fls)$/i;
const MAX_SOURCE_BYTES = 2 ** 25;

/** `read` has the files as TeX names them, and `trees` are those of the distribution. */
export function loadedSources(
  scratch: Scratch,
  document: Document,
  read: readonly string[],
  trees: readonly string[],
): Source[] {
  const folder = dirname(document.path);
  const nameOf = fileNamer(scratch, document.path);
  const printedNames = new Map(
    read.filter((name) => !NO_TEX_CODE.test(name)).map((name) => [nameOf(name), name]),
  );
  return [...printedNames].flatMap(([file, printed]) => {
    const path = isAbsolute(printed) ? printed : `${scratch.copyOf(folder)}/${printed}`;
    const stats = statsOf(path);
    if (file === undefined || !stats?.isFile() || stats.size > MAX_SOURCE_BYTES) return [];
    const text = attempt(() => sourceText(readFileSync(path)));
    if (!text?.includes("regex")) return [];
    const originalTime =
      statsOf(isAbsolute(printed) ? scratch.originalOf(printed) : `${folder}/${printed}`)?.mtimeMs ?? 0;
    return {
      file,
      text,
      isOwn: !trees.some((tree) => printed.startsWith(`${tree}/`)),
      isGenerated: Math.abs(stats.mtimeMs - originalTime) > 1,
    };
  });
}
