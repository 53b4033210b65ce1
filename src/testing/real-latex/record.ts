import type { Request } from "../../protocol/schema";
import { UsageError } from "../../tex/errors";
import { readJsonLines, type JsonObject } from "../../io/json-lines";
import { inputName } from "../../io/read";
import { notify, writePaced, writeText } from "../../io/write";
import { kernelAt } from "./kernel";
import { LatexPeer } from "./peer";
import { isTimeOut } from "./verdict";

export interface RecordOptions {
  output?: string;
  inPlace?: boolean;
  refresh?: boolean;
  timeout: number;
  kernel?: string;
  encoding?: string;
}

/** The request as a conformance case, or why LaTeX gave no answer that is worth keeping. */
async function recordCase(latex: LatexPeer, request: JsonObject): Promise<JsonObject | string> {
  const response = await latex.answer(request);
  if ("invalid" in response) return `invalid: ${response.invalid}`;
  if ("unsupported" in response) return `unsupported: ${response.unsupported}`;
  if (isTimeOut(response)) return "LaTeX did not finish: the request never ends, or needs a longer --timeout";
  // Without its release, the case would be taken for one of the default release.
  const { release, engine = "pdftex" } = request as Request;
  return {
    ...request,
    release: release ?? (await latex.release(engine)),
    expect: { ...response, id: undefined },
  };
}

/** Adds LaTeX's answers to a file of requests, and says whether each now has one. The others stay as they are. */
export async function record(path: string, options: RecordOptions): Promise<boolean> {
  if (options.inPlace && path === "-") throw new UsageError("--in-place needs a file");
  const output = options.inPlace ? path : options.output;
  const requests = await readJsonLines(path, options.encoding);
  const latex = new LatexPeer(options.timeout, kernelAt(options.kernel));
  const tally = { recorded: 0, kept: 0, unanswered: 0 };
  let text = "";
  try {
    for (const { lineNumber, value } of requests) {
      const isKept = "expect" in value && !options.refresh;
      const outcome = isKept ? value : await recordCase(latex, value);
      const isUnanswered = typeof outcome === "string";
      tally[isKept ? "kept" : isUnanswered ? "unanswered" : "recorded"]++;
      if (isUnanswered) notify(`${inputName(path)}:${lineNumber}: ${outcome}`);
      const line = `${JSON.stringify(isUnanswered ? value : outcome)}\n`;
      if (output === undefined) await writePaced(process.stdout, line);
      else text += line;
    }
  } finally {
    await latex.close();
  }
  if (output !== undefined) await writeText(output, text);
  process.stderr.write(
    `${tally.recorded} recorded, ${tally.kept} had an answer already, ${tally.unanswered} not answered\n`,
  );
  return tally.unanswered === 0;
}
