import { hints } from "../../advice/hints";
import { hintLines } from "../../advice/lines";
import type { PartialRequest } from "../../advice/request";
import { isPastedCall } from "../../advice/source/is-call";

const CALL_AS_REGEX = "hint: regex: this is a whole call, which ‘l3regex call’ takes [command-as-text]";

export function printHints(request: PartialRequest): void {
  const isCall = typeof request.regex === "string" && isPastedCall(request.regex);
  const lines = isCall ? [CALL_AS_REGEX] : hintLines(hints(request));
  if (lines.length > 0) process.stderr.write(`${lines.join("\n")}\n`);
}
