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

/** Enough for a byte-order mark, some blanks and `{"` in UTF-16. */
const SNIFFED_BYTES = 32;

/** Bytes that may be anything count as UTF-16 only if they begin as a JSON object does in it. */
function utf16Decoder(start: Buffer): TextDecoder | undefined {
  const encoding = ["utf-16le", "utf-16be"].find((each) =>
    /^\s*\{\s*"/.test(new TextDecoder(each).decode(start.subarray(0, SNIFFED_BYTES))),
  );
  return encoding === undefined ? undefined : new TextDecoder(encoding);
}

/** Joins the first chunks until they tell the encoding. A line end cannot wait: its writer may be waiting too. */
async function* withTellingStart(stream: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of stream) {
    const bytes: Buffer = start === undefined ? chunk : Buffer.concat([start, chunk]);
    start = start && bytes.length < SNIFFED_BYTES && !bytes.includes(LINE_FEED) ? bytes : undefined;
    if (start === undefined) yield bytes;
  }
  if (start !== undefined) yield start;
}

/** The lines of JSON objects in UTF-8 or UTF-16, as soon as they arrive: a batch holds all that came at once. */
export async function* lineBatches(stream: AsyncIterable<Buffer>): AsyncGenerator<Line[]> {
  const splitter = new LineSplitter();
  let sniffed: { utf16: TextDecoder | undefined } | undefined;
  for await (const chunk of withTellingStart(stream)) {
    const { utf16 } = (sniffed ??= { utf16: utf16Decoder(chunk) });
    const lines = splitter.push(utf16 ? Buffer.from(utf16.decode(chunk, { stream: true })) : chunk);
    if (lines.length > 0) yield lines;
  }
  const last = splitter.end();
  if (last.length > 0) yield last;
}
