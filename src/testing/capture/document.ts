// Which file to run, and with which program: what the user says, or else the magic comments of TeX editors.
import { closeSync, openSync, readSync, realpathSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative } from "node:path";
import { harmless, quote } from "../../advice/words";
import { fileError } from "../../io/file-error";
import { LATEX_COMMANDS } from "../../protocol/latex-functions";
import { ENGINES, type Engine, type EngineName } from "../../tex/engine";
import { UsageError } from "../../tex/errors";
import { engineNamed } from "./engine-name";
import { sourceText } from "./mentions";
import { realPath, statsOf } from "./scratch";

export interface Document {
  /** In the real path of its folder. The file itself may be a link: TeX goes by the name that it is given. */
  readonly path: string;
  /** The files that led to it, and itself. */
  readonly files: readonly string[];
  readonly engine: Engine;
  readonly command: string;
}

const HEAD_BYTES = 2 ** 16;
/** Editors look at this many lines, or at all comments before the first code. */
const HEAD_LINES = 20;
const MAGIC_COMMENT = /^\s*%+\s*!\s*TeX\s+(?:TS-)?(program|root)\s*[=:]\s*(\S.*?)\s*$/i;

function headOf(path: string): string[] {
  // Opening a FIFO would wait for ever.
  if (statsOf(path)?.isFile() === false)
    throw new UsageError(`cannot read ${path}: it is not a regular file`);
  if (/["$\p{Cc}]/u.test(basename(path)))
    throw new UsageError(`TeX cannot open ${path}: its name has a ", a $ or a control character`);
  const bytes = Buffer.alloc(HEAD_BYTES);
  try {
    const file = openSync(path, "r");
    const lines = sourceText(bytes.subarray(0, readSync(file, bytes))).split(/\r\n?|\n/);
    closeSync(file);
    const firstCode = lines.findIndex((line) => !/^\s*(%|$)/.test(line));
    return firstCode < 0 ? lines : lines.slice(0, Math.max(firstCode, HEAD_LINES));
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function magicValue(head: readonly string[], key: string): string | undefined {
  const found = head.map((line) => MAGIC_COMMENT.exec(line)).find((each) => each?.[1].toLowerCase() === key);
  return found?.[2].replace(/^"(.*)"$/, "$1");
}

/** As TeX does, it takes `paper` for `paper.tex`. */
function withExtension(path: string): string {
  return extname(path) !== ".tex" && statsOf(`${path}.tex`)?.isFile() ? `${path}.tex` : path;
}

function inRealFolder(path: string): string {
  return join(realpathSync.native(dirname(path)), basename(path));
}

function rootOf(path: string, head: readonly string[], notify: (text: string) => void): string | undefined {
  const root = magicValue(head, "root")?.replaceAll("\\", "/");
  if (root === undefined) return undefined;
  // An editor may have opened a link, or what it leads to.
  const found = [path, realPath(path) ?? path]
    .map((from) => withExtension(isAbsolute(root) ? root : `${dirname(from)}/${root}`))
    .find((candidate) => statsOf(candidate)?.isFile());
  if (found !== undefined) return inRealFolder(found);
  const complaint = `${shown(path)} has ${quote(`% !TeX root = ${harmless(root)}`)}, but there is no such file`;
  // In a whole document, the comment may be left over from another project.
  if (head.some((line) => /^\s*\\documentclass/.test(line))) return void notify(complaint);
  throw new UsageError(complaint);
}

export function shown(path: string): string {
  const fromHere = relative("", path);
  return harmless(fromHere === "" || fromHere.length > path.length ? path : fromHere);
}

export function findDocument(
  given: string,
  chosen: EngineName | undefined,
  notify: (text: string) => void,
): Document {
  const heads = [headOf(withExtension(given))];
  const files = [inRealFolder(withExtension(given))];
  for (;;) {
    const root = rootOf(files[0], heads[0], notify);
    if (root === undefined || realPath(root) === realPath(files[0])) break;
    if (files.includes(root))
      throw new UsageError(`the ${quote("% !TeX root")} comments of ${shown(root)} lead in a circle`);
    files.unshift(root);
    heads.unshift(headOf(root));
  }
  const [path] = files;
  if (files.length > 1) notify(`running ${shown(path)}, as ${quote("% !TeX root")} says`);
  const program = chosen ?? heads.map((head) => magicValue(head, "program")).find(Boolean) ?? "pdftex";
  const name = engineNamed(program);
  if (name === undefined)
    notify(
      `${quote(harmless(program))} is no engine that capture knows: running pdflatex; --engine chooses another`,
    );
  const engine = ENGINES[name ?? "pdftex"];
  // That is pdfTeX too, but it takes other graphics.
  const command = /^(txs:\/+)?latex$/i.test(program) ? "latex" : LATEX_COMMANDS[engine.name];
  const format = /^%&\s*([^\s-]\S*)/.exec(heads[0][0])?.[1];
  if (format !== undefined && format !== command)
    notify(`the format ${quote(harmless(format))} of the first line is not loaded`);
  return { path, files, engine, command };
}
