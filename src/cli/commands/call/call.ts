import type { PartialRequest } from "../../../advice/request";
import { parseCall, type PastedCall } from "../../../advice/source/pasted-call";
import type { Request } from "../../../protocol/schema";
import { UsageError } from "../../../tex/errors";
import { callRequest, showsHints, type CallOptions } from "../../shared/call-function";
import { readSubject, requestSettings, requestText } from "../../shared/request-options";

export function pastedRequest(code: string, known: PartialRequest, showHint: boolean): PastedCall["request"] {
  const { request, name, broken } = parseCall(code, known);
  if (broken !== undefined && showHint)
    process.stderr.write(`hint: \\${name}: ${broken} [broken-function]\n`);
  return request;
}

/** Gives the exit status. */
export async function callCommand(
  code: string,
  given: string | undefined,
  options: CallOptions,
): Promise<number> {
  const request = pastedRequest(code, requestSettings(options), showsHints(options));
  const isGiven = (given ?? options.file) !== undefined;
  const takesSubject = request.op !== "show" && request.op !== "compile";
  if (isGiven && !takesSubject) throw new UsageError("this function takes no subject");
  if (!takesSubject || (request.subject !== undefined && !isGiven))
    return callRequest(request as Request, options);
  const subject = requestText("subject", await readSubject(given, options), options);
  return callRequest({ ...request, subject } as Request, options);
}
