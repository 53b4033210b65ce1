// Runs a document in a copy of its project, and again in a fuller one if it turns out to need that.
import { dirname, isAbsolute } from "node:path";
import { harmless } from "../../advice/words";
import { ProjectCopy, ROOM_FOR_NAMED, ROOM_FOR_REST, roomText } from "./copy";
import { shown, type Document } from "./document";
import { askInstallation, environmentIn, relativeSearchFolders, type Installation } from "./environment";
import type { Report } from "./report";
import { runListening, type RunEnd, type RunSettings } from "./run";
import { Scratch } from "./scratch";
import { loadedSources, type Source } from "./sources";

export interface Captured extends RunEnd {
  readonly report: Report;
  readonly sources: readonly Source[];
  /** The user's files that the run read or looked for. */
  readonly inputs: readonly string[];
  /** Those that it would have found, but for the limits of the copy. */
  readonly lacking: readonly string[];
}

interface Settings extends RunSettings {
  notify(text: string): void;
}

const MAX_RUNS = 10;

/** `files` are those that the runs before have lacked. */
async function runInCopy(
  document: Document,
  files: readonly string[],
  asked: Promise<Installation>,
  settings: Settings,
  tellsSearches = true,
): Promise<Captured> {
  const { path, engine } = document;
  const scratch = new Scratch();
  try {
    const wanted = { document: path, files, searchFolders: relativeSearchFolders() };
    const copy = new ProjectCopy(scratch, { ...wanted, hasLua: engine.name === "luatex" });
    if (copy.cutFolder !== undefined && files.length === 0 && tellsSearches)
      settings.notify(
        `${shown(copy.cutFolder)} is too large to copy whole, past the limit of ${roomText(ROOM_FOR_REST)}: ` +
          "beyond that, LaTeX sees only the files that the document names",
      );
    const { allowsShellEscape, trees } = await asked;
    const env = environmentIn(scratch, document, copy.cutFolder === undefined);
    // The port is loaded while LaTeX starts.
    const newReport = async (): Promise<Report> => new (await import("./report")).Report(document);
    const [end, report] = await runListening(
      scratch,
      document,
      { ...settings, env, allowsShellEscape, tellsSearches },
      newReport,
    ).finally(() => process.stderr.isTTY && process.stderr.write("\r\x1b[K"));
    const names = [...new Set([...end.read, ...end.sought])];
    return {
      ...{ ...end, report, lacking: copy.lacking(names) },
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
export async function runWithAllFiles(document: Document, settings: Settings): Promise<Captured> {
  const asked = askInstallation(document);
  const files: string[] = [];
  for (let runs = 1; ; runs++) {
    const captured = await runInCopy(document, files, asked, settings);
    const { lacking, stopped, hasAborted } = captured;
    if (lacking.length === 0 && hasAborted) return runInCopy(document, files, asked, settings, false);
    if (lacking.length === 0 || (stopped !== undefined && !hasAborted)) return captured;
    const tooLarge = lacking.find((file) => files.includes(file));
    if (tooLarge !== undefined || runs === MAX_RUNS) {
      const limit = tooLarge ? `${roomText(ROOM_FOR_NAMED)}, or half of the free space` : `${MAX_RUNS} runs`;
      return {
        ...captured,
        stopped: `the copy lacks ${harmless(tooLarge ?? lacking[0])}, past the limit of ${limit}`,
      };
    }
    settings.notify(`the copy lacked ${harmless(lacking[0])}: running again with it`);
    files.push(...lacking);
  }
}
