import type { JsonObject } from "../../../io/json-lines";
import { serve } from "../../shared/serve";
import { kernelAt } from "../../../testing/real-latex/kernel";
import { LatexPeer } from "../../../testing/real-latex/peer";

/** Serves the protocol on standard input and output. */
export async function serveLatex(timeoutSeconds: number, kernel?: string): Promise<void> {
  const latex = new LatexPeer(timeoutSeconds, kernelAt(kernel));
  function* answerEach(requests: JsonObject[]): Generator<Promise<object>> {
    for (const request of requests) yield latex.answer(request);
  }
  try {
    await serve(process.stdin, process.stdout, answerEach);
  } finally {
    await latex.close();
  }
}
