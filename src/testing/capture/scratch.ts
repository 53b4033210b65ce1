// A temporary folder in which each file that is copied keeps its absolute path, so that relative paths lead as they do.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { atExit } from "../../io/at-exit";
import { fileError } from "../../io/file-error";

const PREFIX = "l3regex-capture-";
/** Above the root `..` stays where it is, but above its copy it would lead out. */
const SPARE_LEVELS = 32;
/** Their files are made up by the system, and reading one may never end. */
const SYSTEM_FILES = /^\/(proc|sys|dev(?!\/shm))\//;
const OWNER_MAY_WRITE = 0o600;

/** Nothing, if the file system refuses: a file that is gone, a loop of links, a folder that may not be read. */
export function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Error && "code" in error) return undefined;
    throw error;
  }
}

export function realPath(path: string): string | undefined {
  return attempt(() => fs.realpathSync.native(path));
}

export function statsOf(path: string): fs.Stats | undefined {
  return attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
}

/** The entries that a path passes, as far as they exist. Each is named within the real path of its folder. */
export function* entriesAlong(folder: string, path: string): Generator<string> {
  let current: string | undefined = isAbsolute(path) ? resolve(path, "/") : folder;
  for (const name of path.split(/[/\\]/)) {
    if (current === undefined) return;
    const entry = join(current, name);
    if (attempt(() => fs.lstatSync(entry)) === undefined) return;
    yield entry;
    current = realPath(entry);
  }
}

/** No link in it leads out of it, and no file in it shares its bytes with the original. */
export class Scratch {
  private readonly top: string;
  private readonly root: string;
  private readonly cancelAtExit = atExit(() => this.remove());

  constructor() {
    try {
      this.top = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), PREFIX)));
    } catch (error) {
      this.cancelAtExit();
      throw fileError("write", `in the temporary folder ${tmpdir()}`, error);
    }
    this.root = this.top + `${sep}_`.repeat(SPARE_LEVELS);
  }

  /** The path of a file that no document comes across. */
  get spareFile(): string {
    return join(this.top, "spare");
  }

  get freeBytes(): number {
    const { bavail, bsize } = fs.statfsSync(this.top);
    return bavail * bsize;
  }

  copyOf(path: string): string {
    return join(this.root, path.replace(/^([A-Za-z]):/, "$1"));
  }

  /** A path outside stays as it is. */
  originalOf(path: string): string {
    return path.startsWith(this.root + sep) ? resolve(path.slice(this.root.length)) : path;
  }

  /** Nothing for sockets, FIFOs and devices, nor for a scratch folder. */
  statsIfCopiable(path: string): fs.Stats | undefined {
    if (SYSTEM_FILES.test(path) || basename(path).startsWith(PREFIX)) return undefined;
    const stats = attempt(() => fs.lstatSync(path));
    return stats?.isFile() || stats?.isDirectory() || stats?.isSymbolicLink() ? stats : undefined;
  }

  /** Copies one entry, without what it holds or leads to. Gives the target of a link. */
  add(path: string, stats: fs.Stats): string | undefined {
    const copy = this.copyOf(path);
    try {
      fs.mkdirSync(stats.isDirectory() ? copy : dirname(copy), { recursive: true });
      if (stats.isSymbolicLink()) {
        const target = realPath(path) ?? resolve(dirname(path), fs.readlinkSync(path));
        fs.symlinkSync(this.copyOf(target), copy);
        return target;
      }
      if (!stats.isFile()) return undefined;
      fs.copyFileSync(path, copy, fs.constants.COPYFILE_FICLONE | fs.constants.COPYFILE_EXCL);
      if ((stats.mode & OWNER_MAY_WRITE) !== OWNER_MAY_WRITE)
        fs.chmodSync(copy, stats.mode | OWNER_MAY_WRITE);
      fs.utimesSync(copy, stats.atimeMs / 1000, stats.mtimeMs / 1000);
    } catch (error) {
      // A plain run could not open such a file either.
      if (!/^(EACCES|EPERM|ENOENT|ENAMETOOLONG)$/.test((error as NodeJS.ErrnoException).code ?? ""))
        throw fileError("write", `a copy of ${path} in ${tmpdir()}`, error);
    }
    return undefined;
  }

  remove(): void {
    this.cancelAtExit();
    fs.rmSync(this.top, { recursive: true, force: true, maxRetries: 3 });
  }
}
