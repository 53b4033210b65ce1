// The fields `calls` and `variables`, by which the port's steps can be compared with LaTeX's.
import { buildAux, buildForCs, caseBuildAux } from "../l3regex/build/build";
import { compile } from "../l3regex/compile/compile";
import type { RegexMachine } from "../l3regex/machine";
import { observing, type Macro } from "../l3regex/macro";
import { matchOneToken } from "../l3regex/match/match";
import { checkHardLimit } from "../tex/limits";
import type { Request, ResultResponse } from "./schema";

type InnerWorkings = Pick<ResultResponse, "calls" | "variables">;
type Checkpoint = NonNullable<InnerWorkings["variables"]>[number];

const COMPARED_VARIABLE = /^[lg]__regex_(?!internal_)\w+_(int|bool)$/;
/** What a checkpoint weighs in memory, in calls. */
const CHECKPOINT_WEIGHT = 100;

/** A public function leaves no trace in the local variables. The op `nfa` calls a private one. */
export function checksAfterwards({ variables, op }: Request): boolean {
  return variables === "after" && op !== "nfa";
}

/** Runs `body`, and gives the fields that the request asks for. */
export function withInnerWorkings<T>(r: RegexMachine, request: Request, body: () => T): [T, InnerWorkings] {
  if (!request.calls && !request.variables) return [body(), {}];
  const calls: string[] = [];
  const variables: Checkpoint[] = [];
  const compared = r.variables.filter(({ name }) => COMPARED_VARIABLE.test(name));
  const builders: Macro[] = [buildAux, caseBuildAux, buildForCs];
  const checkpoint = (at: Checkpoint["at"]): void => {
    if (!request.variables) return;
    const values = Object.fromEntries(compared.map(({ name, value }) => [name, value as number | boolean]));
    checkHardLimit("array cells", CHECKPOINT_WEIGHT * variables.push({ at, values }));
  };
  const enter = (macro: Macro): void => {
    if (request.calls && macro.macroName !== "") checkHardLimit("tokens", calls.push(macro.macroName));
    if (macro === matchOneToken) checkpoint("token");
  };
  const leave = (macro: Macro): void => {
    if (macro === compile) checkpoint("compiled");
    if (builders.includes(macro)) checkpoint("built");
  };
  const result = observing(r, { enter, leave }, body);
  if (checksAfterwards(request)) checkpoint("after");
  return [result, { ...(request.calls && { calls }), ...(request.variables && { variables }) }];
}
