import { EXPL3_CATCODES, documentCatcode, type Regime } from "./catcodes";
import { ENGINES, type Engine, type EngineName } from "./engine";
import { Derailment } from "./errors";
import { InputStack } from "./input-stack";
import type { Limits } from "./limits";
import type { Meaning } from "./meaning";
import { NameTable } from "./name-table";
import { tokenToString } from "./print";
import { Register, RegisterTable, SaveStack } from "./save-stack";
import { INVALID_UTF8, undefinedControlSequence, type TexError } from "./tex-errors";
import { codeOf, type Token } from "./token";

export interface MachineOptions {
  readonly engine?: EngineName;
  readonly regime?: Regime;
  readonly limits?: Limits;
}

/** All the state of one miniature TeX. Two machines share nothing. */
export class Machine {
  readonly engine: Engine;
  readonly limits: Limits;
  readonly names = new NameTable();
  readonly saveStack = new SaveStack();
  input = new InputStack();
  /** How many `\csname`s are waiting for their `\endcsname`. */
  namesBeingRead = 0;

  readonly catcodes = new RegisterTable(this.saveStack, (code) => documentCatcode(this.engine, code));
  readonly counts = new RegisterTable(this.saveStack, (register) => this.initialCount(register));
  /** By token. `undefined` is TeX's "undefined". */
  readonly meanings = new RegisterTable(this.saveStack, (token) => this.predefinedMeaning(token));
  readonly escapeChar = new Register(this.saveStack, codeOf("\\"));
  readonly endLineChar = new Register(this.saveStack, codeOf("\r"));
  private changedCatcodes: Set<number> | undefined;

  constructor({ engine = "pdftex", regime = "document", limits = "tex" }: MachineOptions = {}) {
    this.engine = ENGINES[engine];
    this.limits = limits;
    if (regime === "expl3") this.explSyntaxOn();
  }

  explSyntaxOn(): void {
    for (const [code, catcode] of EXPL3_CATCODES) this.catcodes.set(code, catcode);
    this.endLineChar.set(codeOf(" "));
  }

  /** A change that holds in either regime. */
  setCatcode(code: number, catcode: number): void {
    (this.changedCatcodes ??= new Set()).add(code);
    this.catcodes.set(code, catcode);
  }

  /** Runs `body` under the catcodes of a regime, with the changes that {@link setCatcode} has made. */
  inRegime<T>(regime: Regime, body: () => T): T {
    return this.saveStack.inGroup(() => {
      for (const [code, catcode] of EXPL3_CATCODES) {
        if (this.changedCatcodes?.has(code)) continue;
        this.catcodes.set(code, regime === "expl3" ? catcode : documentCatcode(this.engine, code));
      }
      this.endLineChar.set(codeOf(regime === "expl3" ? " " : "\r"));
      return body();
    });
  }

  /** The control sequence of this name. */
  cs(name: string): Token {
    return this.names.token(name);
  }

  /** Reports a low-level error. A machine that runs a file prints it and returns, so that the caller recovers. */
  error({ text, hint = "" }: TexError): void {
    throw new Derailment(text, hint);
  }

  checkCharacter(code: number): void {
    if (code === this.engine.refusedCharacter) this.error(INVALID_UTF8);
  }

  reportUndefined(token: Token): void {
    this.error(undefinedControlSequence(tokenToString(this, token)));
  }

  /** Called before each expansion and each command, so that a machine that runs a file can end an endless loop. */
  countStep(): void {}

  protected initialCount(_register: number): number {
    return 0;
  }

  /** What a token means until it is assigned. Each layer adds its own, on demand, by overriding this. */
  protected predefinedMeaning(_token: Token): Meaning | undefined {
    return undefined;
  }
}
