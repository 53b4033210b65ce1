// Chooses what to copy: first what the sources name, wherever relative paths lead, and then the rest of the project.
import { readdirSync, readFileSync, type Stats } from "node:fs";
import { basename, dirname, isAbsolute, join, parse } from "node:path";
import { isSource, levelsUp, namesIn, pathPartsIn, sourceText, stemOf } from "./mentions";
import { attempt, entriesAlong, realPath, statsOf, type Scratch } from "./scratch";

interface Room {
  files: number;
  bytes: number;
}

const MIB = 2 ** 20;
export const ROOM_FOR_NAMED: Readonly<Room> = { files: 10_000, bytes: 1024 * MIB };
export const ROOM_FOR_REST: Readonly<Room> = { files: 2000, bytes: 64 * MIB };
/** A larger file must be named with its extension. */
const LARGEST_GUESS = 16 * MIB;
const MAX_SCANNED_BYTES = 8 * MIB;
const MAX_LISTED_ENTRIES = 200_000;

export function roomText({ files, bytes }: Room): string {
  return `${files} files or ${bytes / MIB} MiB`;
}

export interface Wanted {
  /** The document, in the real path of its folder. */
  readonly document: string;
  /** These and the next are relative to that folder. */
  readonly searchFolders: readonly string[];
  readonly files: readonly string[];
  /** Lua can list a folder and try its files without a trace, so it gets the folders above as far as there is room. */
  readonly hasLua: boolean;
}

export class ProjectCopy {
  /** The first folder that did not fit. */
  cutFolder: string | undefined;
  private readonly folder: string;
  private readonly taken = new Set<string>();
  private readonly listings = new Map<string, string[]>();
  /** The entries of those listings that no source has named so far, by their stems. */
  private readonly unnamed = new Map<string, string[]>();
  private readonly names = new Set<string>();
  private readonly pathParts = new Set<string>();
  private readonly stems = new Set<string>();
  private readonly named: string[] = [];
  /** To be copied whole, in this order. */
  private readonly projectFolders = new Set<string>();
  private readonly foldersAbove = new Set<string>();
  private readonly namedRoom: Room;
  private readonly restRoom: Room;
  private scannedBytes = 0;
  private listedEntries = 0;

  constructor(
    private readonly scratch: Scratch,
    private readonly wanted: Wanted,
  ) {
    const { document, searchFolders, files, hasLua } = wanted;
    const free = scratch.freeBytes;
    this.namedRoom = { ...ROOM_FOR_NAMED, bytes: Math.min(ROOM_FOR_NAMED.bytes, free / 2) };
    this.restRoom = { ...ROOM_FOR_REST, bytes: Math.min(ROOM_FOR_REST.bytes, free / 4) };
    this.folder = dirname(document);
    for (const path of [document, ...files]) this.reach(path, this.namedRoom);
    for (const path of [".", ...searchFolders, ...files.map(dirname)])
      this.include(this.reach(path, this.namedRoom));
    this.mention(basename(document));
    if (!isSource(document)) this.scan(document);
    this.takeNamed();
    this.takeRest(this.projectFolders);
    if (hasLua) this.takeRest(this.foldersAbove);
  }

  /** The paths that TeX may mean by these names. */
  pathsOf(names: readonly string[]): string[] {
    const { searchFolders } = this.wanted;
    return names.flatMap((name) =>
      isAbsolute(name) ? name : [name, ...searchFolders.map((each) => `${each}/${name}`)],
    );
  }

  /** Of the names that LaTeX has looked for, the paths of those files that the project has and the copy lacks. */
  lacking(names: readonly string[]): string[] {
    const { folder } = this;
    return this.pathsOf(names.filter((name) => !isAbsolute(name))).filter((path) => {
      if (!statsOf(`${folder}/${path}`)?.isFile()) return false;
      const entries = [...entriesAlong(folder, path), realPath(`${folder}/${path}`) ?? folder];
      return entries.some((entry) => !this.taken.has(entry) && this.scratch.statsIfCopiable(entry));
    });
  }

  /** Takes all that a path passes. Gives where it ends. */
  private reach(path: string, room: Room): string | undefined {
    for (const entry of entriesAlong(this.folder, path)) this.take(entry, room);
    return realPath(isAbsolute(path) ? path : `${this.folder}/${path}`);
  }

  private take(path: string, room: Room): void {
    const stats = this.taken.has(path) ? undefined : this.scratch.statsIfCopiable(path);
    if (stats === undefined) return;
    const size = stats.isFile() ? stats.size : 0;
    if (room.files < 1 || room.bytes < size) return void (this.cutFolder ??= dirname(path));
    room.files--;
    room.bytes -= size;
    this.taken.add(path);
    const target = this.scratch.add(path, stats);
    if (target !== undefined) this.reach(target, room);
    // In a folder that is too large, a source that nothing names is most likely a stranger.
    if (isSource(path) && (room === this.namedRoom || this.cutFolder === undefined)) this.scan(path);
  }

  private scan(path: string): void {
    const stats = statsOf(path);
    if (!stats?.isFile() || this.scannedBytes + stats.size > MAX_SCANNED_BYTES) return;
    this.scannedBytes += stats.size;
    const text = attempt(() => sourceText(readFileSync(path))) ?? "";
    for (const name of pathPartsIn(text)) this.pathParts.add(name);
    for (const name of namesIn(text)) this.mention(name);
    for (let levels = levelsUp(text), above = this.folder; levels > 0; levels--) {
      above = dirname(above);
      this.foldersAbove.add(above);
      this.list(above);
    }
  }

  private mention(name: string): void {
    const stem = stemOf(name);
    if (this.names.has(name)) return;
    this.names.add(name);
    this.stems.add(stem);
    for (const path of this.unnamed.get(stem) ?? []) this.named.push(path);
    this.unnamed.delete(stem);
  }

  /** From now on, the folder's entries are taken when they are named. */
  private list(folder: string): string[] {
    const known = this.listings.get(folder);
    if (known !== undefined) return known;
    const start = join(folder, "/");
    const paths = (attempt(() => readdirSync(folder)) ?? []).map((name) => {
      const [stem, path] = [stemOf(name), start + name];
      if (this.stems.has(stem)) this.named.push(path);
      else this.putOff(stem, path);
      return path;
    });
    this.listings.set(folder, paths);
    this.listedEntries += paths.length;
    return paths;
  }

  private putOff(stem: string, path: string): void {
    if (!this.unnamed.get(stem)?.push(path)) this.unnamed.set(stem, [path]);
  }

  private include(path: string | undefined): void {
    if (path === undefined || !this.scratch.statsIfCopiable(path)?.isDirectory()) return;
    this.projectFolders.add(path);
    this.list(path);
  }

  /** `talk` does not mean `talk.mp4`, nor another project of that name. */
  private isCostlyGuess(path: string, stats: Stats | undefined): boolean {
    if (stats?.isDirectory())
      return this.foldersAbove.has(dirname(path)) && !this.pathParts.has(basename(path));
    return (stats?.size ?? 0) > LARGEST_GUESS && !this.names.has(basename(path));
  }

  private takeNamed(): void {
    const { named, namedRoom, names } = this;
    while (named.length > 0 && namedRoom.files > 0) {
      const round = named.splice(0);
      const exact = round.filter((path) => names.has(basename(path)));
      for (const path of new Set([...exact, ...round.slice(0, ROOM_FOR_REST.files)])) {
        const stats = statsOf(path);
        if (this.isCostlyGuess(path, stats)) {
          this.putOff(stemOf(basename(path)), path);
          continue;
        }
        this.take(path, namedRoom);
        if (stats?.isDirectory()) this.include(realPath(path));
      }
    }
  }

  /** The nearest come first. Hidden folders, such as `.git`, are taken only when they are named. */
  private takeRest(folders: Set<string>): void {
    const room = this.restRoom;
    for (const folder of folders) {
      if (folder === parse(folder).root) continue;
      if (folder !== this.folder && this.listedEntries > MAX_LISTED_ENTRIES)
        return void (this.cutFolder ??= folder);
      let paths = this.list(folder);
      if (paths.filter((path) => !this.taken.has(path)).length > room.files) {
        this.cutFolder ??= folder;
        paths = this.likeliest(paths).slice(0, room.files / 2);
      }
      for (const path of paths) {
        const isFolder = statsOf(path)?.isDirectory();
        if (isFolder && basename(path).startsWith(".")) continue;
        this.take(path, room);
        if (isFolder && this.taken.has(path)) folders.add(realPath(path) ?? folder);
      }
      this.takeNamed();
      if (room.files < 1 && this.cutFolder !== undefined) return;
    }
  }

  /** `part\i` may mean `part7.tex`. */
  private likeliest(paths: readonly string[]): string[] {
    const numbered = paths.filter((path) => this.stems.has(stemOf(basename(path)).replace(/\d+$/, "")));
    return [...numbered.sort((a, b) => a.length - b.length), ...paths.filter(isSource)];
  }
}
