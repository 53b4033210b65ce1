// `\c{…}`: a regex for the name of a control sequence.
import { msgError } from "../../expl3/msg";
import { checkHardLimit } from "../../tex/limits";
import { messages } from "../messages";
import type { Branch, Regex } from "../regex";
import { Mode, type Compiler } from "./compiler";
import { compileOne, compileRaw } from "./item";
import { compileBegin, compileEnd } from "./level";

/** @macro \__regex_compile_c_{:w */
export function compileCsBegin(c: Compiler): void {
  compileBegin(c);
  c.mode.set(c.mode.value === Mode.outer ? Mode.cs : Mode.csInClass);
}

/** @macro \__regex_compile_{: */
export function compileLeftBrace(c: Compiler): void {
  if (c.inCs && c.tex.behaviours.leftBraceInNameIsError) msgError(c.tex, messages.cuLbrace("c"));
  else compileRaw(c, "{");
}

/** @macro \__regex_compile_}: */
export function compileRightBrace(c: Compiler): void {
  if (c.inCs) compileEndCs(c);
  else compileRaw(c, "}");
}

/**
 * A regex that only lists names needs no nested match.
 * @macro \__regex_compile_end_cs:
 */
export function compileEndCs(c: Compiler): void {
  const regex = compileEnd(c);
  const names = c.tex.behaviours.exactCsOptimization ? listedNames(c, regex) : undefined;
  compileOne(c, names === undefined ? { kind: "cs", regex } : { kind: "exactCs", names, otherSpaces: true });
}

/** @macro \__regex_compile_cs_aux:Nn */
function listedNames(c: Compiler, regex: Regex): string[] | undefined {
  const names = regex.map((branch) => literalName(c, branch));
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** @macro \__regex_compile_cs_aux:NNnnnN */
function literalName(c: Compiler, branch: Branch): string | undefined {
  let name = "";
  for (const element of branch) {
    if (element.kind !== "class" || !element.positive || element.quantifier.more !== 0) return undefined;
    const [item] = element.items;
    if (element.items.length !== 1 || item.kind !== "equal" || item.caseless) return undefined;
    checkHardLimit("regex characters", (c.addedSize += element.quantifier.min));
    name += String.fromCodePoint(item.code).repeat(element.quantifier.min);
  }
  return name;
}
