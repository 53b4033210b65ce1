import type { Meaning } from "../tex/meaning";
import { Unsupported } from "../tex/run/job";
import type { NameKind } from "./names";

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
