// Reducing two logs to what the emulator and LaTeX can agree on.
import { structuredPatch } from "diff";

const FILE_LINE = /^l\.(\d+| \.\.\.)/;

/**
 * Drops the levels of TeX's error context that show the inside of macros, and the blank lines. An expandable
 * error's text, which stands in such a level, stays. Of the file's line only the number stays, unless `keepSource`.
 */
export function withoutContext(lines: readonly string[], keepSource = false): string[] {
  const kept: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const [line, next = ""] = [lines[index], lines[index + 1]];
    // The second line of a level is indented by the length of the first. l3build drops it if it is blank.
    const hasSecondLine = line !== "" && next.length >= line.length && next.slice(0, [...line].length).trim() === "";
    const fileLine = FILE_LINE.exec(line);
    const isLevel = hasSecondLine || /^(<[a-z *]+> | \.\.\. )/.test(line);
    if (fileLine && keepSource) kept.push(line);
    else if (fileLine) {
      kept.push(fileLine[0]);
      if (/^ {4}/.test(next)) index++;
    } else if (isLevel) {
      const message = /^ +(! .*Error: .*)/.exec(next);
      if (message) kept.push(message[1]);
      if (hasSecondLine || message) index++;
    } else if (line.trim() !== "") kept.push(line);
  }
  return kept;
}

/** What a real run prints about itself, its files, fonts and pages. */
const OWN_LINES =
  /^(This is \w+TeX| ?restricted |entering extended|LaTeX2e <| ?L3 programming|Document Class: |No file .*\.aux|No pages of|Output written|Transcript written|\(see the transcript|(Over|Under)full \\[hv]box|\[\]|LaTeX Font | ?\d+ words of node| +\d+ .* nodes$| +avail lists)/;
const FILE_OPENED = / ?\((?:\.|[A-Za-z]:)?\/[^\s()]*\.(?:tex|lvt|cls|clo|sty|def|cfg|aux|fd|ltx|dfu)\)*/g;
const PAGE_SHIPPED = / ?\[\d+(?:\{[^}]*\})?\](?= |$)/g;

/** The lines of a terminal output that come from the document. The output must be made with wide lines. */
export function comparableTerminal(output: string): string[] {
  const lines = output.split(/\r?\n/).filter((line) => !OWN_LINES.test(line));
  return withoutContext(lines.map(withoutFiles)).filter((line) => !/^(\*\*\* \(job aborted|! {2}==> Fatal error)/.test(line));
}

function withoutFiles(line: string): string {
  const rest = line.replace(FILE_OPENED, "");
  if (/^ ?\)+$/.test(rest)) return "";
  return rest === line ? line : rest.replace(PAGE_SHIPPED, "").replace(/ ?\)+$/, "");
}

/** The same for a log that l3build has normalised. `isDefinedHere` tells the control sequences whose meaning counts. */
export function comparableTlg(tlg: string, hasOwnMeaning: (name: string) => boolean): string[] {
  return withoutContext(tlg.split(/\r?\n/))
    .filter((line) => !line.startsWith("Defining \\"))
    .map((line) => {
      const [, start, name] = /^(> {2}(\S+) +\((?:control sequence|active character)=)/.exec(line) ?? [];
      return start === undefined || hasOwnMeaning(name) ? line : `${start}...)`;
    });
}

/** The lines that differ, with a few around them: `-` marks LaTeX's and `+` the emulator's. Empty if none do. */
export function differences(latex: readonly string[], emulator: readonly string[]): string {
  const [expected, actual] = [latex, emulator].map((lines) => lines.map((line) => `${line}\n`).join(""));
  const { hunks } = structuredPatch("", "", expected, actual, "", "", { context: 2 });
  return hunks.map(({ oldStart, lines }) => `@@ line ${oldStart} @@\n${lines.join("\n")}\n`).join("");
}
