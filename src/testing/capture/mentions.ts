// What the text of a source says of the files that it may open. These are guesses, and they err towards more.

const SOURCE = /\.(tex|ltx|dtx|sty|cls|clo|def|cfg|cnf|fd|fontspec|lua|inc|tikz|pgf|pdf_tex)$/i;
/** What stands around a name in TeX and Lua code, and between the parts of a path. */
const DELIMITERS = /[{}[\],;:"'=#%/\\\r\n]+/;
/** Names that only a space ends, as after the primitive `\input`. */
const BARE_NAME = /(?<=\\input\s|\/)[^\s{}\\/]+/g;
/** Not Lua's `"a".."b"`, nor an ellipsis. */
const WAY_UP = /(?<![\w.])\.\.(?:(?:\/+\.\.)+|(?=[/}]))|(?<=[(=,\s]["'])\.\.(?=["'])/g;

export function isSource(name: string): boolean {
  return SOURCE.test(name);
}

/** Any bytes will do, as they do for TeX. XeTeX also reads UTF-16, by its byte-order mark. */
export function sourceText(bytes: Buffer): string {
  const marks: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };
  return new TextDecoder(marks[bytes.toString("hex", 0, 2)] ?? "utf-8").decode(bytes);
}

/** TeX supplies extensions, and may ignore case. */
export function stemOf(name: string): string {
  const end = name.indexOf(".", 1);
  return (end < 0 ? name : name.slice(0, end)).normalize().toLowerCase();
}

export function namesIn(text: string): Set<string> {
  return new Set([...text.split(DELIMITERS).map((name) => name.trim()), ...(text.match(BARE_NAME) ?? [])]);
}

/** Those that follow a slash, and so are no chance words. */
export function pathPartsIn(text: string): string[] {
  return text
    .split("/")
    .slice(1)
    .map((rest) => rest.split(DELIMITERS, 1)[0].trim());
}

/** How many folders the highest path leads up. */
export function levelsUp(text: string): number {
  return (text.match(WAY_UP) ?? []).reduce((most, path) => Math.max(most, path.split(/\/+/).length), 0);
}
