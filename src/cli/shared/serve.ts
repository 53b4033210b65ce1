import type { Writable } from "node:stream";
import { parseJsonLine, type JsonObject } from "../../io/json-lines";
import { lineBatches } from "../../io/lines";
import { writePaced } from "../../io/write";

/** The request is not validated. */
export type Answerer = (request: JsonObject) => object | Promise<object>;

const LONGEST_QUICK_LINE = 1536;

/** A short request can take long only if a counted quantifier, or a variable, blows its regex up. */
function isQuick({ regex, cases, regexes }: JsonObject, line: string): boolean {
  if (line.length > LONGEST_QUICK_LINE || regexes !== undefined) return false;
  const text = JSON.stringify(cases ?? regex ?? "");
  return !/\d\D*\d/.test(text) || !/\{|\^\^/.test(text);
}

/**
 * Writes one line for each line read, until the input ends. A write takes longer than a small search, so a response
 * waits for those of the quick requests that have arrived with its own, and for nothing else.
 */
export async function serve(input: AsyncIterable<Buffer>, output: Writable, answer: Answerer): Promise<void> {
  let waiting = "";
  const flush = async (): Promise<void> => {
    if (waiting !== "") await writePaced(output, waiting);
    waiting = "";
  };
  for await (const lines of lineBatches(input)) {
    for (const line of lines) {
      const parsed = parseJsonLine(line);
      if ("value" in parsed && !isQuick(parsed.value, line as string)) await flush();
      let response = "value" in parsed ? answer(parsed.value) : { invalid: parsed.fault };
      if (response instanceof Promise) [response] = await Promise.all([response, flush()]);
      waiting += `${JSON.stringify(response)}\n`;
    }
    await flush();
  }
}
