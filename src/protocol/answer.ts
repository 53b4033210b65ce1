import { TokenList } from "../api/token-list";
import { respond } from "./respond";
import type { Op, Response, ResponseTo } from "./schema";
import { validateRequest } from "./validate";

/** A text lies at most so deep in a request: as in `cases.0.regex`. */
const TEXT_DEPTH = 3;

/** The value with its token lists as the protocol writes them. */
function withNotations(value: unknown, depth: number): unknown {
  if (value instanceof TokenList) return value.toArray();
  if (depth === 0 || typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withNotations(item, depth - 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withNotations(item, depth - 1)]),
  );
}

/** Answers one request of the oracle protocol. A text may also be a `TokenList`. What is not valid gets `invalid`. */
export function answer<Asked extends Op>(request: { op: Asked; [field: string]: unknown }): ResponseTo<Asked>;
export function answer(request: unknown): Response;
export function answer(request: unknown): Response {
  let validation = validateRequest(request);
  if ("invalid" in validation) validation = validateRequest(withNotations(request, TEXT_DEPTH));
  return "request" in validation ? respond(validation.request) : validation;
}
