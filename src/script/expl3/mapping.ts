// Mapping over the items of any list, and breaking out of a mapping.
import { checkMainMemory } from "../../tex/limits";
import { readArgument, readDelimited } from "../../tex/macro-call";
import { meaningOf, sameMeaning } from "../../tex/meaning";
import { HiddenCount } from "../../tex/run/job";
import { undelimitedParameters } from "../../tex/run/scan-tokens";
import { braced, type Token, type Tokens } from "../../tex/token";
import { builtIn, call, command, constant, expandable } from "./binding";
import type { Expl3Binding, Expl3Interpreter } from "./binding";
import { makeMacro } from "./cs";
import { selector } from "./use";

/** What ends a mapping of this type: where `\TYPE_map_break:` goes on, after `cleanUp`. */
export function breakPoint(tex: Expl3Interpreter, type: string, cleanUp: Tokens = []): Tokens {
  return call(tex, "prg_break_point:Nn", tex.cs(`${type}_map_break:`), cleanUp);
}

/** Makes a function of inline code, under a name that nested mappings leave alone. `cleanUp` frees the name. */
export function inlineFunction(
  tex: Expl3Interpreter,
  code: Tokens,
  arity = 1,
  module = "prg",
): { name: Token; cleanUp: Tokens } {
  const depth = tex.counts.get(HiddenCount.mappingDepth) + 1;
  const name = tex.cs(`__${module}_map_${depth}:w`);
  tex.counts.set(HiddenCount.mappingDepth, depth, true);
  tex.meanings.set(
    name,
    { ...makeMacro(tex, name, undelimitedParameters(arity), code), protected: true },
    true,
  );
  return { name, cleanUp: [tex.cs("__prg_map_end:")] };
}

/** The arguments for one step of a mapping. */
export type Row = readonly Tokens[];

export function applyToRows(head: Tokens, rows: readonly Row[]): Tokens {
  checkMainMemory(head.length * rows.length);
  return rows.flatMap((row) => [...head, ...row.flatMap(braced)]);
}

export function mapTokens(tex: Expl3Interpreter, type: string, rows: readonly Row[], head: Tokens): Tokens {
  return [...applyToRows(head, rows), ...breakPoint(tex, type)];
}

export function mapInline(
  tex: Expl3Interpreter,
  type: string,
  rows: readonly Row[],
  code: Tokens,
  arity = 1,
): Tokens {
  const { name, cleanUp } = inlineFunction(tex, code, arity);
  return [...applyToRows([name], rows), ...breakPoint(tex, type, cleanUp)];
}

/** Reads a list, given as a variable (`N`) or as an argument (`n`). */
export type ItemReader<Letter> = (
  tex: Expl3Interpreter,
  list: Letter extends "N" ? Token : Tokens,
) => readonly Tokens[];

/** `\TYPE_map_function`, `…_inline`, `…_tokens` and `…_variable`, for one way to give the list. */
export function mappingFunctions<Letter extends "N" | "n">(
  type: string,
  letter: Letter,
  itemsOf: ItemReader<Letter>,
): Expl3Binding[] {
  // The letter only decides how the list is read, which is the business of `itemsOf`.
  const first = letter as "n";
  const rows = (tex: Expl3Interpreter, list: Tokens): Row[] =>
    (itemsOf as ItemReader<"n">)(tex, list).map((item) => [item]);
  return [
    expandable(`${type}_map_function:${first}N`, (tex, list, name) =>
      mapTokens(tex, type, rows(tex, list), [name]),
    ),
    expandable(`${type}_map_tokens:${first}n`, (tex, list, code) =>
      mapTokens(tex, type, rows(tex, list), code),
    ),
    command(`${type}_map_inline:${first}n`, (tex, list, code) => mapInline(tex, type, rows(tex, list), code)),
    command(`${type}_map_variable:${first}Nn`, (tex, list, variable, code) =>
      mapTokens(tex, type, rows(tex, list), call(tex, "__prg_map_variable:Nnn", variable, code)),
    ),
  ];
}

export function breakFunctions(type: string): Expl3Binding[] {
  const breaker = (tex: Expl3Interpreter): Tokens => [
    tex.cs("prg_map_break:Nn"),
    tex.cs(`${type}_map_break:`),
  ];
  return [
    constant(`${type}_map_break:`, (tex) => [...breaker(tex), ...braced([])]),
    constant(`${type}_map_break:n`, breaker),
  ];
}

export function mappingBindings(): readonly Expl3Binding[] {
  return [
    selector("prg_break_point:Nn", 2, [2]),
    expandable("prg_map_break:Nn", (tex, breaker, code) => {
      const caller = tex.cs("prg_map_break:Nn");
      readDelimited(tex, caller, [tex.cs("prg_break_point:Nn")]);
      const [[found = caller], cleanUp] = [readArgument(tex, caller), readArgument(tex, caller)];
      const isTarget = sameMeaning(meaningOf(tex, found), meaningOf(tex, breaker));
      return [...cleanUp, ...(isTarget ? code : call(tex, "prg_map_break:Nn", breaker, code))];
    }),
    selector("prg_break_point:", 0, []),
    constant("prg_break:", (tex) => call(tex, "prg_break:n", [])),
    expandable("prg_break:n", (tex, code) => {
      readDelimited(tex, tex.cs("prg_break:n"), [tex.cs("prg_break_point:")]);
      return code;
    }),
    command("__prg_map_variable:Nnn", (tex, variable, code, item) => [
      ...call(tex, "tl_set:Nn", variable, item),
      ...code,
    ]),
    builtIn("__prg_map_end:", {
      execute: (tex) =>
        tex.counts.set(HiddenCount.mappingDepth, tex.counts.get(HiddenCount.mappingDepth) - 1, true),
    }),
  ];
}
