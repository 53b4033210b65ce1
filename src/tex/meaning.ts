import type { Machine } from "./machine";
import type { Token, Tokens } from "./token";

export interface Macro {
  readonly kind: "macro";
  readonly body: Tokens;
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
}

/** A length register. The machine does no arithmetic on lengths: it knows what `\the` prints. */
export interface Length {
  readonly kind: "length";
  readonly text: string;
}

/** A command written in TypeScript. An expandable one reads `tex.input` and pushes its result back. */
export interface Primitive {
  readonly kind: "primitive";
  readonly name: string;
  readonly expand?: (tex: Machine, token: Token) => void;
}

/** What a control sequence or an active character stands for. */
export type Meaning = Macro | CountName | CharConstant | Length | Primitive;

export const RELAX: Primitive = { kind: "primitive", name: "relax" };
export const END_CSNAME: Primitive = { kind: "primitive", name: "endcsname" };

export function macro(body: Tokens): Macro {
  return { kind: "macro", body };
}
