// The machine for code that was cut out of a package. It stands in for what the rest of the package would have
// declared, and says so wherever that is a guess.
import { AFTER_SUBJECT } from "../../api/l3regex";
import { exists } from "../../expl3/checks";
import { MissingFunctionError } from "../../l3regex/releases/earlier";
import { splitName } from "../../script/expl3/binding";
import { define } from "../../script/expl3/variables";
import { kernelVariant } from "../../script/expl3/variants";
import { regexNameSince } from "../../script/l3regex/since";
import { isLacking, lacking } from "../../script/lacking";
import { LatexMachine, type LatexMachineOptions } from "../../script/machine";
import { initialMeaning, releaseWith } from "../../script/meanings";
import { readArgument } from "../../tex/macro-call";
import { macro, type Macro, type Meaning, type Primitive } from "../../tex/meaning";
import { tokenToString } from "../../tex/print";
import { EndOfJob, Unsupported, allocateRegister, known } from "../../tex/run/job";
import { lengthKey } from "../../tex/run/length";
import { lengthName } from "../../tex/run/primitives/lengths";
import {
  END_OF_INPUT,
  SPACE,
  braceStep,
  braced,
  isControlSequence,
  type Token,
  type Tokens,
} from "../../tex/token";
import { watch } from "../../tex/run/watch";
import { brokenFunctionCause } from "../source/functions";
import { isPastedCall } from "../source/is-call";
import type { Outline } from "./outline";
import { nameText, notGiven } from "./unknowns";

/** Commands that the machine lacks, and that only give a meaning to the names in their arguments. */
const ONLY_DEFINE =
  /^(fp|h?box|vbox|coffin|muskip|io[rw])_(g?(set|add|sub|zero|clear)(_eq|_new)?|new|const):N[Nn]?$|^keys_define:nn$/;
/** What a package says about itself. */
const HEADINGS = /^(NeedsTeXFormat|Provides(Expl)?(Package|Class|File))$/;
const EMPTY_WORDS: Partial<Record<string, string>> = { int: "0", bool: "false", dim: "0pt", skip: "0pt" };

/** `release` is one that has the name. Only the names of l3regex have their exact dates. */
function causeOfAbsence(name: string, release: string | undefined, isVariant: boolean): string {
  if (release === undefined)
    return isVariant ? "it needs \\cs_generate_variant:Nn" : "l3regex has no such function";
  return regexNameSince(name) === release ? `l3kernel has it from ${release}` : `l3kernel ${release} has it`;
}

export abstract class PastedMachine extends LatexMachine {
  readonly endMark = this.cs(AFTER_SUBJECT);
  /** The variables whose value has been looked at before the code set it. */
  protected readonly readUnset = new Set<string>();
  private readonly isReleaseGiven: boolean;
  /** The variables that have been declared when their name was made. */
  private readonly builtVariables = new Map<Token, Meaning>();

  constructor(
    readonly outline: Outline,
    options: LatexMachineOptions,
  ) {
    super(options);
    this.isReleaseGiven = options.release !== undefined;
    this.job.refusesGuesses = true;
    const end = (): never => {
      throw new EndOfJob();
    };
    this.meanings.set(this.endMark, {
      kind: "primitive",
      name: AFTER_SUBJECT,
      standsForMacro: true,
      execute: end,
    });
    // Code that stops before the name of a variable has ended too.
    watch(this.meanings, { set: (token) => token === this.endMark && end() });
  }

  /** Whether the code itself is running, and no function of l3regex. */
  protected abstract get isInCode(): boolean;

  /** What a list that the code has just declared is to hold, unless it stays empty. */
  protected abstract valueOfDeclared(name: string): Tokens | undefined;

  /** `isLasting` if it matters even after the last search. */
  protected abstract notice(text: string, isLasting?: boolean): void;

  /** Declares a variable, unless LaTeX has given it a value. One of a list type may get a value to start with. */
  protected declare(name: string, type: string, value: Tokens | undefined, isGuess: boolean): void {
    const token = this.cs(name);
    const existing = this.meanings.get(token);
    const isEmpty = existing?.kind === "macro" && !isLacking(existing) && existing.body.length === 0;
    if (this.job.assigned.has(token)) return;
    if (
      value !== undefined &&
      (existing === undefined || isLacking(existing) || (isEmpty && name[0] !== "c"))
    )
      this.meanings.set(
        token,
        isGuess ? this.guessed(name, macro(value), "body", notGiven(name)) : macro(value),
      );
    else if (existing === undefined) this.meanings.set(token, this.emptyMeaning(name, type));
  }

  /** The meaning, with a notice if its value is looked at. */
  private guessed<Guess extends Meaning>(
    name: string,
    meaning: Guess,
    field: keyof Guess,
    text?: string,
  ): Guess {
    const value = meaning[field];
    const get = (): unknown => {
      this.readUnset.add(name);
      if (text !== undefined) this.notice(text);
      return value;
    };
    return Object.defineProperty(meaning, field, { get, enumerable: true });
  }

  private emptyMeaning(name: string, type: string): Meaning {
    const text = `the code does not set ${nameText(name)}: it is taken as ${EMPTY_WORDS[type] ?? "empty"}`;
    if (type === "bool") return this.guessed(name, { kind: "chardef", value: 0 }, "value", text);
    if (type === "int" || type === "dim" || type === "skip") {
      const kind = ({ int: "count", dim: "dimen", skip: "skip" } as const)[type];
      const register = allocateRegister(this, kind, this.cs(name));
      if (kind === "count") this.job.unset.count.set(register, () => this.notice(text));
      else this.job.unset.length.set(lengthKey(kind, register), () => this.notice(text));
      return kind === "count" ? { kind, register } : lengthName(kind, register);
    }
    const { body } = this.initialMeaning(
      `c_empty_${type === "seq" || type === "prop" ? type : "tl"}`,
    ) as Macro;
    return this.guessed(name, macro(body), "body", text);
  }

  /** Whether running these tokens may make a search. */
  leadToSearch(tokens: Tokens, seen = new Set<Token>()): boolean {
    return tokens.some((token) => {
      if (!isControlSequence(token) || seen.has(token)) return false;
      seen.add(token);
      const [name, meaning] = [this.names.name(token), this.meanings.get(token)];
      if (this.outline.callers.leadsToSearch(name)) return true;
      const isUnset = this.outline.variables.has(name) && !this.job.assigned.has(token);
      return (
        !isUnset && meaning?.kind === "macro" && !isLacking(meaning) && this.leadToSearch(meaning.body, seen)
      );
    });
  }

  override reportUndefined(token: Token): void {
    const name = isControlSequence(token) ? this.names.name(token) : "";
    const release = releaseWith(name, this.release);
    const isThere = (base: string): boolean =>
      exists(this, this.cs(base)) || releaseWith(base, this.release) !== undefined;
    const variant = kernelVariant(this, name, isThere, (base) => this.meanings.get(this.cs(base)));
    if (release === undefined && variant === undefined && !isPastedCall(`\\${name}`))
      return this.skip(known(this, token));
    const isNewer = release !== undefined && release > this.release;
    const cause = causeOfAbsence(name, release, variant !== undefined);
    const meaning = isNewer ? this.meaningIn(name, release) : variant;
    if (this.isReleaseGiven || meaning === undefined)
      throw new MissingFunctionError(`\\${name} is undefined: ${cause}`);
    this.notice(`\\${name} is undefined in l3kernel ${this.release}, and is taken as defined: ${cause}`);
    define(this, token, meaning, true);
    this.input.back(token);
  }

  /** A function that LaTeX cannot run does the work of its local form, so that its search can be looked at. */
  private meaningIn(name: string, release: string): Meaning | undefined {
    const working = brokenFunctionCause(name) ? name.replace(/_g(set|replace)/, "_$1") : name;
    return initialMeaning(this, working, () => undefined, release);
  }

  /** An expl3 function takes its arguments with it, unless it is no test and they hold a search. */
  private skip(token: Token): void {
    const shown = tokenToString(this, token);
    const signature = (splitName(shown)[1] ?? "").replace(/[pwD].*/, "");
    const args = this.takeArguments(token, signature.length);
    const holdsSearch = this.leadToSearch(args.flat());
    const keepsArguments = holdsSearch && !/[TF]/.test(signature);
    if (keepsArguments) this.input.push(args.flatMap(braced));
    const extent = args.length === 0 || keepsArguments ? "" : ", with its arguments";
    this.notice(`${shown} is not defined, and is skipped${extent}`, holdsSearch);
  }

  private takeArguments(caller: Token, count: number): Tokens[] {
    const args: Tokens[] = [];
    while (args.length < count) {
      const next = this.input.next();
      if (next === SPACE) continue;
      this.input.back(next);
      if (next === END_OF_INPUT || next === this.endMark || braceStep(next) < 0) break;
      args.push(readArgument(this, caller));
    }
    return args;
  }

  /** What it would have defined is lacking in turn, so the run ends only if that is used. */
  private passOver(name: string, caller: Token): void {
    const count = splitName(name)[1]?.length ?? (name.includes("Expl") ? 4 : 1);
    const args = this.takeArguments(caller, count);
    if (!ONLY_DEFINE.test(name)) return;
    const isKeys = name.startsWith("keys");
    if (!isKeys && this.leadToSearch(args.flat())) throw new Unsupported(`\\${name}`);
    // Only an initial value is set before a key is used.
    if (
      isKeys &&
      !args
        .flat()
        .map((token) => tokenToString(this, token))
        .join("")
        .includes(".initial:")
    )
      return;
    for (const token of isKeys ? args.flat() : (args[0] ?? [])) {
      const variable = isControlSequence(token) ? this.names.name(token) : "";
      if (!isKeys || /^[lg]_/.test(variable))
        define(
          this,
          token,
          lacking(
            `${name}, which sets \\${variable}`,
            isKeys && !/_(int|bool|dim|skip)$/.test(variable) ? "macro" : "primitive",
          ),
          true,
        );
    }
  }

  private newList(original: Primitive, caller: Token): void {
    const variable = readArgument(this, caller);
    this.input.push(braced(variable));
    original.execute?.(this, caller);
    const name = variable.length === 1 && isControlSequence(variable[0]) ? this.names.name(variable[0]) : "";
    const value = this.valueOfDeclared(name);
    if (value === undefined) return;
    this.job.assigned.delete(variable[0]);
    this.meanings.set(variable[0], this.guessed(name, macro(value), "body"), true);
  }

  protected override predefinedMeaning(token: Token): Meaning | undefined {
    const meaning = super.predefinedMeaning(token);
    if (!isControlSequence(token)) return meaning;
    const name = this.names.name(token);
    if (meaning === undefined) {
      const type = this.isInCode ? this.outline.typeOfBuiltName(name) : undefined;
      if (type && !this.builtVariables.has(token))
        this.builtVariables.set(token, this.emptyMeaning(name, type));
      return this.builtVariables.get(token);
    }
    if (/^(tl|str|clist)_new:N$/.test(name) && meaning.kind === "primitive")
      return { ...meaning, execute: () => this.newList(meaning, token) };
    if (brokenFunctionCause(name)) return this.meaningIn(name, this.release);
    if (!isLacking(meaning) || !(ONLY_DEFINE.test(name) || HEADINGS.test(name))) return meaning;
    return { kind: "primitive", name, standsForMacro: true, execute: () => this.passOver(name, token) };
  }
}
