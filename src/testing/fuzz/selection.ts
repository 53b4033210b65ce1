import { LATEX_FUNCTIONS } from "../../protocol/latex-functions";
import type { Op, Request } from "../../protocol/schema";
import { UsageError } from "../../tex/errors";
import { withTokenLists } from "../verify/texts";
import { featureFilter, featuresOf, type FeatureFilters } from "../verify/features";
import { askPort } from "./comparison";

export interface Selection extends FeatureFilters {
  op?: string[];
  send?: "tokens" | "given";
}

const OPS = Object.keys(LATEX_FUNCTIONS) as Op[];
const INTERNAL_OPS: readonly Op[] = ["compile", "nfa", "trace"];
/** For earlier releases the port has the results and messages of the time, but not its compiled form and threads. */
const INTERNALS_SINCE = "2022-08-23";

/** The ops that the user named, or else all that the release has and on which the port follows it. */
export function chosenOps(names: readonly string[] | undefined, release?: string): Op[] {
  const unknown = names?.find((name) => !OPS.includes(name as Op));
  if (unknown !== undefined)
    throw new UsageError(`--op: there is no op "${unknown}"; the ops are ${OPS.join(", ")}`);
  if (names !== undefined) return OPS.filter((op) => names.includes(op));
  const texts = { regex: "a", replacement: "", subject: "a", cases: [{ regex: "a", replacement: "" }] };
  return OPS.filter((op) => !("unsupported" in askPort({ op, release, ...texts }))).filter(
    (op) => release === undefined || release >= INTERNALS_SINCE || !INTERNAL_OPS.includes(op),
  );
}

/** Whether `\u` copies a regex variable into the result, in a release whose compiled form is not followed. */
function revealsCompiledForm(request: Request): boolean {
  if (request.release === undefined || request.release >= INTERNALS_SINCE) return false;
  const response = askPort(request);
  return "tokens" in response && /__regex_branch:n/.test(String(response.tokens));
}

/** For `Campaign.admit`. It holds for shrunk requests too, so that a finding stays within what the user named. */
export function admission(selection: Selection): (request: Request) => Request | undefined {
  const hasFeatures = featureFilter(selection);
  return (request) => {
    const isWanted =
      selection.op?.includes(request.op) !== false &&
      !revealsCompiledForm(request) &&
      hasFeatures(() => {
        // `--calls` and `--variables` are the user's own choice, and no filter is meant to undo it.
        const plain = { ...request, calls: undefined, variables: undefined };
        return featuresOf(plain, askPort(plain));
      });
    if (!isWanted) return undefined;
    return selection.send === "tokens" ? withTokenLists(request) : request;
  };
}
