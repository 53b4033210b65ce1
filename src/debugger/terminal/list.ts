// `list`: a macro in the port and in the original.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileError } from "../../io/file-error";
import { packagePath } from "../../io/package-root";
import { ORIGINAL_RELEASE } from "../recording/source/entry";
import { listingOf, type Passage } from "../recording/source/listing";
import { Original } from "../recording/source/original";
import { columns, widthOf } from "./layout";

const GAP = "  | ";
const HOW_TO_GET =
  "To see the original's definition here, download l3regex.dtx from that link and pass --source FILE, " +
  "or install LaTeX.";

/** The expl3-code.tex that LaTeX would find. Without LaTeX, or with one that lacks l3regex, there is none. */
export function installedOriginal(): Original | undefined {
  try {
    const path = spawnSync("kpsewhich", ["expl3-code.tex"], {
      encoding: "utf8",
      timeout: 10_000,
    }).stdout.trim();
    return new Original(path, readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

function readPortFile(file: string): string {
  try {
    return readFileSync(packagePath(file), "utf8");
  } catch (error) {
    throw fileError("read", packagePath(file), error);
  }
}

function passageLines({ file, line, lines }: Passage, note = ""): string[] {
  const width = String(line + lines.length - 1).length;
  const numbered = lines.map((text, index) => `  ${String(line + index).padStart(width)}  ${text}`.trimEnd());
  return [`${file}:${line}${note}`, ...numbered];
}

function originalLines(macro: string, original: Original | undefined): string[] {
  if (original === undefined) return [HOW_TO_GET];
  const note = original.date === undefined ? "" : ` (l3kernel ${original.date})`;
  const definition = original.definitionOf(macro);
  return definition ? passageLines(definition, note) : [`${original.file}${note} does not define it.`];
}

/** The two stand side by side if they fit into `width`. */
export function listLines(macro: string, original: Original | undefined, width = 0): string[] {
  const listing = listingOf(macro, readPortFile);
  if (listing === undefined) return [`The original has no ${macro}.`];
  const { port, instead, line, url } = listing;
  const heading = [`${macro} is at line ${line} of l3regex.dtx ${ORIGINAL_RELEASE}:`, url];
  const left = instead
    ? [`It is no function in the port. ${instead}`]
    : port.flatMap((each) => passageLines(each));
  const right = originalLines(macro, original);
  const rows = Array.from({ length: Math.max(left.length, right.length) }, (_, index) => [
    left[index] ?? "",
    right[index] ?? "",
  ]);
  const beside = columns(rows, GAP);
  return [...heading, ...(beside.every((row) => widthOf(row) <= width) ? beside : [...left, ...right])];
}
