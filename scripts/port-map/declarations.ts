// Finds where each macro of the port is declared, by watching the port load. That covers the generated families.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { MACROS } from "../../src/l3regex/macro";

export interface Declaration {
  readonly file: string;
  readonly line: number;
  /** The constant that holds it, if there is one: the port finds some macros by their names, as the original does. */
  readonly constant: string | undefined;
}

/** The place of the statement at the top level of its module. */
function callerOfMacro(): Declaration {
  const frames = [...(new Error().stack ?? "").matchAll(/([^( ]*\/src\/l3regex\/[^:]*):(\d+):\d+/g)];
  const own = frames.filter(([, path]) => !path.endsWith("/macro.ts"));
  const [, path, line] = own.findLast(([, each]) => each === own[0][1]) as RegExpExecArray;
  const file = relative(".", path.startsWith("file:") ? fileURLToPath(path) : path).replaceAll("\\", "/");
  const text = readFileSync(file, "utf8").split("\n")[Number(line) - 1];
  return { file, line: Number(line), constant: /^export const (\w+)/.exec(text)?.[1] };
}

/** By name, with its backslash. The port must not have been loaded before. */
export async function findDeclarations(): Promise<Map<string, Declaration>> {
  const declarations = new Map<string, Declaration>();
  MACROS.push = (macro) => {
    if (macro.macroName !== "")
      declarations.set(`\\${macro.macroName.replaceAll(" ", "~")}`, callerOfMacro());
    return Array.prototype.push.call(MACROS, macro);
  };
  await import("../../src/index");
  return declarations;
}
