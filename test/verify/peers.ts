import { join } from "node:path";
import { ROOT, shellQuote } from "../support/cli";

/** The shell line of faulty-peer.mjs. */
export const FAULTY_PEER = [process.execPath, join(ROOT, "test/verify/faulty-peer.mjs")]
  .map(shellQuote)
  .join(" ");
