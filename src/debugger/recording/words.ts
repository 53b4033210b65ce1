// The words that the debugger needs besides those of the advice.
import { readable } from "../../advice/words";
import type { Engine } from "../../tex/engine";

export function threadName(id: number): string {
  return `T${id}`;
}

/** As `readable`, for a text of several lines. */
export function readableLines(engine: Engine, text: string): string {
  return text.replace(/[^\n]+/g, (line) => readable(engine, line));
}

/** A token of the protocol, such as `C:emph`, as people write it. */
export function tokenText(engine: Engine, token: string): string {
  return (token[0] === "C" ? "\\" : "") + readable(engine, token.slice(2)).replaceAll(" ", "␣");
}

export function tokensText(engine: Engine, tokens: readonly string[]): string {
  const pieces = tokens.map((token, index) => {
    if (token[0] !== "C") return token.slice(2);
    return `\\${token.slice(2)}${/[a-z]$/i.test(token) && tokens[index + 1]?.[0] === "L" ? " " : ""}`;
  });
  return readable(engine, pieces.join(""));
}

const MODE_WORDS: Readonly<Record<number, string>> = {
  0: "outside any class",
  2: "after a catcode test",
  3: "in a class",
  6: "after a catcode test in a class",
  23: "in a class after a catcode test",
  63: "in an inner class after a catcode test",
  [-2]: "in \\c{…}",
  [-6]: "in \\c{…} in a class",
  [-23]: "in a class in \\c{…}",
  [-63]: "in a class in \\c{…} in a class",
};

/** A value of `\l__regex_mode_int`, as in "3, in a class". */
export function modeText(mode: number): string {
  return mode in MODE_WORDS ? `${mode}, ${MODE_WORDS[mode]}` : String(mode);
}
