import { dirname, isAbsolute, relative, resolve } from "node:path";
import { statsOf, type Scratch } from "./scratch";

/** LuaTeX's name for the code of a `\directlua`. */
const LUA_CHUNK = /^\[\\\w+\]$/;

/**
 * What to call a file that TeX names: by its path from the document's folder, unless TeX reads it outside the copy
 * and outside that folder. Nothing, if there is no such file.
 */
export function fileNamer(scratch: Scratch, document: string): (printed: string) => string | undefined {
  const folder = dirname(document);
  const names = new Map<string, string>();
  const nameOf = (printed: string): string | undefined => {
    if (LUA_CHUNK.test(printed)) return printed;
    if (isAbsolute(printed)) {
      const original = scratch.originalOf(printed);
      const fromFolder = relative(folder, original);
      return original === printed && fromFolder.startsWith("..") ? printed : fromFolder;
    }
    // One that a search path gave has no `./` in front.
    const isFile = /^\.\.?\//.test(printed) || statsOf(`${scratch.copyOf(folder)}/${printed}`)?.isFile();
    return isFile ? relative(folder, resolve(folder, printed)) : undefined;
  };
  return (printed) => {
    const name = names.get(printed) ?? nameOf(printed);
    if (name !== undefined) names.set(printed, name);
    return name;
  };
}
