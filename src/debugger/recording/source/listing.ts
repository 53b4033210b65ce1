// A macro in both sources.
import { ORIGINAL_URL, type MacroEntry } from "./entry";
import entries from "./port-map.json";

/** By the macro's name, with its backslash. */
export const PORT_MAP: ReadonlyMap<string, MacroEntry> = new Map(Object.entries(entries));

/** From the package's root. */
export const PORT_FILE_NAMES = [
  ...new Set([...PORT_MAP.values()].flatMap((entry) => ("file" in entry ? entry.file : []))),
];

export interface Passage {
  readonly file: string;
  /** The number of its first line, from 1. */
  readonly line: number;
  readonly lines: readonly string[];
}

export interface Listing {
  readonly macro: string;
  /** Its declaration and, for a member of a family, the functions that make it. */
  readonly port: readonly Passage[];
  /** For TeX's plumbing, what stands for it in the port. */
  readonly instead?: string;
  /** In l3regex.dtx of {@link ORIGINAL_RELEASE}. */
  readonly line: number;
  readonly url: string;
}

/** A statement at the top level, with its comment. Prettier indents all but its first and last lines. */
function statementAt(file: string, text: string, mark: string): Passage {
  const lines = text.split("\n");
  let first = text.slice(0, Math.max(text.indexOf(mark), 0)).split("\n").length - 1;
  let end = first + 1;
  while (end < lines.length && /^(\s|[)\]}>]|$)/.test(lines[end])) end++;
  while (lines[end - 1] === "") end--;
  while (first > 0 && /^(\/[/*]| \*)/.test(lines[first - 1])) first--;
  return { file, line: first + 1, lines: lines.slice(first, end) };
}

/** `macro` is a full name. `read` gives the text of one of {@link PORT_FILE_NAMES}. */
export function listingOf(macro: string, read: (file: string) => string): Listing | undefined {
  const entry = PORT_MAP.get(macro);
  if (entry === undefined) return undefined;
  const place = { macro, line: entry.line, url: `${ORIGINAL_URL}#L${entry.line}` };
  if ("instead" in entry) return { ...place, port: [], instead: entry.instead };
  const text = read(entry.file).replaceAll("\r\n", "\n");
  return { ...place, port: entry.marks.map((mark) => statementAt(entry.file, text, mark)) };
}
