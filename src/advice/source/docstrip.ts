// The code in a .dtx file, as DocStrip extracts it, but line for line.

export interface Code {
  readonly text: string;
  /** The column in the file, from 1, of a column of the code. */
  column(line: number, column: number): number;
}

/** `@@@@` is `@@` itself. */
const MODULE_MARK = /@@@@|_{0,2}@@/g;

export function docstrip(file: string): Code {
  let module = "";
  let inDriver = false;
  let verbatimEnd: string | undefined;
  /** For the lines that change in length, the columns in the file of their characters. */
  const columns = new Map<number, number[]>();
  const lines = file.split("\n").map((line, index) => {
    if (verbatimEnd !== undefined) {
      if (line === verbatimEnd) verbatimEnd = undefined;
      return "";
    }
    const [guard = "", expression = ""] = /^%<([^>]*)>/.exec(line) ?? [];
    if (line.startsWith("%<<")) verbatimEnd = `%${line.slice(3)}`;
    if (expression.startsWith("@@=")) module = expression.slice(3);
    if (/^[*/]driver$/.test(expression)) inDriver = expression[0] === "*";
    if (inDriver || /^([*/]|@@=|driver$)/.test(expression) || (line[0] === "%" && guard === "")) return "%";
    const code = " ".repeat(guard.length) + line.slice(guard.length);
    if (module === "" || !code.includes("@@")) return code;
    const origins = [...code].map((_, at) => at + 1);
    let shift = 0;
    columns.set(index + 1, origins);
    return code.replace(MODULE_MARK, (mark, offset: number) => {
      const name = mark === "@@@@" ? "@@" : `__${module}`;
      const at = [...code.slice(0, offset)].length;
      origins.splice(at + shift, mark.length, ...[...name].map(() => at + 1));
      shift += [...name].length - mark.length;
      return name;
    });
  });
  return { text: lines.join("\n"), column: (line, column) => columns.get(line)?.[column - 1] ?? column };
}
