import type { Meaning, Primitive } from "../tex/meaning";
import { Unsupported } from "../tex/run/job";
import type { NameKind } from "./names";

/** A command of LaTeX that has no binding. It exists, and ends the run if it is used. */
interface Lacking extends Primitive {
  readonly lacking: true;
}

export function isLacking(meaning: Meaning | undefined): boolean {
  return meaning !== undefined && "lacking" in meaning;
}

export function lacking(name: string, kind: NameKind): Lacking {
  const fail = (): never => {
    throw new Unsupported(`\\${name}`);
  };
  const isConditional = kind === "command" && /^if(?!_)[a-z@]+$|^if_/.test(name);
  const expands = kind === "macro" || isConditional;
  return {
    ...{
      kind: "primitive",
      name,
      lacking: true,
      standsForMacro: !isConditional,
      execute: fail,
      integer: fail,
    },
    ...(expands && { expand: fail }),
    ...(isConditional && { role: "if" }),
  };
}
