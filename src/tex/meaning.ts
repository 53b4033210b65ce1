import type { Machine } from "./machine";
import { Catcode, isDefinable, sameTokens, type Token, type Tokens } from "./token";

/** No token that is read has these categories, so macros use them, as in TeX. */
export const MacroCatcode = {
  /** In a body: the argument whose number is the character code. */
  argument: Catcode.endOfLine,
  /** In a parameter text: a parameter, written with this character. */
  parameter: Catcode.comment,
} as const;

export interface Macro {
  readonly kind: "macro";
  readonly body: Tokens;
  /** The parameter text, if there is one. */
  readonly parameters?: Tokens;
  readonly long?: boolean;
  readonly protected?: boolean;
}

/** A name for a count register, as from `\countdef`. */
export interface CountName {
  readonly kind: "count";
  readonly register: number;
}

/** An integer constant, as from `\chardef`. */
export interface CharConstant {
  readonly kind: "chardef";
  readonly value: number;
  /** Whether it is from `\mathchardef`. */
  readonly isMath?: boolean;
}

/** A length register. The machine does no arithmetic on lengths: it knows what `\the` prints. */
export interface Length {
  readonly kind: "length";
  readonly text: string;
}

/** What a character token means, and so a control sequence that is `\let` to it. */
export interface Character {
  readonly kind: "character";
  readonly token: Token;
}

/** What `\global`, `\long` and `\protected` say about the assignment after them. */
export interface Prefixes {
  readonly global: boolean;
  readonly long: boolean;
  readonly protected: boolean;
}

/** A register or a parameter. One without `set` can only be read. */
export interface Cell<T> {
  get(): T;
  set?(value: T, global: boolean): void;
}

/**
 * A command written in TypeScript; its name identifies it. Each method first reads from `tex.input` what
 * the command takes. `T` is the kind of machine that the command needs, and only such a machine holds it.
 */
export interface Primitive<T extends Machine = Machine> {
  readonly kind: "primitive";
  readonly name: string;
  /** Whether LaTeX has a macro here. */
  readonly standsForMacro?: boolean;
  /** Whether `\edef` and `\write` leave it alone, although it has `expand`. */
  readonly protected?: boolean;
  /** Its part in a conditional, by which skipped text is matched up. */
  readonly role?: "if" | "or" | "else" | "fi";
  /** Pushes its result onto the input. */
  expand?(tex: T, token: Token): void;
  /** As `expand`, for a result that `\edef` expands no further. */
  verbatim?(tex: T, token: Token): Tokens;
  execute?(tex: T, token: Token): void;
  assign?(tex: T, prefixes: Prefixes, token: Token): void;
  integer?(tex: T): Cell<number>;
  tokens?(tex: T): Cell<Tokens>;
}

/** What a control sequence or an active character stands for. */
export type Meaning = Macro | CountName | CharConstant | Length | Character | Primitive;

export const RELAX: Primitive = { kind: "primitive", name: "relax" };
export const END_CSNAME: Primitive = { kind: "primitive", name: "endcsname" };

export function macro(body: Tokens): Macro {
  return { kind: "macro", body };
}

export function meaningOf(tex: Machine, token: Token): Meaning | undefined {
  return isDefinable(token) ? tex.meanings.get(token) : { kind: "character", token };
}

/** An undefined control sequence counts, since its error comes when it is expanded. */
export function isExpandable(meaning: Meaning | undefined): boolean {
  if (meaning === undefined || meaning.kind === "macro") return true;
  return meaning.kind === "primitive" && (meaning.expand !== undefined || meaning.verbatim !== undefined);
}

/** As `\ifx`. */
export function sameMeaning(a: Meaning | undefined, b: Meaning | undefined): boolean {
  if (a === b || a === undefined || b === undefined) return a === b;
  switch (a.kind) {
    case "macro":
      return (
        b.kind === a.kind &&
        !a.long === !b.long &&
        !a.protected === !b.protected &&
        sameTokens(a.parameters ?? [], b.parameters ?? []) &&
        sameTokens(a.body, b.body)
      );
    case "count":
      return b.kind === a.kind && a.register === b.register;
    case "chardef":
      return b.kind === a.kind && a.value === b.value && !a.isMath === !b.isMath;
    case "character":
      return b.kind === a.kind && a.token === b.token;
    case "primitive":
      return b.kind === a.kind && a.name === b.name;
    case "length":
      return false;
  }
}
