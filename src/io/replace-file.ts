import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileError } from "./file-error";

/** With the owner and the mode of another file, and safely on the disk. */
function writeLike(path: string, bytes: Uint8Array, { uid, gid, mode }: fs.Stats): boolean {
  const descriptor = fs.openSync(path, "wx", 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    fs.fsyncSync(descriptor);
    try {
      fs.fchownSync(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode);
      return true;
    } catch {
      return false;
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Gives a file, or the one that a symbolic link leads to, new bytes if it still has the old ones. They are written
 * beside it first, so a failure loses nothing.
 */
export function replaceFile(path: string, old: Uint8Array, bytes: Uint8Array): void {
  let spare: string | undefined;
  let isOnlyCopy = false;
  try {
    const real = fs.realpathSync(path);
    const stats = fs.statSync(real);
    fs.accessSync(real, fs.constants.W_OK);
    spare = join(dirname(real), `.l3regex-${randomBytes(6).toString("hex")}`);
    const isAlike = writeLike(spare, bytes, stats);
    if (!fs.readFileSync(real).equals(old)) throw new Error("it has changed since it was read");
    if (isAlike && stats.nlink === 1) return fs.renameSync(spare, real);
    // A new file would lose the other hard links, or the owner.
    isOnlyCopy = true;
    fs.writeFileSync(real, bytes, { flag: "r+" });
    fs.truncateSync(real, bytes.length);
    isOnlyCopy = false;
  } catch (error) {
    const failure = fileError("write", path, error);
    if (isOnlyCopy) failure.message += `; its new text is in ${spare}`;
    throw failure;
  } finally {
    if (spare !== undefined && !isOnlyCopy) fs.rmSync(spare, { force: true });
  }
}
