import type { Machine } from "../machine";
import { RELAX, type Meaning, type Primitive } from "../meaning";
import { tokenToString } from "../print";
import { Register, RegisterTable } from "../save-stack";
import { isControlSequence, type Token, type Tokens } from "../token";
import { Page } from "./page";
import { Transcript } from "./transcript";
import { initialLength, lengthKey, type Glue, type LengthKind } from "./length";
import type { Random } from "./random";
import { unsetRegisters } from "./watch";

export type GroupKind = "simple" | "semi simple" | "math shift";

export interface Group {
  readonly kind: GroupKind;
  readonly line: number;
  /** What `\aftergroup` has saved. */
  readonly after: Token[];
  /** For math: whether it began with two math shift characters. */
  readonly isDisplay: boolean;
}

export interface Condition {
  readonly name: string;
  readonly line: number;
  /** The first of `\or`, `\else` and `\fi` that may come now, or "test" while the test is evaluated. */
  expects: "test" | "or" | "else" | "fi";
}

export interface Notice {
  readonly text: string;
  readonly line: number;
}

const SCRATCH_REGISTERS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
/** Those that LaTeX has used by the time that a document begins: for scratch, the page number and allocation. */
const USED_REGISTERS = {
  count: [0, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 78, 79, 255],
  toks: SCRATCH_REGISTERS,
  dimen: SCRATCH_REGISTERS,
  skip: SCRATCH_REGISTERS,
};

/** The state that TeX needs to run a file, beyond what the port needs. */
export class Job {
  readonly transcript: Transcript;
  readonly page = new Page();
  readonly groups: Group[] = [];
  readonly conditions: Condition[] = [];
  readonly toks: RegisterTable<Tokens>;
  readonly lccodes: RegisterTable<number>;
  readonly uccodes: RegisterTable<number>;
  readonly sfcodes: RegisterTable<number>;
  readonly lengths: RegisterTable<Glue>;
  /** What `&` does where it separates the cells of a table. */
  readonly endCell: Register<(() => void) | undefined>;
  /** What the run did not do as LaTeX would, or has to add to an error. */
  readonly notices: Notice[] = [];
  /** Whether a package or a class was skipped, which may have defined any name. */
  hasSkipped = false;
  /** The names that the file itself has assigned. */
  readonly assigned = new Set<Token>();
  /** Whether LaTeX may have a meaning for this name although the emulator began without one. */
  mayBeDefined: (name: Token) => boolean = () => false;
  /** Whether the run ends where it would otherwise go on with a notice that LaTeX may differ. */
  refusesGuesses = false;
  /** The registers whose first value is not LaTeX's, with what to do if that is read. */
  readonly unset: Readonly<Record<"count" | "toks" | "length", Map<number, () => void>>>;
  afterAssignment: Token | undefined;
  errors = 0;
  /** Hears each error from which the run recovers. */
  onError: ((text: string) => void) | undefined;
  errorsInParagraph = 0;
  /** The last registers that were given a name. At first, those of the article class. */
  readonly lastAllocated = { count: 193, toks: 15, dimen: 140, skip: 49 };
  /** How many cells all integer arrays have. */
  arrayCells = 0;
  random: Random | undefined;

  constructor(
    tex: Machine,
    readonly name: string,
    lineWidth: number,
  ) {
    this.transcript = new Transcript(tex, lineWidth);
    this.lengths = new RegisterTable(tex.saveStack, initialLength);
    this.endCell = new Register<(() => void) | undefined>(tex.saveStack, undefined);
    this.toks = new RegisterTable<Tokens>(tex.saveStack, () => []);
    this.lccodes = new RegisterTable(tex.saveStack, (code) => caseCode(tex, code, "toLowerCase"));
    this.sfcodes = new RegisterTable(tex.saveStack, (code) => spaceFactorCode(String.fromCodePoint(code)));
    this.uccodes = new RegisterTable(tex.saveStack, (code) => caseCode(tex, code, "toUpperCase"));
    this.unset = {
      count: unsetRegisters(tex.counts),
      toks: unsetRegisters(this.toks),
      length: unsetRegisters(this.lengths),
    };
    for (const [kind, registers] of Object.entries(USED_REGISTERS)) {
      for (const register of registers) {
        const report = (): void =>
          guess(tex as Interpreter, `the value that LaTeX leaves in \\${kind}${register}`);
        if (kind === "count" || kind === "toks") this.unset[kind].set(register, report);
        else this.unset.length.set(lengthKey(kind as LengthKind, register), report);
      }
    }
  }
}

/** The initial `\lccode` or `\uccode`. Under pdfTeX the codes above 127 follow the T1 encoding. */
function caseCode(tex: Machine, code: number, change: "toLowerCase" | "toUpperCase"): number {
  if (code > 127 && !tex.engine.unicode) {
    if (code < 0xc0 && code % 32 > 28) return 0;
    return change === "toLowerCase" ? code | 32 : code & ~32;
  }
  const char = String.fromCodePoint(code);
  if (!/\p{L}/u.test(char)) return 0;
  const changed = [...char[change]()];
  return changed.length === 1 ? (changed[0].codePointAt(0) ?? code) : code;
}

const SPACE_FACTOR_CODES: Readonly<Record<string, number>> = {
  ".": 3000,
  "?": 3000,
  "!": 3000,
  ":": 2000,
  ";": 1500,
  ",": 1250,
  ")": 0,
  "'": 0,
  "]": 0,
};

function spaceFactorCode(char: string): number {
  return SPACE_FACTOR_CODES[char] ?? (/[A-Z]/.test(char) ? 999 : 1000);
}

/** A machine that runs a file. */
export type Interpreter = Machine & { readonly job: Job };

/** The meaning that a name has when a run begins. */
export interface Binding<T extends Interpreter = Interpreter> {
  readonly name: string;
  /** `undefined` where the machine's release lacks the name. */
  meaning(tex: T): Meaning | undefined;
}

/** A protected macro of LaTeX that is a command here. */
export interface ReadsArguments {
  /** How many arguments it takes from the input if TeX expands it. */
  readonly takes?: number;
}

export function primitive<T extends Interpreter = Interpreter>(
  name: string,
  behaviour: Omit<Primitive<T>, "kind" | "name"> & ReadsArguments,
): Binding<T> {
  const meaning: Primitive<T> = { kind: "primitive", name, ...behaviour };
  return { name, meaning: () => meaning };
}

/** Thrown to end the run, once TeX's last words are printed. */
export class EndOfJob extends Error {}

/** The file needs something that real LaTeX has and the emulator lacks. */
export class Unsupported extends Error {
  constructor(readonly feature: string) {
    super(`The emulator lacks ${feature}.`);
  }
}

/** Whether the name is undefined, or `\relax` from `\csname`, and might be neither in LaTeX. */
export function isInDoubt({ job, meanings }: Interpreter, token: Token): boolean {
  if (!isControlSequence(token) || (meanings.get(token) ?? RELAX) !== RELAX) return false;
  return !job.assigned.has(token) && job.mayBeDefined(token);
}

/** For a token on whose meaning a result depends: ends the run if that is in doubt. */
export function known(tex: Interpreter, token: Token): Token {
  if (isInDoubt(tex, token)) throw new Unsupported(`\\${tex.names.name(token)}`);
  return token;
}

export function notify(tex: Interpreter, text: string): void {
  const { notices } = tex.job;
  if (!notices.some((notice) => notice.text === text)) notices.push({ text, line: lineNumber(tex) });
}

/** The run goes on without something that LaTeX has, and that often makes no difference. */
export function guess(tex: Interpreter, feature: string): void {
  if (tex.job.refusesGuesses) throw new Unsupported(feature);
  notify(tex, `the emulator lacks ${feature}, so LaTeX may differ from here on`);
}

/** As `\inputlineno`. */
export function lineNumber(tex: Machine): number {
  return tex.input.files().at(-1)?.lineNumber ?? 0;
}

/** From here on LaTeX keeps the count registers below 256 for insertions. */
const FIRST_INSERTION_REGISTER = 199;

/** A register that no name stands for yet. LaTeX notes it in the log. */
export function allocateRegister(tex: Interpreter, kind: keyof Job["lastAllocated"], name: Token): number {
  const { lastAllocated, transcript } = tex.job;
  if (++lastAllocated[kind] === FIRST_INSERTION_REGISTER) lastAllocated[kind] = 266;
  const register = lastAllocated[kind];
  transcript.inLog(() => transcript.writeLine(`${tokenToString(tex, name)}=\\${kind}${register}`));
  return register;
}

/** Count registers without a number, for the emulator's own bookkeeping. Parameters take those below. */
export const HiddenCount = { mappingDepth: -1, testNumber: -2, firstParameter: -3 } as const;
