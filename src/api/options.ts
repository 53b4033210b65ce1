import { RegexMachine } from "../l3regex/machine";
import { overwritesSubject } from "../l3regex/releases/dates";
import { tracingObserver, type Tracing } from "../l3regex/tracing";
import { Memo, type MemoSettings } from "../memo/memo";
import { REGIMES, type Regime } from "../tex/catcodes";
import { ENGINE_NAMES, type EngineName } from "../tex/engine";
import { UsageError } from "../tex/errors";
import { LIMITS, type Limits } from "../tex/limits";
import { codeOf } from "../tex/token";

export interface L3RegexOptions {
  /** By default `pdftex`, whose characters are bytes. */
  readonly engine?: EngineName;
  /** The catcodes in force: by default `document`. */
  readonly regime?: Regime;
  /** The date of the l3kernel to behave as: by default `2024-01-04`. */
  readonly release?: string;
  /** By default `tex`: fail where the engine runs out of registers or array cells. */
  readonly limits?: Limits;
  /** Changes on top of the regime, as in `{ "@": 11 }`. */
  readonly catcodes?: Readonly<Record<string, number>>;
  /** `false` has the port take every step itself, which gives the same results more slowly. */
  readonly memo?: boolean;
  /** @internal For tests of the memo. */
  readonly memoSettings?: MemoSettings;
  /** Receives the lines of l3regex's own tracing. */
  readonly tracing?: Tracing;
}

export function requireChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new UsageError(`${option}: expected one of ${choices.join(", ")}, not ${JSON.stringify(value)}`);
}

export function setCatcode(tex: RegexMachine, char: string, catcode: number): void {
  const fault = (cause: string): UsageError => new UsageError(`catcodes: ${JSON.stringify(char)} ${cause}`);
  if ([...char].length !== 1) throw fault("is not one character");
  if (codeOf(char) > tex.engine.maxCharCode)
    throw fault("is beyond U+00FF: under pdfTeX a character is one byte");
  if (!Number.isInteger(catcode) || catcode < 0 || catcode > 15) throw fault("needs a catcode from 0 to 15");
  tex.setCatcode(codeOf(char), catcode);
}

export function createMachine(options: L3RegexOptions): RegexMachine {
  requireChoice("engine", options.engine, ENGINE_NAMES);
  requireChoice("regime", options.regime, REGIMES);
  requireChoice("limits", options.limits, LIMITS);
  if (options.memo !== undefined && typeof options.memo !== "boolean")
    throw new UsageError("memo: expected true or false");
  const tex = new RegexMachine(options);
  if (options.memo !== false && !overwritesSubject(tex.release)) new Memo(tex, options.memoSettings);
  for (const [char, catcode] of Object.entries(options.catcodes ?? {})) setCatcode(tex, char, catcode);
  if (options.tracing !== undefined) tex.observer = tracingObserver(tex, options.tracing);
  return tex;
}
