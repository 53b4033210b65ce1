import { isUtf8 } from "node:buffer";
import { MAX_INPUT_BYTES } from "./read";

/** The text of a line without its end, or why it has none. */
export type Line = string | { readonly fault: string };

const LINE_FEED = 10;

/** Cuts UTF-8 into lines. Each is decoded by itself, so that bad bytes spoil one line only. */
export class LineSplitter {
  private pieces: Buffer[] = [];
  private length = 0;

  /** The lines that this chunk completes. */
  push(chunk: Buffer): Line[] {
    const lines: Line[] = [];
    let start = 0;
    for (let end; (end = chunk.indexOf(LINE_FEED, start)) >= 0; start = end + 1) {
      this.keep(chunk.subarray(start, end));
      lines.push(this.takeLine());
    }
    this.keep(chunk.subarray(start));
    return lines;
  }

  /** The last line, if nothing ended it. */
  end(): Line[] {
    return this.length > 0 ? [this.takeLine()] : [];
  }

  private keep(piece: Buffer): void {
    this.length += piece.length;
    if (this.length > MAX_INPUT_BYTES) this.pieces = [];
    else if (piece.length > 0) this.pieces.push(piece);
  }

  private takeLine(): Line {
    const { pieces, length } = this;
    this.pieces = [];
    this.length = 0;
    if (length > MAX_INPUT_BYTES)
      return { fault: `the line is longer than ${MAX_INPUT_BYTES / 2 ** 20} MiB` };
    const bytes = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    if (!isUtf8(bytes)) return { fault: "the line is not valid UTF-8" };
    const text = bytes.toString();
    return text.endsWith("\r") ? text.slice(0, -1) : text;
  }
}

/** Bytes that may be anything count as UTF-16 only if they begin as a JSON object does in it. */
function utf16OfJson(start: Buffer): string | undefined {
  return ["utf-16le", "utf-16be"].find((encoding) =>
    /^\s*\{\s*"/.test(new TextDecoder(encoding).decode(start.subarray(0, 64))),
  );
}

/**
 * The lines of a stream of JSON objects, as soon as they arrive: each batch holds all that came at once.
 * The stream is in UTF-8 or UTF-16.
 */
export async function* lineBatches(stream: AsyncIterable<Buffer>): AsyncGenerator<Line[]> {
  const splitter = new LineSplitter();
  let toUtf8: ((chunk: Buffer) => Buffer) | undefined;
  for await (const chunk of stream) {
    toUtf8 ??= transcoder(utf16OfJson(chunk));
    const lines = splitter.push(toUtf8(chunk));
    if (lines.length > 0) yield lines;
  }
  const last = splitter.end();
  if (last.length > 0) yield last;
}

function transcoder(encoding: string | undefined): (chunk: Buffer) => Buffer {
  if (encoding === undefined) return (chunk) => chunk;
  const decoder = new TextDecoder(encoding);
  return (chunk) => Buffer.from(decoder.decode(chunk, { stream: true }));
}
