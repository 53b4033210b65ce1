// `list` and `frame`: a macro in the port and in the original, with the place where its frame is.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileError } from "../../io/file-error";
import { packagePath } from "../../io/package-root";
import { ORIGINAL_RELEASE } from "../recording/source/entry";
import { Original } from "../recording/source/original";
import { Port } from "../recording/source/port";
import { PORT_MAP, urlOf } from "../recording/source/port-map";
import { siteText, type HeldCode, type MarkedPassage, type Site } from "../recording/source/site";
import { columns, indented, widthOf, wrapped } from "./layout";

const GAP = "  | ";
const PROSE_WIDTH = 100;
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

/** `>` stands before the place, or `?` before each candidate for it. */
function passageLines(
  { file, line, lines, marks, isUncertain }: MarkedPassage,
  note = "",
  onlyMarked = false,
): string[] {
  const width = String(line + lines.length - 1).length;
  const isMarked = (index: number): boolean => marks.some((mark) => mark.index === index);
  const numbered = lines.flatMap((text, index) => {
    const sign = isMarked(index) ? (isUncertain ? "?" : ">") : " ";
    const row = `${sign} ${String(line + index).padStart(width)}  ${onlyMarked ? text.trim() : text}`;
    return onlyMarked && !isMarked(index) ? [] : row.trimEnd();
  });
  return numbered.length === 0
    ? []
    : [`${file}:${onlyMarked ? line + marks[0].index : line}${note}`, ...numbered];
}

function releaseNote({ date }: Original): string {
  return date === undefined ? "" : ` (l3kernel ${date})`;
}

function heldLines(code: HeldCode | undefined, width: number): string[] {
  if (code === undefined) return [];
  const part = (sign: string, text: string): string[] =>
    wrapped(text, width - 4).map((row) => `${sign}   ${row}`);
  return [
    `The code in ${code.holder}:`,
    ...part(" ", code.before),
    ...part(">", code.running),
    ...part(" ", code.after),
  ];
}

function commentaryLines(original: Original | undefined, [first]: MarkedPassage[], width: number): string[] {
  const paragraphs = first === undefined ? [] : (original?.commentaryOn(first) ?? []);
  return paragraphs.flatMap((paragraph) => indented(wrapped(paragraph, width - 2)).concat(""));
}

/** The marked lines alone. */
export function placeLines(site: Site, original: Original | undefined, width = PROSE_WIDTH): string[] {
  const inPort = new Port(readPortFile).passagesAt(site).flatMap((each) => passageLines(each, "", true));
  const inOriginal = original
    ?.passagesAt(site)
    .flatMap((each) => passageLines(each, releaseNote(original), true));
  return [...siteText(site), ...inPort, ...(inOriginal ?? []), ...heldLines(site.code, width)];
}

/** The two stand side by side if they fit into `width`. */
export function listLines(site: Site, original: Original | undefined, width = 0): string[] {
  const entry = PORT_MAP.get(site.macro);
  if (entry === undefined) return [`The original has no ${site.macro}.`];
  const proseWidth = Math.min(width || Infinity, PROSE_WIDTH);
  const passages = original?.passagesAt(site) ?? [];
  const left =
    "instead" in entry
      ? [`It is no function in the port. ${entry.instead}`]
      : new Port(readPortFile).passagesAt(site).flatMap((each) => passageLines(each));
  const note = original === undefined ? "" : releaseNote(original);
  const excuse = original === undefined ? HOW_TO_GET : `${original.file}${note} does not define it.`;
  const right = passages.length > 0 ? passages.flatMap((each) => passageLines(each, note)) : [excuse];
  const rows = Array.from({ length: Math.max(left.length, right.length) }, (_, index) => [
    left[index] ?? "",
    right[index] ?? "",
  ]);
  const beside = columns(rows, GAP);
  const commentary = commentaryLines(original, passages, proseWidth);
  return [
    `${site.macro} is at line ${entry.line} of l3regex.dtx ${ORIGINAL_RELEASE}:`,
    urlOf(entry),
    ...siteText(site),
    ...(beside.every((row) => widthOf(row) <= width)
      ? [...commentary, ...beside]
      : [...left, ...commentary, ...right]),
    ...heldLines(site.code, proseWidth),
  ];
}
