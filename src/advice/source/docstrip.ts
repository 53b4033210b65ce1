// The code in a file: with line feeds, and for a .dtx file as DocStrip extracts it, but line for line.

export interface Code {
  readonly text: string;
  /** The offset in a line of the file, of an offset in the same line of the code. Lines count from 0. */
  column(index: number, line: string, offset: number): number;
}

/** `@@@@` is `@@` itself. */
const MODULE_MARK = /@@@@|_{0,2}@@/g;

/** Millions of lines would fill the heap, so a text is split some at a time. */
function inChunks(text: string, change: (chunk: string) => string): string {
  return Array.from(text.matchAll(/[^]{1,65536}[^\n]*\n?/g), ([chunk]) => change(chunk)).join("");
}

export function withLineFeeds(file: string): string {
  return file.includes("\r") ? inChunks(file, (chunk) => chunk.split(/\r\n?/).join("\n")) : file;
}

function spelledOut(mark: string, module: string): string {
  return module === "" ? mark : mark === "@@@@" ? "@@" : `__${module}`;
}

export function docstrip(file: string): Code {
  /** Each with the line from which it holds. */
  const modules = [{ from: 0, name: "" }];
  let index = -1;
  let inDriver = false;
  let verbatimEnd: string | undefined;
  const strip = (line: string): string => {
    index++;
    if (verbatimEnd !== undefined) {
      if (line === verbatimEnd) verbatimEnd = undefined;
      return "";
    }
    const [guard = "", expression = ""] = /^%<([^>]*)>/.exec(line) ?? [];
    if (line.startsWith("%<<")) verbatimEnd = `%${line.slice(3)}`;
    if (expression.startsWith("@@=")) modules.push({ from: index, name: expression.slice(3) });
    if (/^[*/]driver$/.test(expression)) inDriver = expression[0] === "*";
    if (inDriver || /^([*/]|@@=|driver$)/.test(expression) || (line[0] === "%" && guard === "")) return "%";
    const { name } = modules[modules.length - 1];
    return (
      " ".repeat(guard.length) +
      line.slice(guard.length).replace(MODULE_MARK, (mark) => spelledOut(mark, name))
    );
  };
  const column: Code["column"] = (index, line, offset) => {
    const { name } = modules.findLast(({ from }) => from <= index) ?? modules[0];
    let shift = 0;
    for (const { 0: mark, index: at } of line.matchAll(MODULE_MARK)) {
      if (offset < at + shift) break;
      const { length } = spelledOut(mark, name);
      if (offset < at + shift + length) return at;
      shift += length - mark.length;
    }
    return offset - shift;
  };
  const text = inChunks(file, (chunk) =>
    chunk
      .split("\n")
      .map((line, at, lines) => (at === lines.length - 1 && line === "" ? "" : strip(line)))
      .join("\n"),
  );
  return { text, column };
}
