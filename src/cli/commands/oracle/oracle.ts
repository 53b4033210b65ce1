import { answer } from "../../../protocol/answer";
import type { JsonObject } from "../../../io/json-lines";

/** Lazy, so that each response is written before the next request is worked on. */
export function* answerEach(requests: readonly JsonObject[]): Generator<object> {
  for (const request of requests) {
    try {
      yield answer(request);
    } catch (error) {
      // A bug of ours must not end the service, nor pass for something that LaTeX does.
      yield { id: request.id, unsupported: `internal error: ${(error as Error).message}` };
    }
  }
}
