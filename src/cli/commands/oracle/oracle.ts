import type { JsonObject } from "../../../io/json-lines";
import { answer } from "../../../protocol/answer";

export function answerAlways(request: JsonObject): object {
  try {
    return answer(request);
  } catch (error) {
    // A bug of ours must not end the service, nor pass for something that LaTeX does.
    return { id: request.id, unsupported: `internal error: ${(error as Error).message}` };
  }
}
