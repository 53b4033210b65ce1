// Finds the `@macro` tags in the source.
import { readFileSync, readdirSync } from "node:fs";
import ts from "typescript";

export interface Ported {
  readonly name: string;
  readonly file: string;
}

function macrosIn(comment: string): string[] {
  const lines = comment.replace(/\*\/$/, "").split("\n");
  return lines.flatMap((line) => line.split("@macro ")[1]?.trim().split(" ") ?? []);
}

function nameOf(node: ts.Node): string {
  const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  const name = ts.getNameOfDeclaration(declaration as ts.Declaration)?.getText() ?? "bindings";
  return ts.isClassDeclaration(node.parent) ? `${node.parent.name?.text}.${name}` : name;
}

/** For each macro, the declarations under `folder` that carry its tag. */
export function findTags(folder: string): Map<string, Ported[]> {
  const tags = new Map<string, Ported[]>();
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".ts"),
  );
  for (const path of paths.sort()) {
    const file = `${folder}/${path.replaceAll("\\", "/")}`;
    const text = readFileSync(file, "utf8");
    const seen = new Set<number>();
    const visit = (node: ts.Node): void => {
      for (const { pos, end } of ts.getLeadingCommentRanges(text, node.pos) ?? []) {
        if (seen.has(pos)) continue;
        seen.add(pos);
        for (const macro of macrosIn(text.slice(pos, end))) {
          tags.set(macro, [...(tags.get(macro) ?? []), { name: nameOf(node), file }]);
        }
      }
      node.forEachChild(visit);
    };
    ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true).forEachChild(visit);
  }
  return tags;
}
