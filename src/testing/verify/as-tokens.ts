import { L3Regex } from "../../api/l3regex";
import type { ProtocolText, Request } from "../../protocol/schema";
import { validateRequest } from "../../protocol/validate";
import { Derailment, UsageError } from "../../tex/errors";

function withEachText(request: Request, change: (text: ProtocolText) => string[]): Request {
  const changed = (texts: object, names: readonly string[] = Object.keys(texts)): object =>
    Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [name, names.includes(name) ? change(text) : text]),
    );
  return {
    ...changed(request, ["regex", "replacement", "subject"]),
    ...(request.tl && { tl: changed(request.tl) }),
    ...(request.regexes && { regexes: changed(request.regexes) }),
    ...("cases" in request && { cases: request.cases.map((each) => changed(each)) }),
  } as Request;
}

/** The same request with every text as a list of tokens, or `undefined` if TeX cannot read one of them. */
export function withTokenLists<Given extends object>(request: Given): Given | Request | undefined {
  const validation = validateRequest(request);
  if (!("request" in validation)) return request;
  const { engine, regime, catcodes } = validation.request;
  try {
    const tex = new L3Regex({ engine, regime, catcodes });
    return withEachText(validation.request, (text) =>
      Array.isArray(text) ? text : tex.tokenize(text).toArray(),
    );
  } catch (error) {
    if (error instanceof Derailment || error instanceof UsageError) return undefined;
    throw error;
  }
}
