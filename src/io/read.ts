import { createReadStream } from "node:fs";
import { UsageError } from "../tex/errors";
import { decodeText } from "./decode";
import { fileError } from "./file-error";

/** The path that stands for standard input. */
export const STANDARD_INPUT = "-";

/** Far above the longest text that the machine takes, and below the longest string that Node holds. */
export const MAX_INPUT_BYTES = 256 * 2 ** 20;

export function inputName(path: string): string {
  return path === STANDARD_INPUT ? "standard input" : path;
}

export async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of path === STANDARD_INPUT ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_INPUT_BYTES) break;
    }
  } catch (error) {
    throw fileError("read", inputName(path), error);
  }
  if (length <= MAX_INPUT_BYTES) return Buffer.concat(chunks);
  throw new UsageError(`${inputName(path)} is larger than ${MAX_INPUT_BYTES / 2 ** 20} MiB`);
}

/** The text of a file or of standard input: see {@link decodeText}. Any fault is a {@link UsageError}. */
export async function readText(path: string, encoding?: string): Promise<string> {
  return decodeText(await readBytes(path), inputName(path), encoding);
}
