// Finds where each macro of the port is declared, by watching the port load. That covers the generated families.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import type { Ported } from "../../src/debugger/recording/source/entry";
import { MACROS } from "../../src/l3regex/macro";

export interface Declaration extends Ported {
  /** The constant that holds it, if there is one: the port finds some macros by their names, as the original does. */
  readonly constant: string | undefined;
}

const parsed = new Map<string, ts.SourceFile>();

function parse(file: string): ts.SourceFile {
  const source =
    parsed.get(file) ?? ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  parsed.set(file, source);
  return source;
}

/** The nodes that touch a line, from its statement at the top level inwards. */
function nodesAt(source: ts.SourceFile, line: number): ts.Node[] {
  const [start, end] = [line - 1, line].map((index) => source.getLineStarts()[index]);
  const visit = (node: ts.Node): ts.Node[] =>
    node.getStart() < end && node.end > start ? [node, ...node.getChildren().flatMap(visit)] : [];
  return source.statements.flatMap(visit);
}

/** The shortest run of whole words from the statement's start that comes nowhere earlier in the file. */
function markOf(statement: ts.Node): string {
  const [text, start] = [statement.getSourceFile().text, statement.getStart()];
  const marks = Array.from(statement.getText().matchAll(/\w\b|$/g), ({ index }) =>
    text.slice(start, start + index + 2),
  );
  return (
    marks.find((mark) => mark.split(/\W+/).length > 3 && text.indexOf(mark) === start) ?? statement.getText()
  );
}

/** From the call of `macro` and, for a member of a family, the statement that asked for it. */
function callerOfMacro(): Declaration {
  const frames = [...(new Error().stack ?? "").matchAll(/([^( ]*\/src\/l3regex\/[^:]*):(\d+):\d+/g)];
  const [path] = frames.map(([, each]) => each).filter((each) => !each.endsWith("/macro.ts"));
  const file = relative(".", path.startsWith("file:") ? fileURLToPath(path) : path).replaceAll("\\", "/");
  const places = frames
    .filter(([, each]) => each === path)
    .map(([, , line]) => nodesAt(parse(file), Number(line)));
  const statements = [...new Set(places.map(([statement]) => statement))].reverse();
  const lastLine = Number(frames.findLast(([, each]) => each === path)?.[2]);
  const constant = /^export const (\w+)/.exec(parse(file).text.split("\n")[lastLine - 1])?.[1];
  return { file, constant, marks: statements.map(markOf) };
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
