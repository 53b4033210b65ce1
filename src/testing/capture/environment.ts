// The author's settings of TeX, for a run in the copy.
import { execFile } from "node:child_process";
import { delimiter, dirname, isAbsolute, relative } from "node:path";
import type { Document } from "./document";
import { realPath, type Scratch } from "./scratch";

export interface Installation {
  readonly allowsShellEscape: boolean;
  /** The trees of the TeX distribution. */
  readonly trees: readonly string[];
}

const SEARCH_PATH =
  /^(TEXMF(?!OUT|_OUT)[A-Z]*|[A-Z0-9]*(INPUTS|FONTS|FONTMAPS|FORMATS|PICTS)|OSFONTDIR)([._]\w+)?$/;

/** Of texmf.cnf: lines of the log stay whole. */
const SETTINGS = { max_print_line: "1000000", error_line: "254", half_error_line: "60" };

/** Without an answer there is no shell escape. */
export function askInstallation({ command, path }: Document): Promise<Installation> {
  const args = [`-progname=${command}`, "-expand-var=$shell_escape $TEXMF"];
  return new Promise((resolve) =>
    execFile("kpsewhich", args, { cwd: dirname(path) }, (_, answer) =>
      resolve({
        allowsShellEscape: /^[pty1]/.test(answer),
        trees: answer.match(/(?<=!!)[^,{}\r\n]+/g) ?? [],
      }),
    ),
  );
}

function searchPaths(): [name: string, value: string][] {
  return Object.entries(process.env).flatMap(([name, value = ""]) =>
    SEARCH_PATH.test(name) ? [[name, value]] : [],
  );
}

function withoutBraces(element: string): string[] {
  const [, before, list, after] = /^(.*)\{([^{}]*)\}(.*)$/s.exec(element) ?? [];
  return list === undefined
    ? [element]
    : list.split(",").flatMap((item) => withoutBraces(before + item + after));
}

/** The folders that the environment has TeX search by a relative path. */
export function relativeSearchFolders(): string[] {
  const folders = searchPaths()
    .flatMap(([, value]) => withoutBraces(value))
    .flatMap((value) => value.split(/[:;]/))
    .map((element) => element.replace(/^!!/, "").replace(/^\$PWD\b/, "."));
  return [...new Set(folders.filter((folder) => !/^($|[$~])/.test(folder) && !isAbsolute(folder)))];
}

/** `isWhole` says that the copy has all of the document's folder. */
export function environmentIn(
  scratch: Scratch,
  { command, path }: Document,
  isWhole: boolean,
): NodeJS.ProcessEnv {
  const folder = dirname(path);
  const copy = scratch.copyOf(folder);
  const env: NodeJS.ProcessEnv = { ...process.env, PWD: copy };
  delete env.TEXMF_OUTPUT_DIRECTORY;
  // With `TEXINPUTS=$PWD//:` too, the document must read what it has written.
  const inCopy = (element: string): string => {
    const real = isAbsolute(element) ? realPath(element) : undefined;
    const inner = real === undefined ? ".." : relative(folder, real);
    return /(^|\/)\./.test(inner) ? element : (inner || ".") + (element.endsWith("//") ? "//" : "");
  };
  for (const [name, value] of isWhole ? searchPaths() : [])
    if (name.includes("INPUTS")) env[name] = value.split(delimiter).map(inCopy).join(delimiter);
  // TeX writes to these two of its own accord. A setting for one program outranks the general one.
  for (const [name, value] of Object.entries({
    ...SETTINGS,
    TEXMFOUTPUT: copy,
    MISSFONT_LOG: "missfont.log",
  }))
    for (const suffix of ["", `.${command}`, `_${command}`]) env[name + suffix] = value;
  return env;
}
