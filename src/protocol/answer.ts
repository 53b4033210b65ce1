import { respond } from "./respond";
import type { Response } from "./schema";
import { validateRequest } from "./validate";

/** Answers one request of the oracle protocol. What is not a valid request gets `invalid`. */
export function answer(request: unknown): Response {
  const validation = validateRequest(request);
  return "request" in validation ? respond(validation.request) : validation;
}
