import { readdirSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { UsageError } from "../../tex/errors";
import { isJsonObject, readJsonLines, type JsonObject } from "../../io/json-lines";
import { packagePath } from "../../io/package-root";
import { inputName } from "../../io/read";
import { featuresOf, type Feature } from "./features";

export interface Case {
  /** Its `id`, or its place if it has none. */
  readonly id: string;
  /** The id, and `@RELEASE` if the request names a release: the files of releases share their ids. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** Without `expect`. */
  readonly request: JsonObject;
  /** The request as it was before `--send tokens`. */
  readonly given?: JsonObject;
  readonly expect: JsonObject;
  /** Found when first asked for, as it takes a run of the port. */
  features(): readonly Feature[];
}

export function caseOf(request: JsonObject, expect: JsonObject, file: string = "", line: number = 0): Case {
  const hasId = typeof request.id === "string" || typeof request.id === "number";
  const id = hasId ? String(request.id) : `${file}:${line}`;
  const name = typeof request.release === "string" ? `${id}@${request.release}` : id;
  let features: Feature[] | undefined;
  return {
    id,
    name,
    file,
    line,
    request,
    expect,
    features: () => (features ??= featuresOf(request, expect)),
  };
}

/** The path itself, or for a folder all the `.jsonl` files below it. */
function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(".jsonl"))
    .sort()
    .map((name) => join(path, name));
}

/** The rules come first, so that they are asked even of a program that gives up later. */
function shippedFiles(): Set<string> {
  return new Set(["conformance/rules", "conformance"].flatMap((folder) => filesAt(packagePath(folder))));
}

async function readCases(path: string, file: string, encoding?: string): Promise<Case[]> {
  return (await readJsonLines(path, encoding)).map(({ lineNumber: line, value: { expect, ...request } }) => {
    if (!isJsonObject(expect)) {
      throw new UsageError(`${file}:${line}: the case has no "expect" object; "l3regex record" adds LaTeX's`);
    }
    return caseOf(request, expect, file, line);
  });
}

/** The cases of these files and folders or, if there are none, of the suite that ships in the package. */
export async function readSuite(paths: readonly string[], encoding?: string): Promise<Case[]> {
  const isShipped = paths.length === 0;
  const cases: Case[][] = [];
  for (const path of isShipped ? shippedFiles() : paths.flatMap(filesAt)) {
    const file = isShipped ? relative(packagePath("."), path) : inputName(path);
    cases.push(await readCases(path, file, isShipped ? undefined : encoding));
  }
  return cases.flat();
}
