import type { Meaning, Primitive } from "../tex/meaning";
import { Unsupported } from "../tex/run/job";
import type { NameKind } from "./names";
import type { Fragile } from "../tex/run/scan-tokens";

export { isLacking } from "../tex/run/meaning-text";

/** A command of LaTeX that has no binding. It exists, and ends the run if it is used or looked into. */
export function lacking(name: string, kind: NameKind | "primitive"): Meaning & { readonly lacking: true } {
  const fail = (): never => {
    throw new Unsupported(`\\${name}`);
  };
  if (kind === "macro") {
    const parts = { body: { get: fail }, parameters: { get: fail }, long: { get: fail } };
    return Object.defineProperties({ kind, lacking: true, body: [] } as const, parts);
  }
  const isConditional = kind !== "robust" && /^(tex_)?if(?!_)[a-z@]+(:D)?$|^if_/.test(name);
  return {
    kind: "primitive",
    name,
    lacking: true,
    standsForMacro: !isConditional,
    execute: fail,
    integer: fail,
    ...((kind === "primitive" || isConditional) && { expand: fail }),
    ...(isConditional && { role: "if" }),
  };
}

/** A command that does the work of one of LaTeX's macros, but lacks its code. */
export function fragile(name: string, command: Primitive, when: Fragile["fragile"]): Primitive & Fragile {
  const tokens = (): never => {
    throw new Unsupported(`the code of \\${name}`);
  };
  return { ...command, fragile: when, tokens };
}
