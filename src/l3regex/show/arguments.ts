import { tlItems } from "../../expl3/tl";
import type { Machine } from "../../tex/machine";
import { isControlSequence, type Tokens } from "../../tex/token";
import { checkNesting } from "../token-writer";

const PREFIX = "__regex_";

/** Hands out the arguments in a token list, and empty ones once they run out. */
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
    return this.items[this.position++] ?? [];
  }

  nested(): Arguments {
    return new Arguments(this.tex, this.next(), this.depth + 1);
  }

  /** The name of the next argument, if it is one control sequence. */
  name(): string {
    const item = this.next();
    return item.length === 1 && isControlSequence(item[0]) ? this.tex.names.name(item[0]) : "";
  }

  /** The same for one of the module's macros, less their prefix. */
  macro(): string {
    const name = this.name();
    return name.startsWith(PREFIX) ? name.slice(PREFIX.length) : "";
  }
}
