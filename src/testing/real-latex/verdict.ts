import type { Request, Response } from "../../protocol/schema";
import { resultOf } from "./response";
import type { Script } from "./script";
import type { Run } from "./session";

const UNBALANCED_ARGUMENT = /^(File ended while scanning|Argument of .* has an extra|Escaped end)/;
const ENGINE_LIMIT = /^(Bad register code|TeX capacity exceeded|Font .* has only \d+ fontdimen)/;
const TIMED_OUT = "Time-out:";

/** A time-out counts as an endless loop, but a slow request looks the same. */
export function isTimeOut(response: object): boolean {
  return "derailed" in response && String(response.derailed).startsWith(TIMED_OUT);
}

const UNPRINTABLE = {
  unsupported: "LuaTeX cannot print the result: the name of a control sequence holds character 0",
};

/** What a run of TeX means, in the protocol's terms. */
export function verdictOn(request: Request, script: Script, run: Run, timeoutSeconds: number): Response {
  const { transcript, end } = run;
  const [taken] = transcript.values("taken");
  const [missing] = transcript.values("missing");
  const [error] = transcript.errors;
  if (taken !== undefined) {
    return { unsupported: `${script.fields[Number(taken)]}: LaTeX's own code needs that name` };
  }
  if (missing !== undefined) return { unsupported: `op: this l3kernel lacks ${missing}` };
  if (transcript.values("no-variable").length > 0)
    return { invalid: "regex: the form N takes one control sequence" };
  if (transcript.values("endless").length > 0) {
    return { derailed: "Endless loop: the same empty match is found again and again." };
  }
  if (transcript.values("overrun").length > 0) {
    return { derailed: "The regex reads on after the token that follows the subject." };
  }
  if (transcript.unreadText !== undefined && UNBALANCED_ARGUMENT.test(error)) {
    const cause = "its braces do not balance, or it ends in an escape character";
    return { invalid: `${script.fields[transcript.unreadText]}: ${cause}` };
  }
  if (request.limits === "none" && ENGINE_LIMIT.test(error)) {
    return { unsupported: `limits: real TeX cannot go on after "${error}"` };
  }
  if (end === "killed" && (error ?? "Interruption.") === "Interruption.") {
    return { unsupported: "TeX was killed, or crashed, each time that it was asked" };
  }
  // The function has ended well, and it is the driver's analysis of such a name that fails.
  const hasEnded = transcript.values("matched").length > 0;
  if (request.engine === "luatex" && hasEnded && error === "Improper alphabetic constant.")
    return UNPRINTABLE;
  if (error !== undefined) return { derailed: error };
  if (end === "late") return { derailed: `${TIMED_OUT} TeX was still running after ${timeoutSeconds} s.` };
  if (!transcript.isReady) return { derailed: "TeX lost its way without reporting an error." };
  if (transcript.values("unprintable").length > 0) return UNPRINTABLE;
  if (request.calls && run.calls === undefined)
    return { unsupported: "calls: TeX did not write its whole log" };
  return resultOf(request, run);
}
