import { tlItems } from "../../expl3/tl";
import type { Machine } from "../../tex/machine";
import { isControlSequence, stringTokens, type Tokens } from "../../tex/token";
import { checkNesting } from "../token-writer";

const PREFIX = "__regex_";
const PADDING = stringTokens("?");

/** Hands out the arguments in a token list, and once they run out the question marks that LaTeX puts after them. */
export class Arguments {
  private readonly items: Tokens[];
  private position = 0;

  constructor(
    private readonly tex: Machine,
    tokens: Tokens,
    private readonly depth = 0,
  ) {
    checkNesting(depth);
    this.items = tlItems(tokens);
  }

  get done(): boolean {
    return this.position >= this.items.length;
  }

  next(): Tokens {
    return this.items[this.position++] ?? PADDING;
  }

  dropRest(): void {
    this.position = this.items.length;
  }

  nested(): Arguments {
    return new Arguments(this.tex, this.next(), this.depth + 1);
  }

  /** The name of the next argument less the module's prefix, if it is one of the module's macros. */
  macro(): string {
    const item = this.next();
    if (item.length !== 1 || !isControlSequence(item[0])) return "";
    const name = this.tex.names.name(item[0]);
    return name.startsWith(PREFIX) ? name.slice(PREFIX.length) : "";
  }
}
