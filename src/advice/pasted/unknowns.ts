// What pasted code does not say has a mark for its value: a character that no text has. It survives being made a
// string, so a search shows which of them it depends on.
import { fromEngineText } from "../../tex/engine";
import type { Machine } from "../../tex/machine";
import { detokenize } from "../../tex/print";
import { Catcode, charCodeOf, charToken, isControlSequence, type Token, type Tokens } from "../../tex/token";

const FIRST_MARK = 0x10e000;

export function isMark(code: number): boolean {
  return code >= FIRST_MARK;
}

/** A parameter's name is `#1` or the like. */
export function isParameter(name: string): boolean {
  return name.startsWith("#");
}

export function nameText(name: string): string {
  return isParameter(name) ? name : `\\${name}`;
}

export function notGiven(name: string): string {
  return `${nameText(name)} is not given: it is taken as one character, which equals no other`;
}

export class Unknowns {
  private readonly names: string[] = [];

  markOf(name: string): Token {
    if (!this.names.includes(name)) this.names.push(name);
    return charToken(FIRST_MARK + this.names.indexOf(name), Catcode.other);
  }

  nameOf(token: Token): string | undefined {
    return isControlSequence(token) ? undefined : this.names[charCodeOf(token) - FIRST_MARK];
  }

  namesIn(tokens: Tokens): string[] {
    return [...new Set(tokens.flatMap((token) => this.nameOf(token) ?? []))];
  }

  /** Of any text that the machine has made. */
  readable({ engine }: Machine, text: string): string {
    const pieces = text.split(/([\u{10e000}-\u{10ffff}])/u);
    const nameAt = (char: string): string => this.names[(char.codePointAt(0) ?? 0) - FIRST_MARK] ?? char;
    return pieces
      .map((each, index) => (index % 2 ? nameText(nameAt(each)) : fromEngineText(engine, each)))
      .join("");
  }

  text(tex: Machine, tokens: Tokens): string {
    return this.readable(tex, detokenize(tex, tokens));
  }
}
