// `\c{…}`: a regex for the name of a control sequence.
import * as flag from "../../expl3/flag";
import * as int from "../../expl3/int";
import { msgError } from "../../expl3/msg";
import { checkHardLimit } from "../../tex/limits";
import { macro } from "../macro";
import { disableSubmatches } from "../match/actions";
import type { Branch, Element, Regex } from "../regex";
import { compileBegin, compileEnd, compileOne } from "./compile";
import { Mode, ifInCs } from "./mode";
import { compileRaw } from "./raw";

macro("__regex_compile_c_{:w", (r): void => {
  compileBegin(r);
  disableSubmatches(r);
  int.set(r.mode, r.mode.value === Mode.outer ? Mode.cs : Mode.csInClass);
});

export const compileLeftBrace = macro("__regex_compile_{:", (r): void => {
  if (ifInCs(r)) msgError(r, r.messages.cuLbrace("c"));
  else compileRaw(r, "{");
});

macro("__regex_compile_}:", (r): void => {
  if (ifInCs(r)) compileEndCs(r);
  else compileRaw(r, "}");
});

/** A regex that only lists names needs no nested match. The flag says that it does more. */
export const compileEndCs = macro("__regex_compile_end_cs:", (r): void => {
  compileEnd(r);
  flag.clear(r.csFlag);
  const regex = r.internalRegex.value;
  const names = listNames(r, regex);
  compileOne(r, [
    flag.ifRaised(r.csFlag) ? { kind: "cs", regex } : { kind: "exactCs", names, otherSpaces: true },
  ]);
});

export const listNames = macro("__regex_compile_cs_aux:Nn", (r, regex: Regex): string[] =>
  regex.map((branch) => (flag.ifRaised(r.csFlag) ? "" : spellName(r, branch))),
);

/** What the element matches, if that is one character a fixed number of times. */
function literalOf(element: Element): { code: number; count: number } | undefined {
  if (element.kind !== "class" || !element.positive || element.quantifier.more !== 0) return undefined;
  const [item] = element.items;
  if (element.items.length !== 1 || item.kind !== "equal" || item.caseless) return undefined;
  return { code: item.code, count: element.quantifier.min };
}

export const spellName = macro("__regex_compile_cs_aux:NNnnnN", (r, branch: Branch): string => {
  let name = "";
  for (const element of branch) {
    const literal = literalOf(element);
    if (literal === undefined) {
      flag.ensureRaised(r.csFlag);
      break;
    }
    checkHardLimit("regex characters", (r.addedSize += literal.count));
    name += String.fromCodePoint(literal.code).repeat(literal.count);
  }
  return name;
});
