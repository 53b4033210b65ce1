import { checkHardLimit } from "../tex/limits";
import type { Machine } from "../tex/machine";
import { Catcode, LEFT_BRACE, RIGHT_BRACE, charToken, codeOf, stringTokens, type Token } from "../tex/token";

/** A group of a regex takes two levels of braces, and the class inside the last group a few more. */
export function checkNesting(braces: number): void {
  checkHardLimit("nested groups", braces / 2 - 3);
}

/** Writes typed data out as the tokens that LaTeX holds in its place. */
export class TokenWriter {
  readonly tokens: Token[] = [];
  private depth = 0;

  constructor(private readonly tex: Machine) {}

  cs(name: string): this {
    this.tokens.push(this.tex.cs(name));
    return this;
  }

  /** One of the module's private macros. */
  internal(name: string): this {
    return this.cs(`__regex_${name}`);
  }

  bool(value: boolean): this {
    return this.cs(value ? "c_true_bool" : "c_false_bool");
  }

  /** Characters of category 12, but for spaces unless `otherSpaces`. */
  text(text: string, otherSpaces = false): this {
    if (otherSpaces) for (const char of text) this.tokens.push(charToken(codeOf(char), Catcode.other));
    else for (const token of stringTokens(text)) this.tokens.push(token);
    return this;
  }

  open(): this {
    checkNesting(this.depth++);
    this.tokens.push(LEFT_BRACE);
    return this;
  }

  close(): this {
    this.depth--;
    checkHardLimit("tokens of compiled form", this.tokens.push(RIGHT_BRACE));
    return this;
  }

  braced(content: () => unknown): this {
    this.open();
    content();
    return this.close();
  }

  /** An integer in braces. */
  number(value: number): this {
    return this.open().text(String(value)).close();
  }
}
