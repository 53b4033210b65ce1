// A unified diff of bytes, for `patch -p1` and `git apply` in the current folder.
import { realpathSync } from "node:fs";
import { parse, relative, sep } from "node:path";
import { structuredPatch } from "diff";

/** Both tools end a name at a tab, and read one in quotes as C does. */
function header(side: string, name: string): string {
  const path = Buffer.from(`${side}/${name}`).toString("latin1");
  const quoted = path.replace(
    /[^ -\xff]|["\\]/g,
    (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return quoted !== path ? `"${quoted}"` : path.includes(" ") ? `${path}\t` : path;
}

/** Neither tool follows a symbolic link or leaves its folder, so a file outside this one is named from the root. */
export function nameInPatch(path: string): string {
  const real = realpathSync(path);
  const name = relative(realpathSync("."), real);
  return (name.startsWith(`..${sep}`) ? relative(parse(real).root, real) : name).replaceAll(sep, "/");
}

export function patchOf(name: string, old: Buffer, fixed: Buffer): Buffer {
  const { hunks } = structuredPatch("", "", old.toString("latin1"), fixed.toString("latin1"), "", "", {
    context: 3,
  });
  const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
  return Buffer.from(
    [`--- ${header("a", name)}`, `+++ ${header("b", name)}`, ...lines, ""].join("\n"),
    "latin1",
  );
}
