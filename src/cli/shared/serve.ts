import type { Writable } from "node:stream";
import { parseJsonLine, type JsonObject } from "../../io/json-lines";
import { lineBatches } from "../../io/lines";
import { writePaced } from "../../io/write";

/** The request is not validated. */
export type Answerer = (request: JsonObject) => object | Promise<object>;

const QUICK_MILLISECONDS = 1;
const LONGEST_QUICK_LINE = 2048;
const MOST_QUICK_REGEXES = 1024;

/** What the time of a request depends on, if its line is short and says all about its regex. */
function regexKey({ regex, regexes }: JsonObject, line: string): string | undefined {
  return regexes === undefined && line.length <= LONGEST_QUICK_LINE ? JSON.stringify(regex) : undefined;
}

/**
 * Writes one line for each line read, until the input ends. A write takes longer than a small search, so a response
 * waits for the next if that request has arrived, is short, and has a regex that was quick the last time.
 */
export async function serve(input: AsyncIterable<Buffer>, output: Writable, answer: Answerer): Promise<void> {
  const quick = new Set<string | undefined>();
  let waiting = "";
  const flush = async (): Promise<void> => {
    if (waiting !== "") await writePaced(output, waiting);
    waiting = "";
  };
  for await (const lines of lineBatches(input)) {
    for (const line of lines) {
      const parsed = parseJsonLine(line);
      const key = "value" in parsed ? regexKey(parsed.value, line as string) : undefined;
      if (!quick.has(key)) await flush();
      const start = performance.now();
      const response = "value" in parsed ? answer(parsed.value) : { invalid: parsed.fault };
      waiting += `${JSON.stringify(response instanceof Promise ? await response : response)}\n`;
      if (key !== undefined && performance.now() - start < QUICK_MILLISECONDS) quick.add(key);
      else quick.delete(key);
    }
    await flush();
    if (quick.size > MOST_QUICK_REGEXES) quick.clear();
  }
}
