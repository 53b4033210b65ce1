import type { Writable } from "node:stream";
import { parseJsonLine, type JsonObject } from "../../io/json-lines";
import { lineBatches } from "../../io/lines";
import { writePaced } from "../../io/write";

type Responses = Iterable<object | Promise<object>>;

/** One response for each request, in order. The requests are those that arrived together; none is validated. */
export type BatchAnswerer = (requests: JsonObject[]) => Responses | Promise<Responses>;

/** Writes one line for each line read, as soon as its response is known, until the input ends. */
export async function serve(
  input: AsyncIterable<Buffer>,
  output: Writable,
  answerAll: BatchAnswerer,
): Promise<void> {
  for await (const lines of lineBatches(input)) {
    const parsed = lines.map(parseJsonLine);
    const requests = parsed.flatMap((line) => ("value" in line ? [line.value] : []));
    const responses = (await answerAll(requests))[Symbol.iterator]();
    for (const line of parsed) {
      const next: object = "fault" in line ? { invalid: line.fault } : responses.next().value;
      const response: object = next instanceof Promise ? await next : next;
      await writePaced(output, `${JSON.stringify(response)}\n`);
    }
  }
}
