import { ENGINES, toEngineText, type EngineName } from "../tex/engine";
import { caretNotation } from "../tex/print";
import { codeOf } from "../tex/token";

/** l3build's `maxprintline`: TeX itself breaks no line of a test's log. */
export const TLG_LINE_WIDTH = 9999;

const REGISTER_ALLOCATION = /^(\\[^\]]+=\\(?:box|count|dimen|muskip|read|skip|toks|write))\d+$/;

function normalizeLine(line: string): string {
  const hasDate = /[^<]\d{4}[/-]\d\d[/-]\d\d/.test(line);
  const undated = hasDate
    ? line.replace(/\d{4}[/-]\d\d[/-]\d\d/g, "....-..-..").replace(/v\d+\.?\d?\d?[A-Za-z0-9]?/g, "v...")
    : line;
  return (
    undated
      .replace(/^l\.\d+ /, "l. ...")
      .replaceAll("(./", "(")
      .replace(/^ *(\[\d|\()/, "$1")
      .replaceAll("\\csname\\endcsname ", "\\csname\\endcsname")
      .replace(/on (input )?line \d*/g, "on $1line ...")
      // eslint-disable-next-line no-control-regex
      .replace(/[\0-\x1f\x7f-\xff]/g, (char) => caretNotation(codeOf(char)))
      .replace(REGISTER_ALLOCATION, "$1...")
  );
}

/** A log as l3build keeps it in a .tlg file: from `\START` to `\END`, less what `\OMIT` hides and what varies. */
export function normalizeTlg(log: string, engine: EngineName = "pdftex"): string {
  let [hasStarted, isOmitting] = [false, false];
  let kept = "";
  for (const line of toEngineText(ENGINES[engine], log).split("\n")) {
    if (line === "END-TEST-LOG") break;
    if (line === "START-TEST-LOG") hasStarted = true;
    else if (line === "OMIT" || line === "TIMO") isOmitting = line === "OMIT";
    else if (hasStarted && !isOmitting && !/^ *$/.test(line)) kept += `${normalizeLine(line)}\n`;
  }
  return kept;
}
