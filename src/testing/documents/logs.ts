// Reducing two logs to what the emulator and LaTeX can agree on.
import { structuredPatch } from "diff";
import { latexNames } from "../../script/names";

export type View = "terminal" | "log" | "tlg";

const FILE_LINE = /^(l\.(\d+| \.\.\.)|<\*>)/;
const LEVEL_START = /^(<[a-z ]+> | ?\.\.\.( |$))/;

/** The second line of a level of context is indented by the length of the first, in the engine's characters. */
function isLevel(first = "", second = ""): boolean {
  return first !== "" && !/^[!>] /.test(first) && second.search(/[^ ]|$/) >= [...first].length;
}

/** Takes the levels of context off the end of the lines. An expandable error's text, which stands in one, stays. */
function dropLevels(lines: string[]): void {
  const messages: string[] = [];
  for (;;) {
    // LuaTeX does not pad a second line that is blank.
    if (lines.at(-1) === " " && LEVEL_START.test(lines.at(-2) ?? "")) lines.pop();
    // l3build drops the second line of a level if it is blank.
    const size = isLevel(lines.at(-2), lines.at(-1)) ? 2 : Number(LEVEL_START.test(lines.at(-1) ?? ""));
    if (size === 0) break;
    messages.push(...(/(?<=^ +)! .*Error: .*/.exec(lines.splice(-size)[1] ?? "") ?? []));
  }
  lines.push(...messages);
}

/**
 * Drops the levels of TeX's error context that show the inside of macros, and the blank lines. Of the file's line
 * only the number stays, unless `keepSource`.
 */
function withoutContext(lines: readonly string[], keepSource = false): string[] {
  const kept: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const [label] = FILE_LINE.exec(lines[index]) ?? [];
    if (label !== undefined) dropLevels(kept);
    const isShortened = label !== undefined && (!keepSource || label === "<*>");
    kept.push(isShortened ? label : lines[index]);
    if (isShortened && /^ {4}/.test(lines[index + 1] ?? "")) index++;
  }
  return kept.filter((line) => line.trim() !== "");
}

/** How the lines begin in which a real run speaks of itself, its files, registers, fonts and pages. */
const OWN_LINE = new RegExp(
  `^(${[
    /This is \w+TeX| ?restricted |entering extended| ?%&-line|\*\*\S+\.tex$|LaTeX2e <| ?L3 programming| \*{11}$/,
    /Document Class: |(File|Package): |No file .*\.aux|\\openout\d|\\[\w@:]+ ?= ?\\[a-z]+\d+$/,
    /LaTeX Font |\(Font\)|(Over|Under)full \\[hv]box|\[\]| \[\]$|Missing character: |LaTeX Info: Redefining /,
    /No pages of|Output written|Transcript written|\(see the transcript|\*\*\* \(job aborted|! {2}==> Fatal error/,
    / ?\d+ words of node| +\d+ .* nodes$| +avail lists|Lua module: |Lua-only attribute |warning {2}\(pdf backend\)|luaotfload \||Inserting `|Removing {2}`/,
  ]
    .map((part) => part.source)
    .join("|")})`,
);
const STATISTICS = /^ ?Here is how much of \w+'s memory you used:[^]*/m;
const FILE_OPENED = / ?\((?:\.|[A-Za-z]:)?\/[^\s()]*\.(?:tex|lvt|cls|clo|sty|def|cfg|aux|fd|ltx|dfu)\)*/g;
const LAST_FILES_CLOSED = /(?<=\.aux\)) \) ?$|(?<=^\(\\end occurred .*\)) $/gm;
const PAGE_SHIPPED = / ?\[\d+\s*(?:\{[^}]*\})?\s*\](?= \(\.\/| \[\d|$)/gm;
const FONT_FILES = /(?:\{\/[^{}]*\}|<\/[^<>]*\.(?:pfb|otf|ttf)\n?>)+$/gm;

/** The lines of a terminal output or a log that come from the document. */
export function comparableOutput(output: string, keepSource = false): string[] {
  const lines = output
    .replaceAll("\r\n", "\n")
    .replace(STATISTICS, "")
    .replace(LAST_FILES_CLOSED, "")
    .replace(FONT_FILES, "")
    .replace(PAGE_SHIPPED, "")
    .split("\n");
  return withoutContext(lines.filter((line) => !OWN_LINE.test(line)).map(withoutFiles), keepSource);
}

function withoutFiles(line: string): string {
  const rest = line.replace(FILE_OPENED, "");
  if (/^ ?\)[ )]*$/.test(rest)) return "";
  return rest === line ? line : rest.replace(/ ?\)+ ?$/, "");
}

/** LaTeX's own macros are not the emulator's to define, even where it has something under their name. */
function hasOwnMeaning(name: string): boolean {
  return !/^(~|\\[^A-Za-z])$/.test(name) && !(/^\\[A-Za-z]+$/.test(name) && latexNames().has(name.slice(1)));
}

/** The same for a log that l3build has normalised. */
export function comparableTlg(tlg: string): string[] {
  return (
    withoutContext(tlg.split(/\r?\n/))
      .filter((line) => !line.startsWith("Defining \\"))
      // Each project words this header in its own regression-test.cfg.
      .filter((line) => !line.startsWith("This is a generated file"))
      .map((line) => {
        const [, start, name] = /^(> {2}(\S+) +\((?:control sequence|active character)=)/.exec(line) ?? [];
        return start === undefined || hasOwnMeaning(name) ? line : `${start}...)`;
      })
  );
}

/** The lines that differ, with a few around them: `-` marks LaTeX's and `+` the emulator's. Empty if none do. */
export function differences(latex: readonly string[], emulator: readonly string[]): string {
  const [expected, actual] = [latex, emulator].map((lines) => lines.map((line) => `${line}\n`).join(""));
  const { hunks } = structuredPatch("", "", expected, actual, "", "", { context: 2 });
  return hunks.map(({ oldStart, lines }) => `@@ line ${oldStart} @@\n${lines.join("\n")}\n`).join("");
}
