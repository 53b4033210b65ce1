// The changes up to 2024-01-04, each as the redefinitions that take it back. The files beside this hold them by topic.
import { UsageError } from "../../tex/errors";
import { caseBuild } from "../build/build";
import { peekAux } from "../functions/peek";
import type { RegexMachine } from "../machine";
import { redefine } from "../macro";
import { BRACES } from "./braces";
import type { Changes } from "./index";
import { MATCHING } from "./matching";
import { PEEKING } from "./peeking";
import { REPLACEMENTS } from "./replacements";
import { SHOWING } from "./showing";
import { SYNTAX } from "./syntax";
import { WORDING } from "./wording";

/** The release has no such function, as opposed to the function going wrong. */
export class MissingFunctionError extends UsageError {
  override readonly name = "MissingFunctionError";
}

function lacking(family: string): (r: RegexMachine) => never {
  return (r) => {
    throw new MissingFunctionError(`release ${r.release} has no ${family} functions`);
  };
}

export const UNDO: Changes = {
  caseFunctions: (r) => redefine(r, caseBuild, lacking("case")),
  peekFunctions: (r) => redefine(r, peekAux, lacking("peek")),
  ...SYNTAX,
  ...SHOWING,
  ...MATCHING,
  ...REPLACEMENTS,
  ...BRACES,
  ...PEEKING,
  ...WORDING,
};
