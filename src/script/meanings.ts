// What each name means when a run begins.
import { expl3Bindings } from "./expl3";
import { argumentExpander, kernelVariant } from "./expl3/variants";
import { l3regexBindings } from "./l3regex";
import type { RegexBinding, RegexInterpreter } from "./l3regex/binding";
import { regexNameSince } from "./l3regex/since";
import { RELAX, macro, type Meaning } from "../tex/meaning";
import { primitiveBindings } from "../tex/run/primitives";
import { latexBindings } from "./latex";
import { fragile, lacking } from "./lacking";
import { isPublicExpl3Name, isRelaxed, isSetUpCharacter, kindOfName, latexNames, symbolCode } from "./names";
import { fromEngineText } from "../tex/engine";
import { observed } from "./searches";
import { isTextCommand } from "./latex/characters";

let table: Map<string, RegexBinding> | undefined;

/** Made when the first file runs, so that loading the library costs its other users nothing. */
function bindings(): ReadonlyMap<string, RegexBinding> {
  if (table !== undefined) return table;
  const primitives = primitiveBindings();
  const all = [...primitives, ...expl3Bindings(), ...l3regexBindings().map(observed), ...latexBindings()];
  table = new Map(all.map((binding) => [binding.name, binding]));
  for (const binding of primitives) table.set(`tex_${binding.name}:D`, binding);
  return table;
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
  const bound = bindings().get(own)?.meaning(tex);
  if (bound?.kind === "primitive" && bound.standsForMacro && !bound.expand && (inner || kind === "macro"))
    return fragile(own, bound, inner || !isTextCommand(name) ? "always" : "unprotected");
  if (bound || (kind === undefined && !inner)) return bound;
  return kind === "symbol"
    ? { kind: "chardef", value: symbolCode(name), isMath: true }
    : lacking(own, kind ?? "command");
}

/** The recorded names are pdfTeX's. Whether another engine has a name like these is not known. */
export function isEnginePrimitive({ engine }: RegexInterpreter, name: string): boolean {
  return (
    engine.unicode &&
    /^(tex_\w+:D$|pdf[a-z]+$|XeTeX|U(char|math|del|rad)|(direct|late)?lua|strcmp$)/.test(name)
  );
}

/** `fallback` has the meanings that the port knows without a run. `release` says which of expl3's names exist. */
export function initialMeaning(
  tex: RegexInterpreter,
  name: string,
  fallback: () => Meaning | undefined,
  release = tex.release,
): Meaning | undefined {
  if (isEnginePrimitive(tex, name)) return bindings().get(name)?.meaning(tex);
  if (/^tex_\w+:D$/.test(name))
    return (
      bindings().get(name)?.meaning(tex) ?? (latexNames().has(name) ? lacking(name, "primitive") : undefined)
    );
  if (
    name.startsWith("u8:") &&
    !tex.engine.unicode &&
    isSetUpCharacter(fromEngineText(tex.engine, name.slice(3)))
  )
    return lacking(name, "macro");
  if (!isPublicExpl3Name(name))
    return latexMeaning(tex, name) ?? fallback() ?? (isRelaxed(name) ? RELAX : undefined);
  const expander = argumentExpander(name);
  if (expander) return expander.meaning(tex);
  const kind = kindOfName(name, release);
  if (kind === undefined || release < (regexNameSince(name) ?? "")) return undefined;
  const isBound = (base: string): boolean => bindings().has(base) && kindOfName(base, release) !== undefined;
  return (
    bindings().get(name)?.meaning(tex) ??
    fallback() ??
    kernelVariant(tex, name, isBound) ??
    lacking(name, kind)
  );
}

/** For a name that this release lacks: a release that has it. */
export function releaseWith(name: string, release: string): string | undefined {
  const entry = latexNames().get(name);
  if (entry === undefined || !isPublicExpl3Name(name)) return undefined;
  const first = regexNameSince(name) ?? entry.first;
  return release < first ? first : release > entry.last ? entry.last : undefined;
}
