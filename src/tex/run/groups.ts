import { MAX_GROUP_LEVELS, capacityExceeded } from "../limits";
import { Catcode, RIGHT_BRACE, charToken, codeOf, type Token } from "../token";
import { lineNumber, type GroupKind, type Interpreter } from "./job";
import { helpFor } from "./help-texts";

/** XeTeX and LuaTeX count levels in 16 bits. */
const MAX_WIDE_LEVELS = 65535;
export const MATH_SHIFT = charToken(codeOf("$"), Catcode.mathShift);

export function beginGroup(tex: Interpreter, kind: GroupKind, isDisplay = false): void {
  const most = tex.engine.unicode ? MAX_WIDE_LEVELS : MAX_GROUP_LEVELS;
  if (tex.job.groups.length + 1 >= most) throw capacityExceeded("grouping levels", most);
  tex.job.groups.push({ kind, line: lineNumber(tex), after: [], isDisplay });
  tex.saveStack.beginGroup();
}

function leaveGroup(tex: Interpreter): void {
  tex.saveStack.endGroup();
  tex.input.push(tex.job.groups.pop()?.after ?? [], "to be read again");
}

export function isInMath(tex: Interpreter): boolean {
  return tex.job.groups.some(({ kind }) => kind === "math shift");
}

/** Puts what is missing in front of the token that found it so. */
export function insertMissing(
  tex: Interpreter,
  missing: Token,
  shown: string,
  before: Token,
  help?: string,
): void {
  tex.input.back(before);
  tex.input.push([missing], "inserted text");
  tex.error({ text: `Missing ${shown} inserted.`, help });
}

/** Ends a group of this kind. If another kind is open, recovers as TeX does. */
export function endGroup(tex: Interpreter, kind: GroupKind, closer: Token): void {
  const open = tex.job.groups.at(-1)?.kind;
  if (open === kind) leaveGroup(tex);
  else if (open === undefined) tex.error({ text: kind === "simple" ? "Too many }'s." : "Extra \\endgroup." });
  else if (kind === "simple")
    tex.error({ text: `Extra }, or forgotten ${open === "math shift" ? "$" : "\\endgroup"}.` });
  else if (open === "simple") insertMissing(tex, RIGHT_BRACE, "}", closer);
  else if (open === "math shift") insertMissing(tex, MATH_SHIFT, "$", closer, helpFor("Missing } inserted"));
  else insertMissing(tex, tex.cs("tex_endgroup:D"), "\\endgroup", closer);
}
