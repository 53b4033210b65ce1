// The compiler's main loop: hands each character to the function for it.
import { msgError } from "../../expl3/msg";
import type { Tokens } from "../../tex/token";
import { charIfAlphanumeric, charIfSpecial, escapeUse, withStandardEscapeChar, type Tagger } from "../escape";
import type { RegexMachine } from "../machine";
import { messages } from "../messages";
import type { Regex } from "../regex";
import { compileAnchorLetter, compileAnchorSymbol, compileK } from "./assertion";
import { compileC } from "./catcode";
import { compileLeftBracket, compileRightBracket } from "./class";
import { Compiler, Mode, type Character, type Tag } from "./compiler";
import { compileEndCs, compileLeftBrace, compileRightBrace } from "./cs";
import { compileBar, compileLeftParenthesis, compileRightParenthesis } from "./group";
import { compileDot, compileProperty, compileRaw } from "./item";
import { compileBegin, compileEnd } from "./level";
import { compileU } from "./variable";

type Handler = (c: Compiler, char: string) => void;

const TAGGER: Tagger<Tag> = {
  unescaped: (char) => (charIfSpecial(char) ? "special" : "raw"),
  escaped: (char) => (charIfAlphanumeric(char) ? "escaped" : "raw"),
  raw: "raw",
};

function handlers(...entries: [chars: string, handler: Handler][]): ReadonlyMap<string, Handler> {
  return new Map(entries.flatMap(([chars, handler]) => [...chars].map((char) => [char, handler] as const)));
}

/** @macro \__regex_compile_special:N */
const SPECIAL = handlers(
  [".", compileDot],
  ["^$", compileAnchorSymbol],
  ["[", compileLeftBracket],
  ["]", compileRightBracket],
  ["(", compileLeftParenthesis],
  ["|", compileBar],
  [")", compileRightParenthesis],
  ["{", compileLeftBrace],
  ["}", compileRightBrace],
);

/** @macro \__regex_compile_escaped:N */
const ESCAPED = handlers(
  ["dDhHsSvVwWN", compileProperty],
  ["AGZzbB", compileAnchorLetter],
  ["c", compileC],
  ["u", compileU],
  ["K", compileK],
);

function compileCharacter(c: Compiler, character: Character): void {
  const { tag, char, start } = character;
  // An element that follows a catcode test starts with that test.
  if (c.mode.value !== Mode.catcode) c.start = start;
  const handler = tag === "special" ? SPECIAL.get(char) : tag === "escaped" ? ESCAPED.get(char) : undefined;
  (handler ?? compileRaw)(c, char);
  c.tex.observer?.characterCompiled?.(c, character, handler === undefined);
}

/**
 * Compiles a regex, reporting its faults and recovering from them.
 * @macro \__regex_compile:n
 */
export function compile(tex: RegexMachine, text: Tokens): Regex {
  return withStandardEscapeChar(tex, () => {
    tex.observer?.compiling?.("regex", text);
    const c = new Compiler(tex, escapeUse(tex, TAGGER, text));
    tex.piece = () => c.spanFrom(c.start);
    compileBegin(c);
    for (let next = c.stream.next(); next.tag !== "end"; next = c.stream.next()) compileCharacter(c, next);
    if (c.mode.value === Mode.catcode) msgError(tex, messages.cTrailing());
    if (c.mode.value < Mode.outer) {
      msgError(tex, messages.cMissingRbrace());
      compileEndCs(c);
    }
    const regex = compileEnd(c);
    tex.piece = undefined;
    tex.observer?.compiled?.(regex);
    return regex;
  });
}
