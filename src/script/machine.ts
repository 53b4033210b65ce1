import { printMessage } from "./expl3/msg-print";
import { UNDECLARED_INTEGER } from "./l3regex/by-type";
import { RegexMachine, type RegexMachineOptions } from "../l3regex/machine";
import { Derailment } from "../tex/errors";
import type { Meaning } from "../tex/meaning";
import { tokenToString } from "../tex/print";
import { Job, known, notify } from "../tex/run/job";
import { printError } from "../tex/run/report";
import { MAX_PRINT_LINE } from "../tex/run/transcript";
import type { TexError } from "../tex/tex-errors";
import { charCodeOf, isControlSequence, type Token } from "../tex/token";
import { activeCharacter } from "./latex/characters";
import { initialMeaning, isEnginePrimitive, releaseWith } from "./meanings";
import { isKernelInternal, isTransient } from "./names";
import type { FunctionCall, SearchListener } from "./searches";
import type { Compilation } from "./variables-read";

const UNDEFINED_VARIABLE = /^(?:Erroneous v|V)ariable \\(.+?) ?(?:used!|undefined\.)$/;
const DEFAULT_TIME_LIMIT = 5;
const MILLISECONDS_BETWEEN_MEMORY_CHECKS = 50;

export interface LatexMachineOptions extends RegexMachineOptions {
  readonly jobName?: string;
  readonly lineWidth?: number;
  /** In seconds. */
  readonly timeLimit?: number;
  readonly onSearch?: SearchListener;
}

/** The machine that runs a file: TeX's primitives, expl3, l3regex and a little of LaTeX2e. */
export class LatexMachine extends RegexMachine {
  readonly job: Job;
  onSearch: SearchListener | undefined;
  /** Hears each name that is looked up. */
  onName: ((name: string) => unknown) | undefined;
  /** While searches are listened to: where each regex variable's meaning came from. */
  readonly compilations = new WeakMap<Meaning, Compilation>();
  private readonly initialMeanings = new Map<Token, Meaning | undefined>();
  private readonly timeLimit: number;
  private readonly startTime = Date.now();
  private lastMemoryCheck = this.startTime;

  constructor(options: LatexMachineOptions = {}) {
    super(options);
    this.job = new Job(this, options.jobName ?? "texput", options.lineWidth ?? MAX_PRINT_LINE);
    this.onSearch = options.onSearch;
    this.timeLimit = options.timeLimit ?? DEFAULT_TIME_LIMIT;
    this.job.mayBeDefined = (token) => {
      const name = this.names.name(token);
      // Macro writers count on some names to stay undefined.
      if (this.initialMeaning(name) || /^(@|tex_)?undefined(:D)?$/i.test(name)) return false;
      return (
        this.job.hasSkipped ||
        isEnginePrimitive(this, name) ||
        isTransient(name) ||
        (isKernelInternal(name) && name !== UNDECLARED_INTEGER)
      );
    };
    this.report = (message) => {
      const variable = UNDEFINED_VARIABLE.exec(message.text)?.[1];
      if (variable !== undefined) known(this, this.cs(variable));
      printMessage(this, message);
    };
  }

  initialMeaning(name: string): Meaning | undefined {
    return this.predefinedMeaning(this.cs(name));
  }

  /** While searches are listened to: the call that is to be made in place of this one. */
  beforeCall(call: FunctionCall): FunctionCall {
    return call;
  }

  override cs(name: string): Token {
    this.onName?.(name);
    return super.cs(name);
  }

  override error(error: TexError): void {
    printError(this, error);
  }

  override reportUndefined(token: Token): void {
    super.reportUndefined(known(this, token));
    const release = isControlSequence(token) && releaseWith(this.names.name(token), this.release);
    if (!release) return;
    const name = tokenToString(this, token);
    notify(this, `l3kernel ${this.release} has no ${name}, but ${release} does: try --release ${release}`);
  }

  /** TeX would run a tail-recursive macro for ever, so a run also has a limit on its time. */
  override countStep(): void {
    const now = Date.now();
    if (now - this.lastMemoryCheck < MILLISECONDS_BETWEEN_MEMORY_CHECKS) return;
    this.lastMemoryCheck = now;
    this.input.checkSize();
    this.job.transcript.checkSize();
    if (now - this.startTime <= 1000 * this.timeLimit) return;
    throw new Derailment(
      `TeX capacity exceeded, sorry [seconds=${this.timeLimit}].`,
      "This is probably an endless loop. If it is not, raise the time limit.",
    );
  }

  protected override predefinedMeaning(token: Token): Meaning | undefined {
    const known = this.initialMeanings.get(token);
    if (known !== undefined || this.initialMeanings.has(token)) return known;
    const fallback = (): Meaning | undefined => super.predefinedMeaning(token);
    const meaning = isControlSequence(token)
      ? initialMeaning(this, this.names.name(token), fallback)
      : activeCharacter(this, charCodeOf(token));
    this.initialMeanings.set(token, meaning);
    return meaning;
  }
}
