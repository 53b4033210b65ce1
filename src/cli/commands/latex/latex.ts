import { serve } from "../../shared/serve";
import { kernelAt } from "../../../testing/real-latex/kernel";
import { LatexPeer } from "../../../testing/real-latex/peer";

/** Serves the protocol on standard input and output. */
export async function serveLatex(timeoutSeconds: number, kernel?: string): Promise<void> {
  const latex = new LatexPeer(timeoutSeconds, kernelAt(kernel));
  try {
    await serve(process.stdin, process.stdout, (request) => latex.answer(request));
  } finally {
    await latex.close();
  }
}
