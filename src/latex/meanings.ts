// What each name means when a run begins.
import { EXPL3 } from "../expl3/bindings";
import { argumentExpander, kernelVariant } from "../expl3/bindings/variants";
import { L3REGEX } from "../l3regex/bindings";
import { isLaterRegexName, type RegexBinding, type RegexInterpreter } from "../l3regex/bindings/binding";
import { macro, type Meaning, type Primitive } from "../tex/meaning";
import { MATH_SHIFT, insertMissing, isInMath } from "../tex/run/groups";
import { Unsupported, type Interpreter } from "../tex/run/job";
import { PRIMITIVES } from "../tex/run/primitives";
import { LATEX } from "./bindings";
import { isPublicExpl3Name, kindOfName, type NameKind } from "./names";

export const BINDINGS: ReadonlyMap<string, RegexBinding> = new Map(
  [...PRIMITIVES, ...EXPL3, ...L3REGEX, ...LATEX].map((binding) => [binding.name, binding]),
);

/** A command of LaTeX that has no binding. It exists, and ends the run if it is used. */
export interface Lacking extends Primitive {
  readonly lacking: true;
}

export function isLacking(meaning: Meaning | undefined): boolean {
  return meaning !== undefined && "lacking" in meaning;
}

function lacking(name: string, kind: NameKind): Lacking {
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

/** A math symbol is typeset as its name. */
function symbol(name: string): Primitive<Interpreter> {
  return {
    kind: "primitive",
    name,
    execute: (tex, token) =>
      isInMath(tex) ? tex.job.page.add(`\\${name} `) : insertMissing(tex, MATH_SHIFT, "$", token),
  };
}

/** As after `\DeclareRobustCommand`: the work is done by a command whose name ends in a space. */
function robust(tex: RegexInterpreter, name: string): Meaning {
  const body = [tex.cs("protect"), tex.cs(`${name} `)];
  return macro(/^[A-Za-z@]+$/.test(name) ? body : [tex.cs("x@protect"), tex.cs(name), ...body]);
}

function latexMeaning(tex: RegexInterpreter, name: string): Meaning | undefined {
  const kind = kindOfName(name, tex.release);
  if (kind === "robust") return robust(tex, name);
  const inner =
    name.length > 1 && name.endsWith(" ") && kindOfName(name.slice(0, -1), tex.release) === "robust";
  const own = inner ? name.slice(0, -1) : name;
  const bound = BINDINGS.get(own)?.meaning(tex);
  if (bound || (kind === undefined && !inner)) return bound;
  return kind === "symbol" ? symbol(name) : lacking(own, kind ?? "command");
}

/** `fallback` has the meanings that the port knows without a run. */
export function initialMeaning(
  tex: RegexInterpreter,
  name: string,
  fallback: () => Meaning | undefined,
): Meaning | undefined {
  const primitive = /^tex_(\w+):D$/.exec(name)?.[1];
  if (primitive !== undefined)
    return (
      (BINDINGS.get(name) ?? PRIMITIVES.find((binding) => binding.name === primitive))?.meaning(tex) ??
      lacking(name, "macro")
    );
  if (!isPublicExpl3Name(name)) return latexMeaning(tex, name) ?? fallback();
  const expander = argumentExpander(name);
  if (expander) return expander.meaning(tex);
  const kind = kindOfName(name, tex.release);
  if (kind === undefined || isLaterRegexName(name, tex.release)) return undefined;
  const isBound = (base: string): boolean =>
    BINDINGS.has(base) && kindOfName(base, tex.release) !== undefined;
  return (
    BINDINGS.get(name)?.meaning(tex) ?? fallback() ?? kernelVariant(tex, name, isBound) ?? lacking(name, kind)
  );
}
