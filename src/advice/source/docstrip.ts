// The code in a .dtx file, as DocStrip extracts it, but line for line.

export interface Code {
  readonly text: string;
  /** The column in the file of a column of the code, both in UTF-16 units from 1. */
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
    const origins = Array.from({ length: code.length + 1 }, (_, at) => at + 1);
    let shift = 0;
    columns.set(index + 1, origins);
    return code.replace(MODULE_MARK, (mark, at: number) => {
      const name = mark === "@@@@" ? "@@" : `__${module}`;
      origins.splice(at + shift, mark.length, ...Array<number>(name.length).fill(at + 1));
      shift += name.length - mark.length;
      return name;
    });
  });
  return { text: lines.join("\n"), column: (line, column) => columns.get(line)?.[column - 1] ?? column };
}
