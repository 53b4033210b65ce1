import { ENGINES, toEngineText, type EngineName } from "../tex/engine";
import { caretNotation } from "../tex/print";
import { codeOf } from "../tex/token";

/** l3build's `maxprintline`: TeX itself breaks no line of a test's log. */
export const TLG_LINE_WIDTH = 9999;

/** A replacement, and what a line must hold for it to apply. */
type Rule = readonly [pattern: RegExp, replacement: string, condition?: RegExp];

/** An absolute path, with the file's own name as its group. */
const PATH = String.raw`[A-Za-z\d]?:?/[^ <>]*/([^/()]*\.[A-Za-z\d]*)`;
const REGISTERS =
  "attribute|box|bytecode|catcodetable|count|dimen|insert|language|luabytecode|luachunk|luafunction|marks|muskip|read|skip|toks|whatsit|write";

const PLACES: readonly Rule[] = [
  [/^l\.\d+ /, "l. ..."],
  [/lua:\d+:/g, "lua:...:"],
];

const FILES: readonly Rule[] = [
  [/\(\.\//g, "("],
  [new RegExp(`\\(${PATH}`, "g"), "(../$1"],
  [new RegExp(`<${PATH}>`, "g"), "<../$1>"],
  [new RegExp(`from ${PATH}$`), "from ../$1"],
  [new RegExp(`: ${PATH}\\)`, "g"), ": ../$1)"],
  [new RegExp(`database loaded from ${PATH}\\)`, "g"), "database loaded from ../$1)"],
  [new RegExp(`\\{${PATH}\\}`, "g"), "", /\.enc\}/],
];

const DATES: readonly Rule[] = [
  [/\d{4}[/-]\d\d[/-]\d\d/g, "....-..-.."],
  [/v\d+\.\d+\.\d+[\dA-Za-z.+-]*/g, "v..."],
  [/v\d+\.?\d?\d?[A-Za-z\d]?/g, "v..."],
];

const NUMBERS: readonly Rule[] = [
  [/cm, mm, dd, cc, bp, or sp/g, "cm, mm, dd, cc, nd, nc, bp, or sp"],
  [/\\csname\\endcsname /g, "\\csname\\endcsname"],
  [/on (input )?line \d*/g, "on $1line ..."],
  [/^(\([A-Za-z\d]+\)\s+)\d+\.$/, "$1...."],
  [/at lines \d*--\d*/g, "at lines ..."],
  [new RegExp(String.raw`^(\\[^\]]+=\\(?:${REGISTERS}))\d+$`), "$1..."],
  [/^> \\box\d+=(void)?$/, "> \\box...=$1"],
  [/= \d+($|\))/g, "= ...$1", /^Lua function/],
  [/luacall \d+\./g, "luacall ...."],
  [/<(lua data|function) reference \d+>/g, "<$1 reference ...>"],
];

const FONT_FILE_OPENED = /^\([./A-Za-z\d]+\.fd[^)]*$/;
const DROPPED = /^( *$|\\open(in|out)\d\d? = )/;
const END = /^(END-TEST-LOG$|Here is how much of .{0,3}TeX's memory you used:)/;

function applied(rules: readonly Rule[], line: string): string {
  return rules.reduce(
    (text, [pattern, replacement, condition]) =>
      condition?.test(text) === false ? text : text.replace(pattern, replacement),
    line,
  );
}

function withoutFilesAndDates(line: string): string {
  const text = applied(FILES, line);
  const hasDate = /[^<]\d{4}[/-]\d\d[/-]\d\d/.test(text);
  return (hasDate ? applied(DATES, text) : text).replace(/^ *(\[\d|\()/, "$1");
}

/** The lines from `\START` to `\END`, less what `\OMIT` hides. */
function* testLines(log: string): Generator<string> {
  let [hasStarted, isOmitting] = [false, false];
  for (const line of log.split("\n")) {
    if (END.test(line)) return;
    if (line === "START-TEST-LOG") hasStarted = true;
    else if (/^(OMIT|\)?TIMO)$/.test(line)) isOmitting = line === "OMIT";
    else if (hasStarted && !isOmitting) yield line;
  }
}

/** A log as l3build keeps it in a .tlg file. Its rules for ConTeXt, pTeX and specials have nothing to act on here. */
export function normalizeTlg(log: string, engine: EngineName = "pdftex"): string {
  let [kept, unfinished, isInFontFile] = ["", "", false];
  for (const piece of testLines(toEngineText(ENGINES[engine], log))) {
    if (isInFontFile) {
      isInFontFile = !piece.includes(")");
      continue;
    }
    const placed = applied(PLACES, piece);
    unfinished += placed;
    if (placed.length === TLG_LINE_WIDTH && !placed.endsWith("...")) continue;
    const line = withoutFilesAndDates(unfinished);
    unfinished = "";
    isInFontFile = FONT_FILE_OPENED.test(line);
    // eslint-disable-next-line no-control-regex
    const normal = applied(NUMBERS, line).replace(/[\0-\x1f\x7f-\xff]/g, (char) =>
      caretNotation(codeOf(char)),
    );
    if (!isInFontFile && !DROPPED.test(normal)) kept += `${normal}\n`;
  }
  return kept;
}
